"""`batch.costs` with two stones, against one networkx query."""

import tracemalloc

import numpy as np
from common import networkx_query, problems, seconds, table

from goconnect import batch, connect

pairs = [problem for problem in problems() if len(problem["stones"]) == 2]
boards = np.array([problem["board"].to_array() for problem in pairs])
stones = np.array([connect(problem["board"], problem["stones"]).stones for problem in pairs])
peer, rows = networkx_query(), []
for n, threads in ((20_000, 1), (200_000, 1), (200_000, 2)):
    arrays = [array[np.arange(n) % len(pairs)] for array in (boards, stones)]
    spent = seconds(batch.costs, *arrays, threads=threads)
    tracemalloc.start()
    extra = -batch.costs(*arrays, threads=threads).nbytes + tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    rows.append(
        [
            f"{n:,}",
            threads,
            f"{spent * 1e3:.0f} ms",
            f"{peer * n / spent:.0f}",
            f"{extra / 1e6:.1f} MB",
        ]
    )
table(
    ["positions", "threads", "time", "positions in one networkx query", "memory beyond the arrays"],
    *rows,
)
