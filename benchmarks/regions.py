"""Questions 1 and 2, on the empty board and on real positions."""

import time

from common import networkx_query, problems, table

from goconnect import Board, where

peer = networkx_query()
real = [problem for problem in problems() if problem["all_chains"]]
quarter = [(row, col) for row in range(10) for col in range(row + 1)]
cases = {
    "2, empty board, k 0 to 36": [
        (Board(), [stone], k, "b") for stone in quarter for k in range(37)
    ],
    **{
        f"{question}, real positions, k {ks[0]} to {ks[-1]}": [
            (p["board"], p["stones"][: question - 1], k, p["colour"])
            for p in real[::step]
            for k in ks
        ]
        for question, ks, step in (
            (2, range(7), 1),
            (2, (10, 15, 20), 4),
            (1, range(7), 4),
            (1, (10, 20, 30), 12),
        )
    },
}
rows = []
for name, inputs in cases.items():
    times, proved = [], 0
    for board, stones, k, colour in inputs:
        start = time.perf_counter()
        proved += where(board, stones, k, colour=colour).optimal
        times.append(time.perf_counter() - start)
    rows.append(
        [name, f"{proved} of {len(inputs)}", f"{max(times):.3f} s", f"{max(times) / peer:.0f}"]
    )
table(["question", "proved optimal", "slowest", "in networkx queries"], *rows)
