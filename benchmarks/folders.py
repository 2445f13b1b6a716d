"""Annotating a folder on one core and on two, resuming a collection, and finding a game in one."""

import os
import re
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
WATCH = """import resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run(sys.argv[1:], capture_output=True, check=True)
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024)"""
typical = sorted(games().values(), key=lambda game: abs(len(game.moves) - 250))[:FEW]


def measured(*words):
    """Return a command's seconds, and the peak megabytes of its largest process."""
    # A child's peak starts at its parent's size, so a small process stands in between.
    printed = subprocess.check_output([sys.executable, "-c", WATCH, *COMMAND, *map(str, words)])
    return tuple(map(float, printed.split()))


def empty_the_store(scratch):
    os.environ["XDG_CACHE_HOME"] = tempfile.mkdtemp(dir=scratch)


def copies(count):
    """Each has another komi, or the store would take them for one game."""
    texts = cycle(re.sub(rb"KM\[.*?\]", b"", game.to_sgf()) for game in typical)
    return [next(texts).replace(b";", b";KM[%d]" % (n // len(typical)), 1) for n in range(count)]


def resuming(scratch):
    """Kill a collection's run at seven tenths of its time, and start it again."""
    source, whole, broken = (Path(scratch, f"{name}.sgf") for name in ("all", "whole", "broken"))
    source.write_bytes(b"".join(copies(FEW)))
    words = ["annotate", str(source), "--jobs", "1", "-o"]
    empty_the_store(scratch)
    unbroken, _ = measured(*words, whole)
    empty_the_store(scratch)
    with subprocess.Popen([*COMMAND, *words, broken], stdout=subprocess.DEVNULL) as first:
        time.sleep(0.7 * unbroken)
        first.kill()
    rest, _ = measured(*words, broken)
    same = broken.read_bytes() == whole.read_bytes()
    again, _ = measured(*words, broken)
    table(
        ["games", "unbroken", "after a kill at 70%", "share", "same bytes", "when finished"],
        [
            FEW,
            f"{unbroken:.1f} s",
            f"{rest:.1f} s",
            f"{rest / unbroken:.0%}",
            same,
            f"{again:.1f} s",
        ],
    )


with tempfile.TemporaryDirectory() as scratch:
    resuming(scratch)
    for files in (FEW, 10 * FEW):
        Path(scratch, str(files)).mkdir()
        for number, data in enumerate(copies(files)):
            Path(scratch, str(files), f"{number}.sgf").write_bytes(data)
    runs = {(FEW, 1): [], (FEW, 2): []}
    for files, jobs in [*runs] * ROUNDS + [(10 * FEW, 2)]:
        empty_the_store(scratch)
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
        path.write_bytes(b"".join(game.to_sgf() for _, game in zip(range(count), cycle(typical))))
        times.append(median(measured("show", path, "--game", count)[0] for _ in range(5)))
    table(
        ["`show`, one game", "the last of 3,000", "ratio"],
        [*(f"{spent:.2f} s" for spent in times), f"{times[1] / times[0]:.1f}"],
    )
