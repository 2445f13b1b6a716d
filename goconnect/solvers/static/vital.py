"""The points where one opposing stone raises the moves that connect."""

from __future__ import annotations

from ...base.colours import opponent
from ..problem import Problem, Tree
from .choice import exact_engine


def vital_points(problem: Problem, tree: Tree, budget: int) -> tuple[list[int], bool]:
    """Return the points proved vital, and whether every other point is proved not to be.

    A vital point lies on every shortest line. So only the points of one line are tried, and each
    equally short line that turns up strikes out all the points that it avoids.
    """
    engine = exact_engine()
    if not tree.exact and tree.engine == "networkx":
        tree = engine.tree(problem, budget) or tree
    budget -= tree.work
    line = tree.line or ()
    candidates, vital, complete = set(line), list[int](), True
    for point in sorted(line):
        if point not in candidates:
            continue
        around = engine.tree(problem.with_stones(opponent(problem.own), (point,)), max(budget, 0))
        if around is None:
            return vital, False
        budget -= around.work
        if around.lower_bound > len(line):
            vital.append(point)
        elif around.line is not None and len(around.line) == tree.lower_bound:
            candidates.intersection_update(around.line)
        else:
            complete = False
    return vital, complete
