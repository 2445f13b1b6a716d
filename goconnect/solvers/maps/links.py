"""Finding the links: the pairs of nearby chains that a player would see as belonging together."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from itertools import product, takewhile
from math import dist
from typing import NamedTuple

from ...base.points import Geometry
from ...board.chains import changed_points
from ...board.position import Position
from ..static.sides import Side
from .shapes import SHAPES, shape_of

FARTHEST = 4  # the greatest rank of a link

# The steps from one stone to another that are looked at, each pair of stones once, by their length.
_ALL_STEPS = [(up, over) for up in range(6) for over in range(-5, 6) if (up, over) > (0, 0)]
_STEPS = {
    step: place
    for place, step in enumerate(sorted(_ALL_STEPS, key=lambda s: s[0] ** 2 + s[1] ** 2))
    if min(map(abs, step)) < 3
}


class Link(NamedTuple):
    """Two nearby chains of one colour. Reading them both ways fills in the last four fields."""

    colour: int
    chains: tuple[int, int]  # their numbers
    stones: tuple[int, int]  # of each, where they are nearest
    rank: int  # the moves that connect them; FARTHEST for more, and across a cutting stone
    shape: str | None
    verdict: str = "unknown"
    holds: bool = False  # safely, whoever plays first
    connect: int | None = None  # each side's move, if one works and is needed
    cut: int | None = None


class _Outline(NamedTuple):
    """A chain's shape. Its sets of points are the bits of a number."""

    outer: tuple[int, ...]  # the stones that have another neighbour than the chain
    stones: int
    around: int  # the points that lie a few steps from one of them


@lru_cache(maxsize=8)
def _surroundings(grid: Geometry) -> list[int]:
    steps = [*_STEPS, *((-up, -over) for up, over in _STEPS)]
    return [
        sum(
            1 << (row + up) * grid.cols + col + over
            for up, over in steps
            if 0 <= row + up < grid.rows and 0 <= col + over < grid.cols
        )
        for row, col in grid.points
    ]


@lru_cache(maxsize=1024)
def _outline(grid: Geometry, chain: tuple[int, ...]) -> _Outline:
    stones, around = set(chain), 0
    outer = tuple(stone for stone in chain if not stones.issuperset(grid.neighbours[stone]))
    for stone in outer:
        around |= _surroundings(grid)[stone]
    return _Outline(outer, sum(1 << stone for stone in outer), around)


@lru_cache(maxsize=4096)
def _near_stones(
    grid: Geometry, one: tuple[int, ...], other: tuple[int, ...]
) -> list[tuple[int, int]]:
    """Return the stones of two chains that lie a few steps apart, nearest first."""
    around, points, found = _surroundings(grid), grid.points, []
    for a, b in ((a, b) for a in one for b in other if around[a] >> b & 1):
        (row, col), (far_row, far_col) = points[min(a, b)], points[max(a, b)]
        found.append((_STEPS[far_row - row, far_col - col], a, b))
    return [(a, b) for _, a, b in sorted(found)]


class LinkFinder:
    """Finds one colour's links, unread. One of the last position is kept unless near a change."""

    def __init__(self) -> None:
        self._cells = b""
        self._named: dict[tuple[int, int, int], tuple[tuple[int, int], str | None] | None] = {}

    def of(self, side: Side, among: Sequence[int] | None = None) -> list[Link]:
        """Return the links that two moves connect, those across a stone, and the wider shapes.

        `among` keeps to some chains, whose numbers it gives in rising order.
        """
        position, found = side.position, []
        changed = changed_points(self._cells, position.cells) if self._named else []
        fresh = sum(1 << point for point in changed)
        self._cells, earlier, self._named = position.cells, self._named, {}
        among = range(len(side.chains)) if among is None else among
        outlines = [(n, _outline(position.grid, tuple(side.chains[n]))) for n in among]
        for place, (first, one) in enumerate(outlines, 1):
            row, around = side.row(first), one.around
            for second, other in outlines[place:]:
                if (moves := row[second]) > 2 and not around & other.stones:
                    continue
                key = one.stones, other.stones, moves
                stands = key in earlier and not fresh & around & other.around
                named = earlier[key] if stands else _named(position, one.outer, other.outer, moves)
                self._named[key] = named
                if named:
                    (stones, shape), rank = named, min(moves, FARTHEST)
                    found.append(Link(side.colour, (first, second), stones, rank, shape))
        return found


def _named(
    position: Position, one: tuple[int, ...], other: tuple[int, ...], moves: int
) -> tuple[tuple[int, int], str | None] | None:
    """Return the stones at which two chains are linked, with their shape; None if they are not."""
    grid = position.grid
    stones = _near_stones(grid, one, other)
    tried = stones if 1 < moves <= FARTHEST else takewhile(lambda p: grid.steps(*p) == 2, stones)
    if named := [(pair, shape) for pair in tried if (shape := shape_of(position, *pair, moves))]:
        return min(named, key=lambda each: SHAPES.index(each[1]))
    if moves > 2:
        return None
    if stones:
        return stones[0], None
    return min(product(one, other), key=lambda p: dist(grid.points[p[0]], grid.points[p[1]])), None
