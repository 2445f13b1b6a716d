"""The fewest legal moves in a row that connect, where opposing chains may be captured.

Opposing chains never touch each other, so while their owner passes they gain no liberties. A line
is therefore a set of chains to capture, all of their liberties, and a shortest tree through what
is then empty. The search decides chain by chain. One that is undecided counts as gone for nothing,
which gives a lower bound.
"""

from __future__ import annotations

import heapq
from collections.abc import Iterable, Sequence
from itertools import count
from typing import NamedTuple

from ...base.colours import EMPTY, opponent
from ...base.points import UNREACHABLE
from ...board.chains import chain_at, regions_at, stones_of
from ...board.life import capturable_chains
from ...board.rules import execute
from ..problem import Problem, Tree
from .choice import exact_engine, shortest_tree

_NODE_WORK = 100_000


class _Node(NamedTuple):
    bound: int
    age: int  # newer nodes first, so that the search dives
    taken: frozenset[int]
    spared: frozenset[int]


def replays(problem: Problem, line: Iterable[int]) -> bool:
    """Return whether every move of the line is legal, and the named stones end as one chain."""
    cells, ko = bytearray(problem.cells), problem.position.ko
    for point in line:
        if execute(cells, problem.grid, ko, problem.own, point).fault:
            return False
        ko = None
    return set(problem.stones).issubset(chain_at(cells, problem.grid, problem.stones[0]))


def shortest_line(problem: Problem, budget: int) -> Tree:
    """Return a line in playing order. With no line, the bound tells whether one may yet exist."""
    found = _Search(problem, budget).run()
    if found.line is None or replays(problem, found.line):
        return found
    # The ko bans the first move. After any other it is lifted, so try them all, the line's first.
    best, lower, work = found._replace(line=None), UNREACHABLE, found.work
    for first in dict.fromkeys([*found.line, *stones_of(problem.cells, EMPTY)]):
        after, fault = problem.position.play(problem.own, first)
        if fault:
            continue
        rest = _Search(problem._replace(position=after), budget - work).run()
        work, lower = work + rest.work, min(lower, rest.lower_bound + 1)
        if rest.line is not None and (best.line is None or len(rest.line) + 1 < len(best.line)):
            best = rest._replace(line=(first, *rest.line))
        if best.line is not None and (len(best.line) == found.lower_bound or work > budget):
            lower = found.lower_bound
            break
    return best._replace(lower_bound=max(lower, found.lower_bound), work=work)


