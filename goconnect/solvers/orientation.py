"""Turning a fight to one standard orientation, with its owner as black."""

from __future__ import annotations

from functools import lru_cache
from operator import itemgetter
from typing import Any, NamedTuple

from ..base.colours import BLACK, SWAP
from ..base.points import Geometry, geometry
from ..board.chains import chain_at
from ..board.position import Position
from .problem import Problem


class Symmetry(NamedTuple):
    grid: Geometry  # of the image
    origin: tuple[int, ...]  # where each point of the image comes from
    image: tuple[int, ...]  # where each point goes
    pick: itemgetter[Any]  # the image of a table of the points
    back: itemgetter[Any]


def standard(problem: Problem, ko: int | None) -> tuple[Problem, Symmetry]:
    """Return the problem turned, with this ko, and the symmetry that turned it.

    The named chains alone decide, unless they lie symmetrically. So a move elsewhere on the board
    does not turn the fight, and leaves its reading as it was.
    """
    cells = problem.cells if problem.own == BLACK else problem.cells.translate(SWAP)
    chains = [chain_at(cells, problem.grid, stone) for stone in problem.stones]
    images = [
        (each.grid.cols, sorted(min(map(each.image.__getitem__, c)) for c in chains), each)
        for each in symmetries(problem.grid)
    ]
    least = min(image[:2] for image in images)
    turned = [
        (bytes(each.pick(cells)), -1 if ko is None else each.image[ko], each)
        for cols, ends, each in images
        if (cols, ends) == least
    ]
    cells, banned, chosen = min(turned, key=lambda found: found[:2])
    position = Position(chosen.grid, cells, None if ko is None else banned)
    return Problem(position, BLACK, tuple(least[1])), chosen


@lru_cache(maxsize=8)
def symmetries(grid: Geometry) -> list[Symmetry]:
    table = [tuple(range(row * grid.cols, (row + 1) * grid.cols)) for row in range(grid.rows)]
    found = []
    for _ in range(4):
        table = list(zip(*reversed(table), strict=True))
        for rows in (table, table[::-1]):
            origin = tuple(point for row in rows for point in row)
            image = tuple(sorted(range(len(origin)), key=origin.__getitem__))
            turned = geometry(len(rows[0]), len(rows))
            found.append(Symmetry(turned, origin, image, itemgetter(*origin), itemgetter(*image)))
    return found
