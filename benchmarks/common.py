"""What the benchmarks share: the data, the clock, and the peers."""

import json
import sys
import time
from itertools import combinations
from pathlib import Path
from statistics import median

import networkx as nx
from networkx.algorithms.approximation import steiner_tree

from goconnect import Board
from goconnect.board.board import position_of

DATA = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parents[2] / "shared" / "data"


def problems():
    """Return the problems of steiner.jsonl, each with its Board."""
    records = map(json.loads, (DATA / "steiner.jsonl").read_text().splitlines())
    return [r | {"board": Board(black=r["black"], white=r["white"])} for r in records]


def seconds(call, *arguments, runs=5, **options):
    """Return the median time of a call."""
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        call(*arguments, **options)
        times.append(time.perf_counter() - start)
    return median(times)


def unit_edges(problem):
    """Return the edges and terminals of the exact reduction that the peers need."""
    board = problem["board"]
    cells = board.to_array().ravel().tolist()
    near = position_of(board).grid.neighbours
    edges = [(p, q) for p in range(361) if not cells[p] for q in near[p] if q > p and not cells[q]]
    named, terminals = set(position_of(board).grid.indices(problem["stones"])), []
    for chain in board.chains(problem["colour"]):
        stones = [row * 19 + col for row, col in chain]
        liberties = {q for p in stones for q in near[p] if not cells[q]}
        if named.isdisjoint(stones):
            edges += combinations(liberties, 2)
        else:
            terminals.append(stones[0])
            edges += [(stones[0], q) for q in liberties]
    return edges, terminals


def networkx_moves(problem):
    """Return networkx's approximate answer, graph building included."""
    edges, terminals = unit_edges(problem)
    graph = nx.Graph(edges)
    graph.remove_nodes_from(set(graph) - nx.node_connected_component(graph, terminals[0]))
    return steiner_tree(graph, terminals).number_of_edges() - len(terminals) + 1


def networkx_query():
    """Return the median time of networkx on the problems with two stones."""
    pairs = [problem for problem in problems() if len(problem["stones"]) == 2]
    return median(seconds(networkx_moves, problem, runs=3) for problem in pairs)


def table(*rows):
    """Print a Markdown table whose first row is its head."""
    for row in (rows[0], ["---"] * len(rows[0]), *rows[1:]):
        print("| " + " | ".join(map(str, row)) + " |")
    print()
