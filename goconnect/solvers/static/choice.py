"""Picking the engine for a tree."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Protocol

from ...base import kernels
from ...base.colours import opponent
from ...base.errors import GoConnectError
from ..problem import Problem, Tree
from . import exact_c, theorems

ENGINES = ("auto", "theorem", "exact", "networkx")
DEFAULT_BUDGET = 700_000_000


class ExactEngine(Protocol):
    def tree(self, problem: Problem, budget: int) -> Tree | None: ...
    def costs(self, problem: Problem, budget: int) -> Sequence[int] | None: ...
    def matrix(self, problem: Problem) -> Sequence[int]: ...


def exact_engine() -> ExactEngine:
    if kernels.available:
        return exact_c
    from . import exact_numpy

    return exact_numpy


def by_theorem(problem: Problem, engine: str, add: int = 0) -> bool:
    """Return whether a closed form answers. Raises GoConnectError if one is asked for in vain."""
    if engine in ("auto", "theorem") and theorems.applies(problem, add):
        return True
    if engine == "theorem":
        message = "the theorem engine takes at most four stones in all, on an otherwise empty board"
        raise GoConnectError(message, "engine")
    return False


def shortest_tree(problem: Problem, engine: str, budget: int) -> Tree:
    """Return the best tree that the engine finds. Past the budget it is networkx's at worst."""
    position, own, _ = problem
    # A bot's call on a real position takes this way, so it spends no calls on the other cases.
    if engine == "auto" and kernels.available and opponent(own) in position.cells:
        found: Tree | None = exact_c.tree(problem, budget)
    elif by_theorem(problem, engine):
        return theorems.tree(problem)
    else:
        found = None if engine == "networkx" else exact_engine().tree(problem, budget)
    if found is not None and found.exact:
        return found
    from . import approximate

    rough = approximate.tree(problem)
    if found is None:
        return rough
    best = min(found, rough, key=lambda tree: len(tree.line or ()))
    return best._replace(lower_bound=max(found.lower_bound, rough.lower_bound), work=found.work)
