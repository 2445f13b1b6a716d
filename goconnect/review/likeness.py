"""Comparing two games: whether they are versions of one game, and what one of them lacks."""

from __future__ import annotations

from collections import Counter
from itertools import pairwise
from typing import NamedTuple

from ..sgf.ledger import STONES
from ..sgf.record import Record
from .bare import bare_tree
from .digests import NOTES, values_of


class Outline(NamedTuple):
    """A game without goconnect's annotations."""

    players: tuple[str, str]
    course: list[tuple[int, tuple[int, ...], bool]]
    facts: Counter[tuple[str, str]]  # such as the header and the clocks
    notes: Counter[tuple[str, str]]  # lines of comments, marks, and all that the variations hold

    @classmethod
    def of(cls, record: Record) -> Outline:
        course = [(colour, tuple(points), is_move) for colour, points, is_move in record.course()]
        outline = cls((record.text("PB"), record.text("PW")), course, Counter(), Counter())
        root = bare_tree(record)
        main_line = set(root.main_line())
        for node in root.walk():
            for name, text in values_of(node):
                if name in NOTES or name == "GC" or node not in main_line:
                    outline.notes.update((name, line) for line in text.split("\n") if line)
                elif name not in STONES:
                    outline.facts[name, text] += 1
        return outline

    def is_version_of(self, other: Outline) -> bool:
        """Return whether the other has the same moves, or the same players and similar moves.

        Moves are similar if they continue this game, or have most of its pairs of successive moves.
        """
        if self.players != other.players:
            return self.course == other.course
        pairs = set(pairwise(self.course))
        return self._is_start_of(other) or 2 * len(pairs & set(pairwise(other.course))) > len(pairs)

    def is_within(self, other: Outline) -> bool:
        return self._is_start_of(other) and self.facts <= other.facts and self.notes <= other.notes

    def has_notes_missing_from(self, other: Outline) -> bool:
        """Return whether the other game lacks any of these notes.

        A note that it has reworded does not count as missing, but a comment that it has cut does.
        """
        only_here, only_there = self.notes - other.notes, other.notes - self.notes
        if not _names(only_here) <= _names(only_there):
            return True
        comments = "\0".join(text for name, text in only_here if name == "C")
        return any(text in comments for name, text in only_there if name == "C")

    def _is_start_of(self, other: Outline) -> bool:
        return self.course == other.course[: len(self.course)]


def _names(notes: Counter[tuple[str, str]]) -> Counter[str]:
    return Counter(name for name, _ in notes.elements())
