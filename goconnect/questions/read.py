"""Can two chains be connected against an opponent?"""

from __future__ import annotations

from typing import Any

from ..base.colours import TITLE, opponent, parse_colour
from ..base.errors import GoConnectError
from ..base.points import Point, PointLike, PointsLike
from ..base.words import listing
from ..board.board import Board, position_of
from ..render.diagram import Diagram, Move
from ..render.drawn import diagram_of
from ..solvers.problem import Problem
from ..solvers.reading.fight import Fight
from ..solvers.reading.kernel import DEFAULT_NODES
from ..solvers.reading.links import LinkFights, both_ways
from ..solvers.reading.safety import with_safety
from .answer import Answer
from .arguments import check_budget, check_liberties, pose
from .one_way import OneWay, notes_on


def read(
    board: Board,
    a: PointLike,
    b: PointLike,
    *,
    to_play: str,
    colour: str | None = None,
    budget: int | None = None,
) -> Reading:
    """Return whether the owner of a and b can make them one chain, with both sides at their best.

    `budget` is in nodes; when it runs out the verdict is "unknown". docs/reading.md says what a
    verdict assumes. Raises GoConnectError for a bad argument, or without the C kernel.
    """
    problem, mover = _posed(board, a, b, colour), parse_colour(to_play, "to_play")
    return Reading(LinkFights(problem, check_budget(budget, DEFAULT_NODES)), mover)


def read_both_ways(
    board: Board,
    a: PointLike,
    b: PointLike,
    *,
    colour: str | None = None,
    budget: int | None = None,
) -> LinkStatus:
    """Return whether a and b are connected, cut or unsettled, by a `read` with each side first."""
    return LinkStatus(LinkFights(_posed(board, a, b, colour), check_budget(budget, DEFAULT_NODES)))


def _posed(board: Board, a: PointLike, b: PointLike, colour: str | None) -> Problem:
    problem = pose(board, [a, b], colour)
    check_liberties(problem.position, problem.stones)
    return problem


def read_stones(
    board: Board, stones: PointsLike, to_play: str | None, **options: Any
) -> Reading | LinkStatus:
    """What the front ends ask: one way if `to_play` is given, else both."""
    grid = position_of(board).grid
    named = grid.at(grid.indices(stones))
    if len(named) != 2:
        raise GoConnectError(f"reading takes two stones, not {len(named)}", "stones")
    if to_play is None:
        return read_both_ways(board, *named, **options)
    return read(board, *named, to_play=to_play, **options)


class Reading(OneWay):
    """The answer of `read`."""

    __slots__ = ("_checked", "_fight", "_fights", "_mover")

    def __init__(self, fights: LinkFights, mover: int) -> None:
        self._problem, self._fights, self._mover = fights.problem, fights, mover
        self._fight = fights[mover]
        self._checked: Fight | None = None

    def _with_safety(self) -> Fight:
        self._checked = self._checked or with_safety(self._problem, self._mover, self._fight)
        return self._checked

    @property
    def move(self) -> Point | None:
        """The move that works; None if none does, or none is needed.

        To tell the last case, the first use reads again with the other side to play.
        """
        if not succeeds(self) or not self._fight.line:
            return None
        other = self._fights[opponent(self._mover)]
        return self._problem.grid.point(self._fight.move(other, self.verdict))

    @property
    def safe(self) -> bool | None:
        """None unless connected; False where the joined chain can then be captured."""
        return self._with_safety().safe

    def _plays(self) -> list[Move]:
        return self._with_safety().plays(self._mover)

    @property
    def firm(self) -> bool:
        """True where every move that could help the loser was read; else it is an estimate.

        The first use may search for that proof.
        """
        return self._fights.proved(self._mover)

    @property
    def summary(self) -> str:
        mover, own = TITLE[self._mover], self._mover == self._problem.own
        stones = f"{TITLE[self._problem.own]} " * (not own) + listing(self.stones)
        verb = "connect" if own else "cut"
        if self.verdict == "unknown":
            return self._unknown(f"{verb} {stones}")
        verdict, danger = self.verdict.title(), _danger(self)
        if not succeeds(self):
            return f"{verdict}: {mover} to play cannot {verb} {stones}{danger}."
        if self.move is None and self.verdict != "ko":
            return f"{verdict}: {mover} needs no move to {verb} {stones}{danger}."
        how = f"at {self.move or 'once'}" + (", by winning a ko" if self.verdict == "ko" else "")
        return f"{verdict}: {mover} to play {verb}s {stones} {how}{danger}."

    def to_dict(self) -> dict[str, Any]:
        return super().to_dict() | {"safe": self.safe, "nodes": self.nodes}


