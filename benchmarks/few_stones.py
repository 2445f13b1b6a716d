"""`connect` and `where` for 2 to 4 stones against networkx, and the command's start-up."""

import subprocess
import sys
from pathlib import Path
from statistics import median

from common import networkx_moves, problems, seconds, side_by_side, table

from goconnect import connect, where

calls = [
    networkx_moves,
    lambda problem: connect(problem["board"], problem["stones"]),
    lambda problem: where(problem["board"], problem["stones"]),
]
rows = []
for count in (2, 3, 4):
    if some := [problem for problem in problems() if len(problem["stones"]) == count]:
        peer, *ours = map(median, side_by_side(calls, some))
        rows.append([count, f"{peer * 1e3:.2f} ms"])
        for spent in ours:
            rows[-1] += [f"{spent * 1e6:.1f} µs", f"{peer / spent:.0f}"]
table(["stones", "networkx", "`connect`", "times as fast", "`where`", "times as fast"], *rows)

command = [Path(sys.executable).with_name("goconnect"), "where", "--stones", "D4,Q16"]
ours, peer = (
    seconds(subprocess.run, words, runs=30, check=True, capture_output=True)
    for words in (command, [sys.executable, "-c", "import numpy"])
)
table(
    ["`goconnect where --stones D4,Q16`", '`python -c "import numpy"`', "ratio"],
    [f"{ours * 1e3:.0f} ms", f"{peer * 1e3:.0f} ms", f"{ours / peer:.2f}"],
)
