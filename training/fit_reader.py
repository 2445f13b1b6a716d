"""Refit the weights that order the reader's moves, and rewrite engines/reader/weights.h.

The reader works through links from half of the professional games, with its present weights. In a
sample of the positions that it meets, each candidate is then read out, and the new weights favour
those that work. The suite of connection problems plays no part.
"""

import ctypes
import subprocess
import sys
import tempfile
import textwrap
import zlib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
from scipy import optimize, sparse

from goconnect import load

from .pairs import nearby_pairs

LINKS, NODES, SCALE, STIFFNESS = 12000, 1200, 16, 6
ENGINES = Path(__file__).parents[1] / "engines"
HEADER = ENGINES / "reader" / "weights.h"


def compiled(folder):
    sources = [Path(__file__).with_suffix(".c"), ENGINES / "grid.c", *ENGINES.glob("reader/*.c")]
    command = ["gcc", "-O3", "-shared", "-fPIC", "-fno-semantic-interposition", f"-I{ENGINES}"]
    subprocess.run([*command, *sources, "-o", f"{folder}/fit.so"], check=True)
    return ctypes.CDLL(f"{folder}/fit.so")


def constant(name):
    return ctypes.c_int.in_dll(library, name).value


def harvest(number, pair):
    """Return the positions from one link in which some moves work and others do not."""
    board, colour, *ends = pair
    rows = np.zeros((constant("most_rows"), constant("row_length")), np.int16)
    a, b = (point.row * board.cols + point.col for point in ends)
    position = board.to_array().tobytes(), board.cols, 1 if colour == "black" else -1, a, b
    rows = rows[: library.harvest(*position, number % 2, NODES, rows.ctypes)]
    positions = [rows[rows[:, 0] == n] for n in np.unique(rows[:, 0])]
    return [rows for rows in positions if 0 < rows[:, 2].sum() < len(rows)]


def prior():
    """Return the rules of thumb that the fit starts from, and is drawn back to."""
    place, breath, theirs = [40, 32, 26, 22, 10, 0, 0], [-40, -6, 0, 3], [-20, -16, 0, 6, 8]
    vital, near, off = [50, 14, 5, 2, 2], [30, 10, 2, 1, 1], [10, 3, 0, 0, 0]
    weights = np.zeros(constant("trait_count"))
    for name, values in {
        "trait_breath": np.add.outer(np.add.outer(place, breath), theirs).ravel(),
        "trait_last": [12, 8, 4, 2, 0, -4],
        "trait_chain": np.repeat([vital, vital, near, off, vital, near, off], 5),
        "trait_rescue": [40, 20, 10, 5, 10, 5, 0, 0, 3],
    }.items():
        weights[constant(name) :][: len(values)] = values
    return weights / SCALE


def fit(positions):
    """Return the weights whose softmax is likeliest to draw a move that works."""
    rows, start = np.concatenate(positions), prior()
    group = np.repeat(np.arange(len(positions)), list(map(len, positions)))
    real, works = rows[:, 3:] < len(start), rows[:, 2]
    ends = np.r_[0, real.sum(axis=1).cumsum()]
    traits = sparse.csr_array((np.ones(ends[-1]), rows[:, 3:][real], ends), (len(rows), len(start)))
    rank = np.concatenate([np.arange(len(rows)) for rows in positions])
    stands_for = np.where((rank >= constant("tried")) & (works == 0), constant("one_in"), 1)

    def loss(change):
        odds = np.exp(traits @ (start + change)) * stands_for
        total, good = np.bincount(group, odds), np.bincount(group, odds * works)
        slope = traits.T @ (odds / total[group] - odds * works / good[group])
        return np.log(
            total / good
        ).sum() + STIFFNESS * change @ change, slope + 2 * STIFFNESS * change

    weights = start + optimize.minimize(loss, 0 * start, jac=True, method="L-BFGS-B").x
    scores = np.split(traits @ weights, np.cumsum(list(map(len, positions)))[:-1])
    first = np.mean(
        [rows[score.argmax(), 2] for rows, score in zip(positions, scores, strict=True)]
    )
    print(f"{len(positions)} positions; the first choice works in {first:.0%}")
    return np.rint(SCALE * weights).astype(int)


with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(2) as pool:
    library = compiled(folder)
    games = [load(path)[0] for path in sorted(Path(sys.argv[1]).glob("*.sgf"))]
    links = nearby_pairs(games, LINKS, seed=zlib.crc32(HEADER.read_bytes()), half=0, most_moves=4)
    found = [rows for positions in pool.map(harvest, range(LINKS), links) for rows in positions]
    tables = [fit([rows for rows in found if rows[0, 1] == mover]) for mover in (1, 2)]
body = "".join(
    textwrap.fill(", ".join(map(str, table)), 98, initial_indent="    {", subsequent_indent="     ")
    + "},\n"
    for table in tables
)
HEADER.write_text(
    "/* Written by training/fit_reader.py: the traits' weights, for owner and cutter. */\n"
    f"static const int16_t WEIGHTS[2][TRAITS] = {{\n{body}}};\n"
)
