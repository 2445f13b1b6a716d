"""The exact engine, on the C kernels."""

from __future__ import annotations

from collections.abc import Sequence

from ...base import kernels
from ..problem import Problem, Tree


def tree(problem: Problem, budget: int) -> Tree:
    """Return the best tree found within the budget, with a true lower bound."""
    line, lower_bound, work = kernels.native.tree(problem, budget)
    return tuple.__new__(Tree, (line, lower_bound, "exact", work))  # half the time of Tree(...)


def costs(problem: Problem, budget: int) -> Sequence[int] | None:
    """Return the cost of every point, or None if the plain programme exceeds the budget."""
    table = kernels.native.costs(problem, budget)
    return None if table is None else memoryview(table).cast("h")


def matrix(problem: Problem) -> Sequence[int]:
    """Return the moves between every two named stones, row by row. Each is on its own chain."""
    return memoryview(kernels.native.matrix(problem)).cast("h")
