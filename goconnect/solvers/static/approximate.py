"""The networkx engine: Mehlhorn's 2-approximation on an exact reduction to unit edges.

networkx ignores node weights. So each named chain becomes one node, and each other own chain a
clique on its liberties; then moves = edges - (named chains - 1).
"""

from __future__ import annotations

from itertools import combinations

import networkx as nx
from networkx.algorithms.approximation import steiner_tree

from ...base.colours import EMPTY
from ...board.chains import chains_at, flood, liberties
from ..problem import Problem, Tree, no_tree


def tree(problem: Problem) -> Tree:
    """Return a tree with at most twice the fewest edges, and a true lower bound on the moves."""
    cells, grid = problem.cells, problem.grid
    # steiner_tree raises on a component without terminals, and may miss a terminal in another.
    part = sorted(flood(cells, grid, problem.stones[0], (EMPTY, problem.own)))
    named = set(problem.stones)
    if not named.issubset(part):
        return no_tree("networkx")

    graph: nx.Graph[int] = nx.Graph()
    empty = [point for point in part if cells[point] == EMPTY]
    graph.add_edges_from((p, q) for p in empty for q in grid.neighbours[p] if cells[q] == EMPTY)
    terminals = []
    for chain in chains_at(cells, grid, (point for point in part if cells[point] != EMPTY)):
        around = sorted(liberties(cells, grid, chain))
        if named.isdisjoint(chain):
            graph.add_edges_from(combinations(around, 2))
        else:
            terminals.append(chain[0])
            graph.add_edges_from((chain[0], point) for point in around)
    count = len(terminals)
    if count == 1:
        return Tree((), 0, "networkx")

    found = steiner_tree(graph, terminals, method="mehlhorn")
    line = sorted(point for point in found if cells[point] == EMPTY)
    steps = nx.single_source_shortest_path_length(graph, terminals[0])
    # The guarantee is 2 - 2/count times the optimum, and no tree is shorter than a path in it.
    guaranteed = -(-(len(line) + count - 1) * count // (2 * count - 2))
    edges = max(guaranteed, max(steps[terminal] for terminal in terminals))
    return Tree(line, max(1, edges - (count - 1)), "networkx")
