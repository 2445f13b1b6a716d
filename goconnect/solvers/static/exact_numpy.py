"""The exact engine without a compiler: the node-weighted Dreyfus-Wagner programme on NumPy.

tables[S, v] is the fewest empty points in a tree that holds the named chains S and the spot v.
Spots index rows padded with walls, so that a neighbour is a fixed step away.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from ...base.colours import EMPTY
from ...base.points import UNREACHABLE
from ..problem import Problem, Tree, no_tree

_WALL = 0x2000
_ALWAYS, _MOST = 6, 14  # chains solved whatever the budget, and within any budget

Table: TypeAlias = NDArray[np.int16]


class _Programme:
    def __init__(self, problem: Problem) -> None:
        self.cols, self.rows = problem.grid.cols, problem.grid.rows
        self.stride = self.cols + 1
        cells = np.frombuffer(problem.cells, np.uint8).reshape(self.rows, self.cols)
        weight = np.full((self.rows + 2, self.stride), _WALL, np.int16)
        weight[1:-1, :-1] = np.where(cells == EMPTY, 1, np.where(cells == problem.own, 0, _WALL))
        self.weight = weight.ravel()
        self.chains = [list(map(self.spot, c)) for c in problem.position.chains_at(problem.stones)]

    def spot(self, point: int) -> int:
        return point + point // self.cols + self.stride

    def work(self, count: int) -> int:
        return int(3**count + 200 * 2**count) * len(self.weight) // 4

    def fits(self, count: int, budget: int) -> bool:
        return count <= _ALWAYS or (count <= _MOST and self.work(count) <= budget)

    def singles(self, count: int) -> Table:
        tables = np.full((count, len(self.weight)), _WALL, np.int16)
        for table, chain in zip(tables, self.chains, strict=False):
            table[chain] = 0
        return self.spread(tables)

    def spread(self, tables: Table) -> Table:
        step, size = self.stride, tables.size
        flat, weight = tables.ravel(), np.tile(self.weight, len(tables))[step:-step]
        inner = flat[step:-step]
        left, right, below, above = (flat[step + s : size - step + s] for s in (-1, 1, -step, step))
        while True:
            before = flat.tobytes()
            for _ in range(4):
                near = np.minimum(np.minimum(left, right), np.minimum(below, above))
                np.minimum(inner, near + weight, out=inner)
            if flat.tobytes() == before:
                return tables

    def build(self, count: int) -> Table:
        tables = np.empty((1 << count, len(self.weight)), np.int16)
        tables[[1 << i for i in range(count)]] = self.singles(count)
        for size in range(2, count + 1):
            subsets = [subset for subset in range(1 << count) if subset.bit_count() == size]
            merged = []
            for subset in subsets:
                parts = _parts(subset)
                merged.append((tables[parts] + tables[subset ^ parts]).min(axis=0))
            tables[subsets] = self.spread(np.minimum(np.array(merged) - self.weight, _WALL))
        return tables

    def trace(self, tables: Table, subset: int, start: int) -> set[int]:
        """Return the spots of a best tree. Costs are level across a chain, hence the search."""
        table, parts = tables[subset], _parts(subset)
        came_from, stack = {start: start}, [start]
        found = {start}
        while table[spot := stack.pop()]:
            meeting = tables[parts, spot] + tables[subset ^ parts, spot] - self.weight[spot]
            if len(best := parts[meeting == table[spot]]):
                for part in (int(best[0]), subset ^ int(best[0])):
                    found |= self.trace(tables, part, spot)
                break
            for near in (spot - 1, spot + 1, spot - self.stride, spot + self.stride):
                if near not in came_from and table[near] + self.weight[spot] == table[spot]:
                    came_from[near] = spot
                    stack.append(near)
        while spot != start:
            found.add(spot)
            spot = came_from[spot]
        return found


def _parts(subset: int) -> NDArray[np.intp]:
    """Return one side of each way to split the subset in two."""
    rest = subset & (subset - 1)
    candidates = np.arange(1, rest + 1)
    return candidates.compress(candidates & ~rest == 0)


def tree(problem: Problem, budget: int) -> Tree | None:
    """Return a shortest tree, or None if there are too many chains for the budget."""
    programme = _Programme(problem)
    others, root = len(programme.chains) - 1, programme.chains[-1][0]
    if not others:
        return Tree((), 0, "exact")
    if not programme.fits(others, budget):
        return None
    tables = programme.build(others)
    if tables[-1, root] >= _WALL:
        return no_tree("exact")
    spots = sorted(programme.trace(tables, len(tables) - 1, root))
    line = [s - s // programme.stride - problem.grid.cols for s in spots if programme.weight[s]]
    return Tree(line, len(line), "exact", programme.work(others))


def costs(problem: Problem, budget: int) -> Sequence[int] | None:
    """Return the cost of every point, or None if there are too many chains for the budget."""
    programme = _Programme(problem)
    if not programme.fits(len(programme.chains), budget):
        return None
    last = programme.build(len(programme.chains))[-1]
    padded = np.where((programme.weight == 1) & (last < _WALL), last - 1, UNREACHABLE)
    table: list[int] = padded.reshape(-1, programme.stride)[1:-1, :-1].ravel().tolist()
    return table


def matrix(problem: Problem) -> Sequence[int]:
    """Return the moves between every two named stones, row by row. Each is on its own chain."""
    programme = _Programme(problem)
    moves = programme.singles(len(programme.chains))[:, [chain[0] for chain in programme.chains]]
    table: list[int] = np.where(moves < _WALL, moves, UNREACHABLE).ravel().tolist()
    return table


def point_tables(problem: Problem, points: Sequence[int]) -> tuple[Table, Table, list[int]]:
    """Return a table of paths from each point, the weight of each spot, and the points' spots."""
    programme = _Programme(problem)
    spots = [programme.spot(point) for point in points]
    tables = np.full((len(spots), len(programme.weight)), _WALL, np.int16)
    tables[range(len(spots)), spots] = programme.weight[spots]
    return programme.spread(tables), programme.weight, spots
