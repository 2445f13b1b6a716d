"""Which pairs of chains a player would see as links, and what he would call them."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from ..base.colours import EMPTY, opponent
from ..board.position import Position
from .choice import exact_engine
from .problem import Problem

FARTHEST = 4  # the greatest rank of a pair

# The steps from one stone to another that are looked at, each pair of stones once.
_STEPS = [(up, over) for up in range(6) for over in range(-5, 6) if (up, over) > (0, 0)]
_STEPS = sorted(
    (step for step in _STEPS if min(map(abs, step)) < 3), key=lambda s: s[0] ** 2 + s[1] ** 2
)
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

    def pairs(self) -> list[Pair]:
        """Return the pairs that two moves connect, those across a stone, and the wider shapes."""
        near, found = self._near_stones(), []
        for chains in combinations(range(len(self.all)), 2):
            moves, stones = self.moves(*chains), near.get(chains, [])
            if moves > 2 and not stones:
                continue
            named = [(shape, pair) for pair in stones if (shape := self._shape(*pair, moves))]
            if named:
                shape, pair = min(named, key=lambda each: _SHAPES.index(each[0]))
                found.append(Pair(chains, pair, min(moves, FARTHEST), shape))
            elif moves <= 2:
                found.append(
                    Pair(chains, stones[0] if stones else self._nearest(*chains), moves, None)
                )
        return found

    def _near_stones(self) -> dict[tuple[int, int], list[tuple[int, int]]]:
        """Return the stones of each two chains that lie a few steps apart, nearest first."""
        grid, number, cells = self.position.grid, self.number, self.position.cells
        places = {grid.points[stone]: stone for stone in number}
        outer = [
            (*grid.points[s], s)
            for s in number
            if any(cells[n] != self.colour for n in grid.neighbours[s])
        ]
        near: dict[tuple[int, int], list[tuple[int, int]]] = {}
        for up, over in _STEPS:
            for row, col, a in outer:
                b = places.get((row + up, col + over), a)  # type: ignore[call-overload]
                if number[a] < number[b]:
                    near.setdefault((number[a], number[b]), []).append((a, b))
                elif number[a] > number[b]:
                    near.setdefault((number[b], number[a]), []).append((b, a))
        return near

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
        if moves == 1 or moves > FARTHEST:
            return None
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
        grid, cells, _ = self.position
        (row, col), (other_row, other_col) = grid.points[a], grid.points[b]
        for lines, spans, start, inward, along in (
            ((row, other_row), (col, other_col), 0, grid.cols, 1),
            (
                (grid.rows - 1 - row, grid.rows - 1 - other_row),
                (col, other_col),
                len(cells) - grid.cols,
                -grid.cols,
                1,
            ),
            ((col, other_col), (row, other_row), 0, 1, grid.cols),
            (
                (grid.cols - 1 - col, grid.cols - 1 - other_col),
                (row, other_row),
                grid.cols - 1,
                -1,
                grid.cols,
            ),
        ):
            gap = [start + along * place for place in range(min(spans) + 1, max(spans))]
            if max(lines) > 2 or not gap or moves < len(gap) or min(grid.cols, grid.rows) < 4:
                continue
            over = [cells[point + line * inward] for point in gap for line in (1, 2)]
            if (
                opponent(self.colour) in over
                and self.colour not in over
                and not any(cells[p] for p in gap)
            ):
                return True
        return False


# Where two chains make several shapes, the first of these names the link.
_SHAPES = ["bamboo joint", "tiger's mouth", "diagonal", "one-point jump", "along the edge"]
_SHAPES += ["knight's move", "two-point jump", "by capture", "large knight's move"]
