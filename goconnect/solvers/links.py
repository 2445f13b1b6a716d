"""Which pairs of chains a player would see as links, and what he would call them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations, takewhile
from typing import NamedTuple

from ..base.colours import EMPTY, opponent
from ..base.points import Geometry
from ..board.position import Position
from .choice import exact_engine
from .problem import Problem

FARTHEST = 4  # the greatest rank of a pair

# The steps from one stone to another that are looked at, each pair of stones once, by their length.
_ALL_STEPS = [(up, over) for up in range(6) for over in range(-5, 6) if (up, over) > (0, 0)]
_STEPS = {
    step: place
    for place, step in enumerate(sorted(_ALL_STEPS, key=lambda s: s[0] ** 2 + s[1] ** 2))
    if min(map(abs, step)) < 3
}
_JUMPS = {
    (0, 2): "one-point jump",
    (1, 2): "knight's move",
    (0, 3): "two-point jump",
    (1, 3): "large knight's move",
}


class Pair(NamedTuple):
    chains: tuple[int, int]  # their numbers
    stones: tuple[int, int]  # of each, where they are nearest
    rank: int  # the moves that connect them; FARTHEST for more, and across a cutting stone
    shape: str | None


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


class Chains:
    """One colour's chains, with the moves between every two."""

    def __init__(self, position: Position, colour: int) -> None:
        self.position, self.colour = position, colour
        self.all = position.chains(colour)
        self.number = {stone: i for i, chain in enumerate(self.all) for stone in chain}
        firsts = tuple(chain[0] for chain in self.all)
        self._matrix = (
            list(exact_engine().matrix(Problem(position, colour, firsts))) if firsts else []
        )

    def moves(self, one: int, other: int) -> int:
        return self._matrix[one * len(self.all) + other]

    def within(self, chain: int, most: int) -> list[int]:
        """Return the chains that so many moves connect to this one."""
        row = self._matrix[chain * len(self.all) :][: len(self.all)]
        return [other for other, moves in enumerate(row) if moves <= most]

    def pairs(self, among: Sequence[int] | None = None) -> list[Pair]:
        """Return the pairs that two moves connect, those across a stone, and the wider shapes.

        `among` keeps to some chains, whose numbers it gives in rising order.
        """
        among = range(len(self.all)) if among is None else among
        outlines, found = {n: _outline(self.position.grid, tuple(self.all[n])) for n in among}, []
        for chains in combinations(among, 2):
            moves = self.moves(*chains)
            one, other = outlines[chains[0]], outlines[chains[1]]
            if moves > 2 and not one.around & other.stones:
                continue
            stones = _near_stones(self.position.grid, one.outer, other.outer)
            tried = stones if 1 < moves <= FARTHEST else takewhile(self._are_close, stones)
            named = [(shape, pair) for pair in tried if (shape := self._shape(*pair, moves))]
            if named:
                shape, pair = min(named, key=lambda each: _SHAPES.index(each[0]))
                found.append(Pair(chains, pair, min(moves, FARTHEST), shape))
            elif moves <= 2:
                found.append(
                    Pair(chains, stones[0] if stones else self._nearest(*chains), moves, None)
                )
        return found

    def _are_close(self, stones: tuple[int, int]) -> bool:
        return self.position.grid.steps(*stones) == 2

    def _nearest(self, one: int, other: int) -> tuple[int, int]:
        points = self.position.grid.points
        return min(
            ((a, b) for a in self.all[one] for b in self.all[other]),
            key=lambda pair: sum(
                (p - q) ** 2 for p, q in zip(*map(points.__getitem__, pair), strict=True)
            ),
        )

    def _shape(self, a: int, b: int, moves: int) -> str | None:
        """Return what two stones of different chains make, if it is a shape that links them."""
        grid, cells, _ = self.position
        (row, col), (other_row, other_col) = grid.points[a], grid.points[b]
        short, long = sorted((abs(row - other_row), abs(col - other_col)))
        if short + long == 2:
            return self._close_shape(a, b, short == 1, moves)
        if self._runs_under(a, b, moves):
            return "along the edge"
        if (short, long) not in _JUMPS or moves != short + long - 1:
            return None
        between = self._between(a, b, abs(row - other_row) == long)
        return None if any(cells[point] for point in between) else _JUMPS[short, long]

    def _close_shape(self, a: int, b: int, diagonal: bool, moves: int) -> str | None:
        grid, cells, _ = self.position
        shared = [
            p for p in grid.neighbours[a] if p in grid.neighbours[b] and cells[p] != self.colour
        ]
        free = [point for point in shared if cells[point] == EMPTY]
        if not free:
            under = moves <= 3 and self._runs_under(a, b, moves)
            return "along the edge" if under else "by capture" if shared else None
        if len(free) == 2:
            return "diagonal"
        around = [cells[near] for near in grid.neighbours[free[0]]]
        if around.count(EMPTY) <= 1 and opponent(self.colour) not in around:
            return "tiger's mouth"
        if diagonal:
            return "diagonal"
        for side in grid.neighbours[free[0]]:
            step = side - free[0]
            if cells[side] == EMPTY and cells[a + step] == cells[b + step] == self.colour:
                return "bamboo joint"
        return _JUMPS[0, 2]

    def _between(self, a: int, b: int, upright: bool) -> Iterator[int]:
        """Yield the points of the stones' rectangle, but for its two short sides."""
        grid = self.position.grid
        (low, high), (left, right) = map(sorted, zip(grid.points[a], grid.points[b], strict=True))
        for row in range(low + upright, high + 1 - upright):
            for col in range(left + (not upright), right + upright):
                yield row * grid.cols + col

    def _runs_under(self, a: int, b: int, moves: int) -> bool:
        """Return whether opposing stones lie over the gap, and leave a way below them open."""
        cells = self.position.cells
        return any(
            moves >= len(below)
            and any(cells[point] == opponent(self.colour) for point in over)
            and all(cells[point] != self.colour for point in over)
            and not any(cells[point] for point in below)
            for below, over in _ways_under(self.position.grid, a, b)
        )


@lru_cache(maxsize=1 << 14)
def _ways_under(grid: Geometry, a: int, b: int) -> list[tuple[list[int], list[int]]]:
    """Return, for each edge near both stones, the first line between them, and the two above."""
    ways, last_row, last_col = [], (grid.rows - 1) * grid.cols, grid.cols - 1
    rows, cols = zip(grid.points[a], grid.points[b], strict=True)
    for lines, spans, start, inward, along in (
        (rows, cols, 0, grid.cols, 1),
        ([grid.rows - 1 - row for row in rows], cols, last_row, -grid.cols, 1),
        (cols, rows, 0, 1, grid.cols),
        ([last_col - col for col in cols], rows, last_col, -1, grid.cols),
    ):
        gap = [start + along * place for place in range(min(spans) + 1, max(spans))]
        if sum(lines) <= 3 and max(lines) <= 2 and gap and min(grid.cols, grid.rows) >= 4:
            ways.append((gap, [point + line * inward for point in gap for line in (1, 2)]))
    return ways


# Where two chains make several shapes, the first of these names the link.
_SHAPES = ["bamboo joint", "tiger's mouth", "diagonal", "one-point jump", "along the edge"]
_SHAPES += ["knight's move", "two-point jump", "by capture", "large knight's move"]
