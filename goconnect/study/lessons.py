"""A game with its finished review, and each mistake with the position in which it was made."""

from __future__ import annotations

import contextlib
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from datetime import date
from typing import NamedTuple

from ..base.colours import BLACK, WHITE, in_turn, is_a_colour, parse_colour
from ..board.position import Position
from ..render.diagram import Move
from ..review.facts.players import name_of
from ..review.writing.overview import variation_note
from ..review.writing.saved import MistakeDict, SavedReview
from ..review.writing.summary import Summary, fault_of, player_reviews, shape_of, silences_told
from ..sgf.record import Record

MALFORMED = KeyError, TypeError, ValueError

_DATE = re.compile(r"(?<![0-9])([0-9]{4})(?:[-/.年]([0-9]{1,2})(?:[-/.月]([0-9]{1,2}))?)?")


class Lesson(NamedTuple):
    move: int
    colour: int
    position: Position  # before the move
    kind: str
    fault: str  # as `Mistake.fault`
    habit: str  # that in a player's words
    shape: str | None  # likewise, of the link
    stones: tuple[int, ...]
    at_stake: tuple[int, ...]
    area: tuple[int, ...]
    better: list[Move]  # the better move and its sequel
    played: list[Move]  # the move played and its refutation
    loss: float
    comment: str


class Reviewed(NamedTuple):
    place: str  # its file, and its number there if that holds several
    record: Record  # the line that was reviewed
    review: SavedReview
    colours: tuple[int, ...]  # whose mistakes are wanted

    @property
    def name(self) -> str:
        day = date_of(self.record)
        return f"{self.record.title}, {day}" if day else self.record.title

    @property
    def is_judged(self) -> bool:
        return bool(self.review.least_loss)

    @property
    def lead(self) -> list[float]:
        """Black's in every position; or nothing, if the review has none that fits the game."""
        return self.review.lead if len(self.review.lead) == len(self.record.moves) + 1 else []

    @property
    def line_note(self) -> str:
        """Which side branch was reviewed, or else ""."""
        return variation_note(self.review.variation)

    def lessons(self) -> list[Lesson]:
        """Return them in the order of play. One that does not fit the game is left out."""
        return self._lessons_in(self.review.mistakes)

    def fights(self) -> list[Lesson]:
        """Return the mistakes that may make a problem, whether or not the review tells them."""
        every = self._lessons_in([*self.review.mistakes, *self.review.exercises])
        return sorted((each for each in every if each.at_stake), key=lambda each: each.move)

    def _lessons_in(self, mistakes: Iterable[MistakeDict]) -> list[Lesson]:
        found = []
        for fields in mistakes:
            with contextlib.suppress(*MALFORMED):
                found.append(lesson_in(self.record.position(fields["move"] - 1), fields))
        return [lesson for lesson in found if lesson.colour in self.colours]


def lesson_in(position: Position, fields: MistakeDict) -> Lesson:
    """Raises one of MALFORMED if the fields are no mistake on this board."""
    grid, colour = position.grid, parse_colour(fields["colour"])

    def moves(names: Sequence[str]) -> list[Move]:
        return in_turn(colour, map(grid.move, names))

    better, *rest = fields["line"]
    return Lesson(
        fields["move"],
        colour,
        position,
        fields["kind"],
        fields["fault"],
        fault_of(fields),
        shape_of(fields),
        grid.indices(fields["stones"]),
        grid.indices(fields["at_stake"]),
        grid.indices(fields.get("area", ())),
        moves([better, *rest]),
        moves([fields["played"], *fields["refutation"]]),
        fields["loss"],
        str(fields["comment"]),
    )


def summary_of(games: Iterable[Reviewed]) -> Summary:
    summary = Summary()
    for game in games:
        summary.add(player_reviews(game.record, game.colours, game.review, None), game.place)
    return summary


def silences_in(games: Sequence[Reviewed]) -> list[str]:
    return silences_told(
        Counter(game.review.no_advice or "" for game in games if not game.is_judged),
        Counter(game.review.withheld for game in games if game.review.withheld),
    )


def date_of(record: Record) -> date | None:
    """Return the game's first day. A missing month or day counts as the first."""
    if found := _DATE.search(record.text("DT")):
        with contextlib.suppress(ValueError):
            return date(*(int(part or 1) or 1 for part in found.groups()))
    return None


def colours_named(record: Record, name: str) -> tuple[int, ...]:
    return tuple(c for c in (BLACK, WHITE) if name_of(record, c).casefold() == name.casefold())


def players_in(games: Iterable[tuple[Record, Sequence[int]]]) -> list[tuple[str, int]]:
    """Return the names of those who have these colours, with their games, the most first.

    A mere colour, which stands for a missing name, comes last.
    """
    counts, spellings = Counter[str](), dict[str, str]()
    for record, colours in games:
        names = {name_of(record, colour).casefold(): name_of(record, colour) for colour in colours}
        counts.update(names.keys())
        spellings.update(names)
    ranked = [(spellings[key], number) for key, number in counts.most_common()]
    return sorted(ranked, key=lambda each: is_a_colour(each[0]))
