"""Annotating a folder on one core and on two, and finding one game in a large collection."""

import os
import subprocess
import sys
import tempfile
import time
from itertools import cycle
from pathlib import Path
from statistics import median

from common import games, table

FEW, ROUNDS = 30, 3
COMMAND = [sys.executable, "-m", "goconnect"]
longest = sorted(games().values(), key=lambda game: abs(len(game.moves) - 250))[:FEW]


def measured(*words):
    """Return a command's seconds, and the peak megabytes of its largest process."""
    start = time.perf_counter()
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    process = subprocess.Popen([*COMMAND, *map(str, words)], **quiet)
    _, process.returncode, usage = os.wait4(process.pid, 0)
    assert process.returncode == 0, words
    return time.perf_counter() - start, usage.ru_maxrss / 1024


with tempfile.TemporaryDirectory() as scratch:
    for files in (FEW, 10 * FEW):
        Path(scratch, str(files)).mkdir()
        for number, game in zip(range(files), cycle(longest)):
            Path(scratch, str(files), f"{number}.sgf").write_bytes(game.to_sgf())
    runs = {(FEW, 1): [], (FEW, 2): []}
    for files, jobs in [*runs] * ROUNDS + [(10 * FEW, 2)]:
        found = measured("annotate", Path(scratch, str(files)), "--fast", "--force", "--jobs", jobs)
        runs.setdefault((files, jobs), []).append(found)
    rows, base = [], median(spent for spent, _ in runs[FEW, 1]) / FEW
    for (files, jobs), found in runs.items():
        spent, memory = map(median, zip(*found, strict=True))
        rows.append(
            [files, jobs, f"{spent:.1f} s", f"{base * files / spent:.2f}", f"{memory:.0f} MB"]
        )
    table(["files", "`--jobs`", "time", "speed, against one core", "largest process"], *rows)

    times = []
    for count in (1, 3000):
        path = Path(scratch, "collection.sgf")
        path.write_bytes(b"".join(game.to_sgf() for _, game in zip(range(count), cycle(longest))))
        times.append(median(measured("show", path, "--game", count)[0] for _ in range(5)))
    table(
        ["`show`, one game", "the last of 3,000", "ratio"],
        [*(f"{spent:.2f} s" for spent in times), f"{times[1] / times[0]:.1f}"],
    )
