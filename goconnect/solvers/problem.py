"""What a solver is given, and what it gives back."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ..base.points import UNREACHABLE, Geometry, geometry
from ..board.chains import with_stones


class Problem(NamedTuple):
    """Stones to connect in the static model. Every named stone is on the cells already."""

    cells: bytes
    cols: int
    rows: int
    own: int
    stones: tuple[int, ...]

    @property
    def grid(self) -> Geometry:
        return geometry(self.cols, self.rows)

    def naming(self, *points: int) -> Problem:
        """Return the problem with further named stones on these points."""
        cells = with_stones(self.cells, self.own, points)
        return Problem(cells, self.cols, self.rows, self.own, self.stones + points)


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
