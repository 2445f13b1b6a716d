"""Turning a fight to one standard orientation, with its owner as black."""

from __future__ import annotations

from ...base.colours import BLACK, SWAP
from ...board.chains import chain_at
from ...board.symmetries import Symmetry, least_image, symmetries
from ..problem import Problem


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
    turns = (each for cols, ends, each in images if (cols, ends) == least)
    position, chosen = least_image(cells, ko, turns)
    return Problem(position, BLACK, tuple(least[1])), chosen
