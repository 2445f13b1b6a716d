"""The cost of every point: all at once for few named stones, else by one tree for each point."""

from __future__ import annotations

from collections.abc import Sequence

from ...base.points import UNREACHABLE
from ..problem import Costs, Problem
from . import theorems
from .choice import by_theorem, exact_engine, shortest_tree


def point_costs(problem: Problem, engine: str, budget: int) -> Costs:
    """Return the cost of every point, by the quickest way that the engine has."""
    if by_theorem(problem, engine, 1):
        return theorems.costs(problem)
    table = None if engine == "networkx" else exact_engine().costs(problem, budget)
    return _one_by_one(problem, engine, budget) if table is None else Costs(table, table, "exact")


def _one_by_one(problem: Problem, engine: str, budget: int) -> Costs:
    """Return costs that are exact as far as the budget goes, and bounds beyond.

    A tree through one point gives an upper bound at all others, by a branch. A stone saves at
    most itself, and neighbours differ by at most one, which give the lower bounds.
    """
    tree = shortest_tree(problem, engine, budget)
    if tree.line is None:
        nowhere = [UNREACHABLE] * len(problem.cells)
        return Costs(nowhere, nowhere, tree.engine)
    upper = _branching_from(problem, tree.line)
    lower = [max(tree.lower_bound - 1, 0) if cost < UNREACHABLE else cost for cost in upper]
    for stone in problem.stones:  # joining one named stone is no dearer than joining them all
        lower = list(map(max, lower, _costs_from(problem._replace(stones=(stone,)))))

    granted, budget = budget, budget - tree.work
    for point in sorted(range(len(upper)), key=upper.__getitem__):
        if budget <= 0 or tree.engine != "exact" or not tree.exact:
            break
        if lower[point] == upper[point]:
            continue
        through = exact_engine().tree(problem.naming(point), budget)
        if through is None or through.line is None:
            break
        budget -= through.work
        upper = list(map(min, upper, _branching_from(problem, [point, *through.line])))
        lower[point] = max(lower[point], through.lower_bound)
        for near in problem.grid.neighbours[point]:
            lower[near] = max(lower[near], lower[point] - 1)
    return Costs(upper, lower, tree.engine, tree._replace(work=granted - budget))


def _costs_from(one_chain: Problem) -> Sequence[int]:
    table = exact_engine().costs(one_chain, 0)
    assert table is not None
    return table


def _branching_from(problem: Problem, line: Sequence[int]) -> list[int]:
    """Return what each point costs if this line is played and the point is joined to it."""
    costs = [min(cost + len(line), UNREACHABLE) for cost in _costs_from(problem.naming(*line))]
    for point in line:
        costs[point] = len(line) - 1
    return costs
