"""Which game of an output was made from which game of its source, and what either of them lacks."""

from __future__ import annotations

import contextlib
from collections import Counter, defaultdict, deque
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

from ..base.errors import GoConnectError
from ..review.annotation import Receipt, receipt_of
from ..review.bare import bare_tree
from ..review.digests import NOTES, digest, digest_of, values_of
from ..sgf.entry import Entry
from ..sgf.ledger import STONES
from ..sgf.record import Record

Values = Counter[tuple[str, str]]


class Version:
    """One game, apart from its annotations. One that cannot be read is known by its text."""

    def __init__(self, entry: Entry) -> None:
        self.entry, self.digest = entry, digest(entry.as_it_was())
        self.record: Record | None = None
        self.receipt, self.fault = Receipt("", "", None), ""
        try:
            record = entry.read()
            self.digest, self.record = digest_of(bare_tree(record)), record
            self.receipt = receipt_of(record)
        except GoConnectError as error:
            self.fault = str(error).removeprefix(entry.name).lstrip(",: ")

    @cached_property
    def _outline(self) -> tuple[list[object], Values, Values]:
        """Its moves; facts such as the header; and lines of comments, marks and variations."""
        assert self.record
        root, facts, notes = bare_tree(self.record), Values(), Values()
        main_line = set(root.main_line())
        for node in root.walk():
            for name, text in values_of(node):
                if name in NOTES or name == "GC" or node not in main_line:
                    notes.update((name, line) for line in text.split("\n") if line)
                elif name not in STONES:
                    facts[name, text] += 1
        return [(c, *points, is_move) for c, points, is_move in self.record.course()], facts, notes

    def resembles(self, other: Version) -> bool:
        """Return whether it has the other's moves, or its players and most of its moves."""
        if not (self.record and other.record):
            return False
        moves, others = self._outline[0], other._outline[0]
        if any(self.record.text(name) != other.record.text(name) for name in ("PB", "PW")):
            return moves == others
        pairs = set(pairwise(moves))
        return moves == others[: len(moves)] or 2 * len(pairs & set(pairwise(others))) > len(pairs)

    def is_within(self, other: Version) -> bool:
        (moves, facts, notes), (others, their_facts, their_notes) = self._outline, other._outline
        return moves == others[: len(moves)] and facts <= their_facts and notes <= their_notes

    def has_notes_missing_from(self, other: Version) -> bool:
        """A note that the other has reworded is not missing, but a comment that it has cut is."""
        here, there = self._outline[2] - other._outline[2], other._outline[2] - self._outline[2]
        lost, gained = (Counter(name for name, _ in each.elements()) for each in (here, there))
        comments = "\0".join(text for name, text in here if name == "C")
        return bool(lost - gained) or any(text in comments for name, text in there if name == "C")


def paired(olds: Sequence[Version], news: Sequence[Version]) -> dict[int, int]:
    """Return for each game of the output its place in the source, if it has one.

    A game is known by the digest that it records, or by its content, or by likeness; and at last by
    its place, if most of the file is as it was.
    """
    pairs, free = dict[int, int](), defaultdict[str, deque[int]](deque)
    for place, new in enumerate(news):
        free[new.digest].append(place)
    for digests in ([old.receipt.origin for old in olds], [old.digest for old in olds]):
        for index, each in enumerate(digests):
            if index not in pairs and free[each]:
                pairs[index] = free[each].popleft()
    is_as_it_was = 2 * sum(index == place for index, place in pairs.items()) >= len(olds)
    left = sorted(place for places in free.values() for place in places)
    for index in sorted(set(range(len(olds))) - pairs.keys()):
        alike = (place for place in left if olds[index].resembles(news[place]))
        with contextlib.suppress(ValueError):
            left.remove(place := next(alike, index if is_as_it_was else -1))
            pairs[index] = place
    return pairs
