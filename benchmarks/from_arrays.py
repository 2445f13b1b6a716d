"""A bot's whole call, from its array to the number, for one position and for batches."""

import tracemalloc
from statistics import median

import numpy as np
from common import networkx_moves, networkx_query, problems, seconds, side_by_side, table

from goconnect import Board, batch, connect, connect_all


def two_stones(problem):
    return connect(Board.from_array(problem["array"]), problem["stones"]).moves


def every_chain(problem):
    return connect_all(Board.from_array(problem["array"]), problem["colour"]).moves


pairs = [problem for problem in problems() if len(problem["stones"]) == 2]
whole = [problem for problem in problems() if problem["all_chains"]]
rows = []
for name, ask, some, kind in (
    ("`connect`, two stones", two_stones, pairs, "int8"),
    ("`connect`, two stones", two_stones, pairs, "float32"),
    ("`connect_all`", every_chain, whole, "int8"),
):
    given = [problem | {"array": problem["board"].to_array().astype(kind)} for problem in some]
    peer, ours = map(median, side_by_side([networkx_moves, ask], given))
    rows.append([name, kind, f"{peer * 1e3:.2f} ms", f"{ours * 1e6:.1f} µs", f"{peer / ours:.0f}"])
table(["from an array to `.moves`", "array", "networkx", "goconnect", "times as fast"], *rows)

pairs = [problem for problem in pairs if problem["board"].rows == pairs[0]["board"].rows]
boards = np.array([problem["board"].to_array() for problem in pairs])
stones = np.array([connect(problem["board"], problem["stones"]).stones for problem in pairs])
rows = []
for n, threads in ((20_000, 1), (200_000, 1), (200_000, 2)):
    arrays = [array[np.arange(n) % len(pairs)] for array in (boards, stones)]
    peer, spent = networkx_query(), seconds(batch.costs, *arrays, threads=threads)
    tracemalloc.start()
    extra = -batch.costs(*arrays, threads=threads).nbytes + tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    each, memory = f"{spent / n * 1e6:.2f} µs", f"{extra / 1e6:.1f} MB"
    rows.append([f"{n:,}", threads, each, f"{peer * n / spent:,.0f}", memory])
table(
    ["`batch.costs`", "threads", "each", "positions in one networkx query", "further memory"], *rows
)