class _Search:
    def __init__(self, problem: Problem, budget: int) -> None:
        self.problem, self.budget, self.work = problem, budget, 0
        self.chains = capturable_chains(problem.cells, problem.grid, opponent(problem.own))
        self.number = {stone: i for i, (chain, _) in enumerate(self.chains) for stone in chain}
        self.best: Sequence[int] | None = None
        self.unproved = UNREACHABLE  # the least bound of a branch that was left open
        self.ages = count(0, -1)

    @property
    def moves(self) -> int:
        return UNREACHABLE if self.best is None else len(self.best)

    def run(self) -> Tree:
        nothing = frozenset[int]()
        self.expand(_Node(0, 0, nothing, frozenset(range(len(self.chains)))))  # the static answer
        nodes = [_Node(0, 0, nothing, nothing)]
        while nodes and self.best is None and self.work <= max(self.budget, 500 * _NODE_WORK):
            nodes += self.expand(nodes.pop())
        heapq.heapify(nodes)
        while nodes and nodes[0].bound < self.moves and self.work <= self.budget:
            for child in self.expand(heapq.heappop(nodes)):
                heapq.heappush(nodes, child)
        lower = min([self.moves, self.unproved, *(node.bound for node in nodes)])
        return Tree(self.best, lower, "exact", self.work)

    def expand(self, node: _Node) -> list[_Node]:
        """Solve the node's relaxation. Return its two branches, unless that settles it."""
        problem = self.problem
        filled = set[int]().union(*(self.chains[i][1] for i in node.taken))
        doubtful = {
            i
            for i, (_, free) in enumerate(self.chains)
            if i not in node.taken and i not in node.spared and len(filled | free) < self.moves
        }
        gone = [stone for i in (*node.taken, *doubtful) for stone in self.chains[i][0]]
        relaxed = problem.with_stones(EMPTY, gone).with_stones(problem.own, filled)
        left = max(self.budget - self.work, 0) // 4
        found = exact_engine().tree(relaxed, left) or shortest_tree(relaxed, "networkx", 0)
        self.work += found.work + _NODE_WORK
        bound = max(node.bound, len(filled) + found.lower_bound)
        if found.line is None or bound >= self.moves:
            return []

        needed = doubtful.intersection(map(self.number.get, found.line))
        if not needed:
            line, helpers = self.ordered(node.taken, found.line)
            if line is not None and len(line) < self.moves:
                self.best = line
            needed = doubtful & helpers
            if not found.exact:
                self.unproved = min(self.unproved, bound)
        if not needed:
            return []
        chain = max(sorted(needed), key=lambda i: len(self.chains[i][1] - filled))
        dearer = max(bound, len(filled | self.chains[chain][1]))
        return [
            _Node(bound, next(self.ages), node.taken, node.spared | {chain}),
            _Node(dearer, next(self.ages), node.taken | {chain}, node.spared),
        ]

    def ordered(
        self, taken: Iterable[int], rest: Sequence[int]
    ) -> tuple[list[int] | None, set[int]]:
        """Return a legal order, one capture at a time; or else the chains that block one.

        Only the last point of an enclosed region can be suicide. Capturing a chain never makes
        another one harder to capture, so the first that can be taken may be.
        """
        problem = self.problem
        cells, line = problem.cells, list[int]()
        jobs = [sorted(self.chains[i][1]) for i in sorted(taken)]
        for batch in (jobs, [list(rest)]):
            while batch:
                for job in batch:
                    if after := self.filled(cells, job):
                        break
                else:
                    return None, self.chains_around(cells, (p for job in batch for p in job))
                batch.remove(job)
                cells = after[0]
                line += after[1]
        return line, set()

    def chains_around(self, cells: bytes, points: Iterable[int]) -> set[int]:
        """Return the chains that border the regions in which these points lie."""
        grid = self.problem.grid
        regions = regions_at(cells, grid, points, (EMPTY, self.problem.own))
        beside = {near for region in regions for p in region for near in grid.neighbours[p]}
        return {self.number[point] for point in beside if point in self.number}

    def filled(self, cells: bytes, points: list[int]) -> tuple[bytes, list[int]] | None:
        """Return the cells with own stones on all the points, and a legal order; or None."""
        problem, order = self.problem, []
        waiting = [point for point in points if cells[point] != problem.own]
        while waiting:
            for point in waiting:
                trial = bytearray(cells)
                if not execute(trial, problem.grid, None, problem.own, point).fault:
                    break
            else:
                return None
            cells = bytes(trial)
            waiting.remove(point)
            order.append(point)
        return cells, order


def vital_points(problem: Problem, tree: Tree, budget: int) -> tuple[list[int], bool]:
    """Return the points proved vital, and whether every other point is proved not to be."""
    if not tree.line:
        return [], tree.exact
    vital, complete, lines = list[int](), tree.exact, [tree.line]
    budget -= tree.work
    lifted = problem._replace(position=problem.position.without_ko())  # by the opposing move
    for point in stones_of(problem.cells, EMPTY):
        blocked = lifted.with_stones(opponent(problem.own), (point,))
        if any(replays(blocked, line) for line in lines):
            continue
        if budget < 0:
            return vital, False
        around = shortest_line(blocked, budget)
        budget -= around.work
        if around.lower_bound > len(tree.line):
            vital.append(point)
        elif around.line is not None and len(around.line) <= len(tree.line):
            lines.append(around.line)
        else:
            complete = False
    return vital, complete
