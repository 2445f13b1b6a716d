"""Questions 1 and 2 among stones, without a compiler: a greedy region and a true upper bound."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from ...base.colours import EMPTY
from ...board.chains import stones_of
from ..problem import Clique, Problem
from ..static.exact_numpy import point_tables

_CENTRES = 4  # tried for question 1

Mask: TypeAlias = NDArray[np.bool_]


def largest_region(problem: Problem, k: int) -> Clique:
    empty, named = stones_of(problem.cells, EMPTY), len(problem.stones)
    if not empty:
        return Clique((), 0, "exact")
    tables, weight, spots = point_tables(problem, [*empty, *problem.stones])
    most = min(k, len(empty)) + 3 - named  # a table counts the added stones as well as the moves

    def fit(a: int, b: int, among: Mask) -> Mask:
        """Return those of the points that connect with a and b. The three meet at some spot."""
        meeting = tables[a] + tables[b] - 2 * weight
        near = (meeting <= most) & (weight <= 1)
        fits = among.copy()
        fits[among] = (tables[: len(empty)][among][:, near] + meeting[near] <= most).any(axis=1)
        return fits

    everywhere = np.ones(len(empty), np.bool_)
    pairs = np.array([fit(a, -1 if named else a, everywhere) for a in range(len(empty))])
    if named:
        regions = [_greedy(pairs, -pairs.sum(axis=1), None)]
    else:
        steps = tables[:, spots]
        centres = np.argsort(-(steps <= most // 3 + 1).sum(axis=1), kind="stable")[:_CENTRES]
        regions = [_greedy(pairs, steps[centre], fit) for centre in centres]
    best, bound = max(regions, key=len), _colours(pairs)
    points = [empty[i] for i in best] if len(best) >= 3 - named else []
    return Clique(points, bound if bound >= 3 - named else 0, "exact")


def _greedy(
    pairs: Mask, rank: NDArray[np.integer], fit: Callable[[int, int, Mask], Mask] | None
) -> list[int]:
    """Take the points in order of rank, wherever they fit with all those taken before."""
    taken: list[int] = []
    free = np.ones(len(pairs), np.bool_)
    for point in np.argsort(rank, kind="stable").tolist():
        if free[point]:
            free &= pairs[point]
            free[point] = False
            if fit:
                for other in taken:
                    free = fit(point, other, free)
            taken.append(point)
    return taken


def _colours(pairs: Mask) -> int:
    """Return a number of groups, within each of which no two points fit together."""
    groups: list[Mask] = []  # for each, the points that fit with one of its members
    for point in np.argsort(-pairs.sum(axis=1), kind="stable").tolist():
        group = next((group for group in groups if not group[point]), None)
        if group is None:
            groups.append(pairs[point].copy())
        else:
            group |= pairs[point]
    return len(groups)
