"""Where can further stones go so that all connect within k moves?"""

from __future__ import annotations

from ..base.errors import GoConnectError, one_of, whole_number
from ..base.points import PointsLike
from ..board.board import Board
from ..solvers.regions.cliques import largest_region
from ..solvers.static.choice import ENGINES
from ..solvers.static.costs import point_costs
from .arguments import check_budget, pose
from .region import CliqueRegion, CostRegion, Region

_DEFAULT_K = 2


def where(
    board: Board,
    stones: PointsLike = (),
    k: int | None = None,
    *,
    add: int | None = None,
    colour: str | None = None,
    engine: str = "auto",
    budget: int | None = None,
) -> Region:
    """Return the empty points where `add` more stones connect with the named ones in `k` moves.

    With `add=1` that is every point of cost at most k, which defaults to the smallest cost.
    With one named stone and `add=2`, or none and `add=3`, it is a largest region in which any
    two or three will do, and k defaults to 2. `add` defaults to max(1, 3 - named stones).
    Raises GoConnectError for a bad argument.
    """
    problem = pose(board, stones, colour)
    named, budget = len(problem.stones), check_budget(budget)
    one_of(engine, "engine", ENGINES)
    k = None if k is None else whole_number(k, "k", 0, 10**9)
    add = max(1, 3 - named) if add is None else whole_number(add, "add", 1, 3)
    if add == 1 and named:
        return CostRegion(problem, k, point_costs(problem, engine, budget), budget)
    if named + add != 3:
        raise GoConnectError(
            "add is 3 with no named stone, 2 with one, or 1 with one or more", "add"
        )
    k = _DEFAULT_K if k is None else k
    return CliqueRegion(problem, k, largest_region(problem, k, engine, budget), budget)
