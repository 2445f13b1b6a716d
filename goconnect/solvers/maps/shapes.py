"""What a player would call the link between two stones."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache

from ...base.colours import EMPTY, opponent
from ...base.points import Geometry
from ...board.position import Position

# Where two chains make several shapes, the first of these names the link.
SHAPES = ["bamboo joint", "tiger's mouth", "diagonal", "one-point jump", "along the edge"]
SHAPES += ["knight's move", "two-point jump", "by capture", "large knight's move"]

_JUMPS = {
    (0, 2): "one-point jump",
    (1, 2): "knight's move",
    (0, 3): "two-point jump",
    (1, 3): "large knight's move",
}


def shape_of(position: Position, a: int, b: int, moves: int) -> str | None:
    """Return what two stones of different chains make, if it is a shape that links them."""
    grid, cells, _ = position
    (row, col), (other_row, other_col) = grid.points[a], grid.points[b]
    short, long = sorted((abs(row - other_row), abs(col - other_col)))
    if short + long == 2:
        return _close_shape(position, a, b, short == 1, moves)
    if _runs_under(position, a, b, moves):
        return "along the edge"
    if (short, long) not in _JUMPS or moves != short + long - 1:
        return None
    between = _between(grid, a, b, abs(row - other_row) == long)
    return None if any(cells[point] for point in between) else _JUMPS[short, long]


def _close_shape(position: Position, a: int, b: int, diagonal: bool, moves: int) -> str | None:
    grid, cells, _ = position
    shared = [p for p in grid.neighbours[a] if p in grid.neighbours[b] and cells[p] != cells[a]]
    free = [point for point in shared if cells[point] == EMPTY]
    if not free:
        under = moves <= 3 and _runs_under(position, a, b, moves)
        return "along the edge" if under else "by capture" if shared else None
    if len(free) == 2:
        return "diagonal"
    around = [cells[near] for near in grid.neighbours[free[0]]]
    if around.count(EMPTY) <= 1 and opponent(cells[a]) not in around:
        return "tiger's mouth"
    if diagonal:
        return "diagonal"
    for side in grid.neighbours[free[0]]:
        step = side - free[0]
        if cells[side] == EMPTY and cells[a + step] == cells[b + step] == cells[a]:
            return "bamboo joint"
    return _JUMPS[0, 2]


def _between(grid: Geometry, a: int, b: int, upright: bool) -> Iterator[int]:
    """Yield the points of the stones' rectangle, but for its two short sides."""
    (low, high), (left, right) = map(sorted, zip(grid.points[a], grid.points[b], strict=True))
    for row in range(low + upright, high + 1 - upright):
        for col in range(left + (not upright), right + upright):
            yield row * grid.cols + col


def _runs_under(position: Position, a: int, b: int, moves: int) -> bool:
    """Return whether opposing stones lie over the gap, and leave a way below them open."""
    cells = position.cells
    return any(
        moves >= len(below)
        and any(cells[point] == opponent(cells[a]) for point in over)
        and all(cells[point] != cells[a] for point in over)
        and not any(cells[point] for point in below)
        for below, over in _ways_under(position.grid, a, b)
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
