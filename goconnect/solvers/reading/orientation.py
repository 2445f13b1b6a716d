"""Turning a fight to one standard orientation, with its owner as black."""

from __future__ import annotations

from collections.abc import Iterable

from ...base.colours import BLACK, SWAP
from ...board.chains import chain_at
from ...board.position import Position
from ...board.symmetries import Symmetry, symmetries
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
    position, chosen = _least(cells, ko, turns)
    return Problem(position, BLACK, tuple(least[1])), chosen


def standard_board(position: Position, to_play: int) -> tuple[Position, Symmetry]:
    """Return a whole position turned, with the side to play as black, and the symmetry."""
    cells = position.cells if to_play == BLACK else position.cells.translate(SWAP)
    turns = [each for each in symmetries(position.grid) if each.grid.cols <= each.grid.rows]
    return _least(cells, position.ban(to_play), turns)


def _least(cells: bytes, ko: int | None, turns: Iterable[Symmetry]) -> tuple[Position, Symmetry]:
    turned = ((each.turned(cells), -1 if ko is None else each.image[ko], each) for each in turns)
    cells, banned, chosen = min(turned, key=lambda found: found[:2])
    return Position(chosen.grid, cells, None if ko is None else banned), chosen