def succeeds(reading: Reading) -> bool:
    """Return whether the side to play gets its way, at least by ko."""
    return reading.verdict in ("ko", "connected" if reading.to_play == reading.colour else "cut")


def _danger(reading: Reading) -> str:
    """Return the words to add where a connection is not safe."""
    enemy = TITLE[opponent(parse_colour(reading.colour))]
    return f", but {enemy} can then capture the joined stones" if reading.safe is False else ""


def _deed(reading: Reading, verb: str) -> str:
    if not succeeds(reading):
        return f"{reading.to_play.title()} cannot {verb}"
    how = " by ko" if reading.verdict == "ko" else _danger(reading)
    return f"{reading.to_play.title()} {verb}s at {reading.move or 'once'}{how}"


class LinkStatus(Answer):
    """The answer of `read_both_ways`."""

    __slots__ = ("_connecting", "_cutting", "_verdict")

    def __init__(self, fights: LinkFights) -> None:
        self._problem, own = fights.problem, fights.problem.own
        self._connecting, self._cutting = Reading(fights, own), Reading(fights, opponent(own))
        self._verdict = both_ways(fights[own], fights[opponent(own)])

    @property
    def connecting(self) -> Reading:
        """The reading with the owner to play."""
        return self._connecting

    @property
    def cutting(self) -> Reading:
        """The reading with the opponent to play."""
        return self._cutting

    @property
    def verdict(self) -> str:
        """One of "connected", "cut", "unsettled" and "unknown". A ko counts as unsettled."""
        return self._verdict

    @property
    def summary(self) -> str:
        stones = f"{TITLE[self._problem.own]} {listing(self.stones)}"
        if self.verdict == "unknown":
            if "unknown" in (self._connecting.verdict, self._cutting.verdict):
                return f"Unknown: the budget ran out while reading {stones}."
            return f"Unknown: whoever plays first between {stones} loses, as far as it was read."
        if self.verdict != "unsettled":
            told = f"{self.verdict.title()}: {stones} are {self.verdict}, whoever plays first"
            if self._connecting.safe and not self._cutting.safe:
                enemy, move = self._cutting.to_play.title(), self._connecting.move
                return f"{told}, but {enemy} to play can capture them; {move or 'a move'} is safe."
            return f"{told}{_danger(self._connecting)}."
        deeds = _deed(self._connecting, "connect"), _deed(self._cutting, "cut")
        return f"Unsettled: between {listing(self.stones)}, {'; '.join(deeds)}."

    def to_dict(self) -> dict[str, Any]:
        return super().to_dict() | {
            "verdict": self.verdict,
            "connecting": self._connecting.to_dict(),
            "cutting": self._cutting.to_dict(),
        }

    def _diagram(self) -> Diagram:
        shown, other = self._cutting, self._connecting
        if self.verdict == "cut" or self._connecting.safe is False:
            shown, other = other, shown
        notes = list(dict.fromkeys([*notes_on(shown), *notes_on(other)]))
        return diagram_of(shown)._replace(
            headline=self.summary, notes=notes, other_line=diagram_of(other).line
        )
