"""Questions 1 and 2 among other stones: a valid region, with a true upper bound."""

from __future__ import annotations

from ..base.colours import EMPTY
from ..base.points import UNREACHABLE
from ..board.chains import stones_of
from .choice import exact_engine
from .problem import Clique, Problem


def largest_region(problem: Problem, k: int, budget: int) -> Clique:
    """Return the points so near one centre that separate paths to it take at most k moves."""
    empty = stones_of(problem.cells, EMPTY)
    if problem.stones:
        tables, radius = [exact_engine().costs(problem, budget)], k // 2
    else:
        tables, radius = (
            [exact_engine().costs(problem.naming(p), budget) for p in empty],
            (k - 1) // 3,
        )
    radius = min(radius, UNREACHABLE - 1)
    balls = [[p for p in empty if table and table[p] <= radius] for table in tables]
    return Clique(max(balls, key=len, default=[]), len(empty), "exact")
