"""`connect` and `where` for 2 to 4 stones against networkx, and the command's start-up."""

import subprocess
import sys
from pathlib import Path
from statistics import median

from common import networkx_moves, problems, seconds, table

from goconnect import connect, where

rows = []
for count in (2, 3, 4):
    some = [problem for problem in problems() if len(problem["stones"]) == count]
    peer = median(seconds(networkx_moves, problem, runs=3) for problem in some)
    row = [count, f"{peer * 1e3:.2f} ms"]
    for ask in (connect, where):
        ours = median(seconds(ask, problem["board"], problem["stones"]) for problem in some)
        row += [f"{ours * 1e6:.1f} µs", f"{peer / ours:.0f}"]
    rows.append(row)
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
