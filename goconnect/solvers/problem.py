"""What a solver is given, and what it gives back."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..base.points import UNREACHABLE, Geometry
from ..board.position import Position


class Problem(NamedTuple):
    """Stones of one colour to connect. Every named stone is in the position already."""

    position: Position
    own: int
    stones: tuple[int, ...]

    @property
    def grid(self) -> Geometry:
        return self.position.grid

    @property
    def cells(self) -> bytes:
        return self.position.cells

    def with_stones(self, colour: int, points: Iterable[int]) -> Problem:
        """Return the problem with these points set. They are not named, and capture nothing."""
        return Problem(self.position.with_stones(colour, points), self.own, self.stones)

    def naming(self, *points: int) -> Problem:
        """Return the problem with further named stones on these points."""
        return Problem(self.position.with_stones(self.own, points), self.own, self.stones + points)


class Tree(NamedTuple):
    line: Sequence[int] | None  # None where nothing connects the stones
    lower_bound: int
    engine: str
    work: int = 0

    @property
    def exact(self) -> bool:
        return self.lower_bound >= (UNREACHABLE if self.line is None else len(self.line))


def no_tree(engine: str) -> Tree:
    return Tree(None, UNREACHABLE, engine)


class Costs(NamedTuple):
    """For each point, a cost that can be had and one that cannot be beaten."""

    upper: Sequence[int]
    lower: Sequence[int]
    engine: str
    tree: Tree | None = None  # for the named stones alone, if it was found on the way


class Clique(NamedTuple):
    """An answer to question 1 or 2."""

    points: Sequence[int]
    upper_bound: int
    engine: str
