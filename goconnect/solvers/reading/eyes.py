"""A static estimate of some stones' eye space, used only to name the way in which they live."""

from __future__ import annotations

from collections.abc import Sequence, Set, Sized

from ...base.colours import EMPTY, opponent
from ...board.chains import liberties, regions_at
from ..problem import Problem

_LARGEST = 12  # points of an enclosed region, opposing stones included
_SHELTER = 4  # lines within which a stone or the edge shelters a point
_TWO_EYES = 6  # points of territory in one piece that make two eyes


def enclosed_points(problem: Problem, strangers: Set[int]) -> set[int]:
    """Return the small regions beside the stones that their owner encloses, without `strangers`."""
    (grid, cells, _), own, stones = problem
    regions = regions_at(cells, grid, liberties(cells, grid, stones), (EMPTY, opponent(own)))
    small = (region for region in regions if len(region) <= _LARGEST)
    ours = (r for r in small if all(strangers.isdisjoint(grid.neighbours[p]) for p in r))
    return {point for region in ours for point in region}


def eye_space(problem: Problem, strangers: Set[int]) -> list[list[int]]:
    """Return its pieces: the enclosed regions but for false eyes, and what the stones shelter."""
    (grid, cells, _), _, stones = problem
    enclosed = enclosed_points(problem, strangers)
    near = liberties(cells, grid, stones)
    near |= liberties(cells, grid, near)
    points = {point for point in enclosed if not _is_false_eye(problem, point)}
    steps = (1, 0), (-1, 0), (0, 1), (0, -1)
    points |= {p for p in near - enclosed if all(_is_sheltered(problem, p, *s) for s in steps)}
    return regions_at(bytes(point in points for point in range(len(cells))), grid, sorted(points))


def is_room_for_two_eyes(pieces: Sequence[Sized]) -> bool:
    return len(pieces) > 1 or sum(map(len, pieces)) >= _TWO_EYES


def _cells_at(problem: Problem, places: list[tuple[int, int]]) -> list[int]:
    grid, cells = problem.grid, problem.cells
    return [
        cells[r * grid.cols + c] for r, c in places if 0 <= r < grid.rows and 0 <= c < grid.cols
    ]


def _is_sheltered(problem: Problem, point: int, up: int, over: int) -> bool:
    """Return whether the edge or an own stone comes first that way, in a lane three points wide."""
    row, col = problem.grid.points[point]
    for step in range(1, _SHELTER + 1):
        lane = [
            (row + step * up + side * over, col + step * over + side * up) for side in (0, 1, -1)
        ]
        seen = _cells_at(problem, lane)
        if not seen or any(seen):
            return not seen or seen[0] == problem.own or opponent(problem.own) not in seen
    return False


def _is_false_eye(problem: Problem, point: int) -> bool:
    (grid, cells, _), own, _ = problem
    row, col = grid.points[point]
    corners = _cells_at(problem, [(row + up, col + over) for up in (1, -1) for over in (1, -1)])
    is_eye = all(cells[near] == own for near in grid.neighbours[point])
    return is_eye and corners.count(opponent(own)) > (len(corners) == 4)
