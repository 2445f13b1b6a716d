"""`connect` for every chain of a real position, against two approximations; and hard inputs."""

import random
import resource
import time
from statistics import mean, median

from common import installed, labelled, networkx_moves, problems, side_by_side, table, unit_edges

from goconnect import Board, connect


def rustworkx_moves(problem):
    import rustworkx as rx

    edges, terminals = unit_edges(problem)
    graph = rx.PyGraph()
    graph.add_nodes_from(range(problem["board"].rows * problem["board"].cols))
    graph.add_edges_from_no_data(edges)
    part = sorted(rx.node_connected_component(graph, terminals[0]))
    found = rx.steiner_tree(graph.subgraph(part), [part.index(t) for t in terminals], lambda _: 1.0)
    return found.num_edges() - len(terminals) + 1


def goconnect_moves(problem):
    return connect(problem["board"], problem["stones"]).moves


whole = [problem for problem in problems() if problem["all_chains"]]
solvers = {"networkx": networkx_moves, "rustworkx": rustworkx_moves, "goconnect": goconnect_moves}
if not installed("rustworkx", "rustworkx"):
    del solvers["rustworkx"]
times = dict(zip(solvers, side_by_side(solvers.values(), whole), strict=True))
rows = []
for name in solvers:
    spent = [f"{average(times[name]) * 1e3:.3f} ms" for average in (median, max)]
    rows.append([name, *spent, f"{median(times['networkx']) / median(times[name]):.1f}"])
head = ["solver", "median", "slowest", "times as fast"]
if labelled("steiner.jsonl", "the comparison with proved optima"):
    head += ["optimal", "stones too many"]
    for row, solve in zip(rows, solvers.values(), strict=True):
        excess = [solve(problem) - problem["moves"] for problem in whole]
        row += [f"{excess.count(0)} of {len(whole)}", f"{mean(excess):.1f}"]
table(head, *rows)

points = [(row, col) for row in range(19) for col in range(19)]
hard = {
    "50 scattered stones, 20 boards": [
        random.Random(seed).sample(points, 50) for seed in range(20)
    ],
    "knight's-move lattices of 36 to 72 stones, 3 boards": [
        [(r, c) for r, c in points if (r + slope * c) % period == 0]
        for slope, period in ((2, 5), (3, 8), (3, 10))
    ],
}
rows = []
for name, inputs in hard.items():
    spent, gaps = [], []
    for stones in inputs:
        start = time.perf_counter()
        found = connect(Board(), stones)
        spent.append(time.perf_counter() - start)
        gaps.append(found.moves - found.lower_bound)
    rows.append([name, gaps.count(0), max(gaps), f"{max(spent):.2f} s"])
table(["input", "proved", "widest gap to the bound", "slowest"], *rows)
print(f"Peak memory: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB")
