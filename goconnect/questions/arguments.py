"""Checking what the questions have in common."""

from __future__ import annotations

from collections.abc import Iterable
from numbers import Real
from typing import Any

from ..base.colours import BLACK, EMPTY, NAME, opponent, parse_colour
from ..base.errors import GoConnectError, one_of, quoted, whole_number
from ..base.points import PointsLike
from ..board.board import Board, position_of
from ..board.chains import smothered
from ..board.position import Position
from ..board.terms import RULES, Terms
from ..solvers.problem import Problem
from ..solvers.static.choice import DEFAULT_BUDGET

STATIC_MODEL = "Static model: it assumes no opposition, and no stone leaves the board."


def check_budget(budget: int | None, default: int = DEFAULT_BUDGET) -> int:
    return default if budget is None else min(whole_number(budget, "budget"), 1 << 60)


def pose(board: Board, stones: PointsLike, colour: str | None) -> Problem:
    """Return the problem of connecting the named stones, with those on empty points played."""
    position = position_of(board)
    grid, cells = position.grid, position.cells
    named = grid.indices(stones)
    if len(set(named)) < len(named):
        twice = next(point for i, point in enumerate(named) if point in named[:i])
        raise GoConnectError(f"{grid.points[twice]} is named twice", "stones")
    own = None if colour is None else parse_colour(colour)
    unplayed = False
    for point in named:
        if cells[point] == EMPTY:
            unplayed = True
        elif own is None:
            own = cells[point]
        elif cells[point] != own:
            cause = f"{grid.points[point]} is {NAME[opponent(own)]}, but "
            if colour is None:
                first = next(grid.points[p] for p in named if cells[p] == own)
                cause += f"{first} is {NAME[own]}: name stones of one colour"
            else:
                cause += f"the colour asked for is {NAME[own]}"
            raise GoConnectError(cause, "stones")
    own = own or BLACK
    if unplayed:
        position = position.with_stones(own, named)
    return tuple.__new__(Problem, (position, own, named))  # half the time of Problem(...)


def check_flag(flag: object, field: str) -> bool:
    if flag not in (True, False):
        raise GoConnectError(f"{field} must be true or false, not {quoted(flag)}", field)
    return bool(flag)


def check_terms(komi: Any, prisoners: Any, rules: Any, handicap: Any) -> Terms:
    is_number = isinstance(komi, Real) and not isinstance(komi, bool)
    if not (is_number and abs(komi) < 10_000):
        raise GoConnectError(f"komi must be a number of points, not {quoted(komi)}", "komi")
    try:
        black, white = prisoners
    except (TypeError, ValueError):
        message = f"prisoners must be two numbers, Black's and White's, not {quoted(prisoners)}"
        raise GoConnectError(message, "prisoners") from None
    return Terms(
        float(komi),
        (whole_number(black, "prisoners", 0, 10**6), whole_number(white, "prisoners", 0, 10**6)),
        one_of(rules.lower() if isinstance(rules, str) else rules, "rules", RULES),
        whole_number(handicap, "handicap", 0, 10**6),
    )


def check_liberties(position: Position, stones: Iterable[int] | None = None) -> Position:
    """Raise GoConnectError if a chain has no liberties, since no verdict would mean anything.

    With `stones`, only their chains count, and those that touch them.
    """
    grid, cells, _ = position
    points = range(len(cells)) if stones is None else position.joined_to(*stones)
    near = sorted({p for point in points for p in (point, *grid.neighbours[point]) if cells[p]})
    for each in position.chains_at(near):
        if smothered(cells, grid, each[0]):
            raise GoConnectError(f"the chain at {grid.points[each[0]]} has no liberties", "board")
    return position
