"""Questions 1 and 2: the largest region in which any three stones, or any two more, connect."""

from __future__ import annotations

from ...base import kernels
from ...base.errors import GoConnectError
from ..problem import Clique, Problem
from ..static.choice import by_theorem
from . import octagons


def largest_region(problem: Problem, k: int, engine: str, budget: int) -> Clique:
    """Return a valid region, and a bound that equals its size if the budget allowed a proof."""
    if by_theorem(problem, engine):
        return octagons.for_two(problem, k) if problem.stones else octagons.for_three(problem, k)
    if engine == "networkx":
        raise GoConnectError("the networkx engine adds one stone only; use add=1 or auto", "engine")
    if kernels.available:
        return Clique(*kernels.native.clique(problem, k, budget), "exact")
    from . import cliques_numpy

    return cliques_numpy.largest_region(problem, k)
