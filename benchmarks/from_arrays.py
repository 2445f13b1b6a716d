"""A bot's whole call, from its array to the number, for one position and for batches."""

import tracemalloc
from collections import deque
from statistics import mean, median

import numpy as np
from common import networkx_moves, networkx_query, problems, seconds, side_by_side, table

from goconnect import Board, batch, connect, connect_all
from goconnect.board.board import position_of


def two_stones(problem, kind="int8"):
    return connect(Board.from_array(problem[kind]), problem["stones"]).moves


def every_chain(problem):
    return connect_all(Board.from_array(problem["int8"]), problem["colour"]).moves


def breadth_first(problem):
    """The simple baseline: a 0-1 breadth-first search, in which own stones cost nothing."""
    cells, neighbours = problem["int8"].ravel().tolist(), problem["neighbours"]
    start, goal = problem["ends"]
    own, seen, queue = cells[start], {start}, deque([(start, 0)])
    while queue:
        point, moves = queue.popleft()
        for near in neighbours[point]:
            if near == goal:
                return moves
            if near not in seen:
                seen.add(near)
                if cells[near] == own:
                    queue.appendleft((near, moves))
                elif not cells[near]:
                    queue.append((near, moves + 1))
    return None


def prepared(problem):
    """Add the arrays, and what a bot with its own search would have at hand."""
    grid, array = position_of(problem["board"]).grid, problem["board"].to_array()
    arrays = {kind: array.astype(kind) for kind in ("int8", "float32")}
    ends = grid.indices(problem["stones"])
    return problem | arrays | {"neighbours": grid.neighbours, "ends": ends}


def compare(question, solvers, given):
    """Print each solver's times, and how many times as long they are as the first one's."""
    times, rows = side_by_side(solvers.values(), given), []
    for name, spent in zip(solvers, times, strict=True):
        rows.append([name, *(f"{f(spent) * 1e6:,.1f} µs" for f in (median, mean))])
        rows[-1] += [f"{f(spent) / f(times[0]):.1f}" for f in (median, mean)]
    table([question, "median", "mean", "ratio of medians", "ratio of means"], *rows)


whole = [prepared(problem) for problem in problems() if problem["all_chains"]]
compare("every chain", {"`connect_all`": every_chain, "networkx": networkx_moves}, whole)

pairs = [prepared(problem) for problem in problems() if len(problem["stones"]) == 2]
solvers = {
    "`connect`": two_stones,
    "`connect`, from float32": lambda problem: two_stones(problem, "float32"),
    "breadth-first search in plain Python": breadth_first,
    "networkx": networkx_moves,
}
assert all(len({solve(problem) for solve in solvers.values()}) == 1 for problem in pairs)
print(f"Every solver gives the same answers to the {len(pairs)} problems with two stones.\n")
compare("two stones", solvers, pairs)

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
