"""Positions for tests, and slow, plain answers that share no code with the product."""

import contextlib
import io
import json
import os
import shlex
import shutil
import subprocess
import sys
import tarfile
import zipfile
from itertools import combinations
from pathlib import Path

import numpy as np
import pytest
from hypothesis import settings
from hypothesis import strategies as st

from goconnect import Board, Game, GoConnectError, estimate, load
from goconnect.apps.cli import main
from goconnect.base import kernels
from goconnect.board.board import position_of
from goconnect.review.facts.turns import turns_of
from goconnect.sgf.game import record_of
from goconnect.sgf.record import Record

ROOT = Path(__file__).parent.parent
SAMPLES = ROOT / "sgf_samples"
DATA = ROOT.parent / "shared" / "data"
THOROUGH = bool(os.environ.get("THOROUGH"))
slow = pytest.mark.skipif(not THOROUGH, reason="a long test; THOROUGH=1 runs it")
needs_data = pytest.mark.skipif(not DATA.is_dir(), reason="the shared test data is absent")
KATAGO = os.environ.get("KATAGO")  # starts a real one, given the word `analysis` or `gtp`
needs_katago = pytest.mark.skipif(not KATAGO, reason="KATAGO does not name a real KataGo")
needs_c = pytest.mark.skipif(not kernels.available, reason="the C kernels are not built")


def records(name):
    return [json.loads(line) for line in (DATA / name).read_text().splitlines()]


def examples(count):
    """Return the settings for a property test: this many examples, or a tenth in a quick run."""
    return settings(max_examples=count if THOROUGH else max(count // 10, 3))


def run_process(*arguments, **options):
    command = [sys.executable, "-m", "goconnect", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=False, **options)


def run(*arguments, input="", cwd="."):
    """Run the command line in this process, which takes a hundredth of the time of a new one."""
    given = input if isinstance(input, bytes) else input.encode()
    streams = [io.TextIOWrapper(io.BytesIO(data), "utf-8") for data in (given, b"", b"")]
    with pytest.MonkeyPatch.context() as patch, pytest.raises(SystemExit) as ending:
        patch.chdir(cwd)
        patch.setattr(sys, "argv", ["goconnect", *map(str, arguments)])
        for name, stream in zip(("stdin", "stdout", "stderr"), streams, strict=True):
            patch.setattr(sys, name, stream)
        main()
    for stream in streams:
        stream.seek(0)
    printed = (stream.read() for stream in streams[1:])
    return subprocess.CompletedProcess(arguments, ending.value.code or 0, *printed)


def game_on(board, moves):
    """Return the game that starts from the board, and goes on with these nodes of SGF."""
    return load(Record.of_position(position_of(board)).data.strip()[:-1] + moves + b")")[0]


def turns_on(board, moves):
    return list(turns_of(record_of(game_on(board, moves))))


def turn_on(board, move):
    (turn,) = turns_on(board, move)
    return turn


def drawn(text):
    """Return the board in a drawing of X, O and dots."""
    rows = [["O.X".index(c) - 1 for c in line.split()] for line in text.strip().splitlines()]
    return Board.from_array(rows, origin="upper")


def names(points):
    return sorted(map(str, points))


def empties(board):
    return {(int(r), int(c)) for r, c in np.argwhere(board.to_array() == 0)}


def beside(point):
    row, col = point
    return (row - 1, col), (row + 1, col), (row, col - 1), (row, col + 1)


def reach(start, points):
    seen, stack = {start}, [start]
    while stack:
        for near in beside(stack.pop()):
            if near in points and near not in seen:
                seen.add(near)
                stack.append(near)
    return seen


def joins(board, stones, line, colour="black"):
    """Return whether the line is on distinct empty points and makes the stones one chain."""
    playable = len(set(line)) == len(line) and set(line) <= empties(board) - set(stones)
    return playable and set(stones) <= reach(stones[0], {*board.stones(colour), *stones, *line})


def brute_moves(board, stones, colour="black"):
    """Return the fewest moves by trying every set of empty points, smallest first."""
    own, free = {*board.stones(colour), *stones}, empties(board) - set(stones)
    part = reach(stones[0], own | free)
    if not set(stones) <= part:
        return None
    for size in range(len(free) + 1):
        for line in combinations(free & part, size):
            if set(stones) <= reach(stones[0], own.union(line)):
                return size
    raise AssertionError


@st.composite
def positions(draw, sides=(2, 4), named=(1, 4), cells=(0, 0, 0, 1, -1)):
    """Draw a board and some points that are empty or black."""
    rng = np.random.default_rng(draw(st.integers(0, 2**32)))
    array = rng.choice(cells, size=(draw(st.integers(*sides)), draw(st.integers(*sides))))
    count = min(draw(st.integers(*named)), array.size)
    stones = [divmod(int(p), array.shape[1]) for p in rng.choice(array.size, count, replace=False)]
    for stone in stones:
        array[stone] = abs(array[stone])
    return Board.from_array(array), stones


def lawful(case):
    """Return whether every chain of a drawn position has a liberty, with its named stones."""
    array = case[0].to_array().copy()
    array[tuple(zip(*case[1], strict=True)) or (slice(0),)] = 1
    board = Board.from_array(array)
    return all(board.liberties(chain[0]) for colour in "bw" for chain in board.chains(colour))


def images(board, stones):
    """Yield (board, stones, colour) under the 8 symmetries, with the colours as is and swapped."""
    labels = np.zeros((board.rows, board.cols), int)
    for number, stone in enumerate(stones, 1):
        labels[stone] = number
    both = np.stack([board.to_array(), labels], axis=-1)
    for turned in (np.rot90(side, turns) for side in (both, both[::-1]) for turns in range(4)):
        moved = [
            tuple(map(int, np.argwhere(turned[..., 1] == n + 1)[0])) for n in range(len(stones))
        ]
        yield Board.from_array(turned[..., 0]), moved, "black"
        yield Board.from_array(-turned[..., 0]), moved, "white"


def successors(board, colour, area=None):
    """Yield each legal move, within the area if one is given, with the position after it."""
    for point in sorted(empties(board) if area is None else empties(board) & area):
        with contextlib.suppress(GoConnectError):
            yield point, board.play(colour, point)


def is_one_chain(board, stones, colour="black"):
    own = set(board.stones(colour))
    return stones[0] in own and set(stones) <= reach(stones[0], own)


GNUGO = shutil.which("gnugo") or shutil.which("gnugo", path="/usr/games")
needs_gnugo = pytest.mark.skipif(not GNUGO, reason="GNU Go is not installed")


def zipped(files):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


def tarred(files):
    with tarfile.open(fileobj=(data := io.BytesIO()), mode="w") as archive:
        for name, content in files.items():
            item = tarfile.TarInfo(name)
            item.size = len(content)
            archive.addfile(item, io.BytesIO(content))
    return data.getvalue()


def fake_katago(*arguments):
    """Return the command for a stand-in, which tests/review/fake_katago.py explains."""
    return shlex.join([sys.executable, str(ROOT / "tests/review/fake_katago.py"), *arguments])


# Black leaves E5 open at move 1, and White cuts there at move 2.
LEFT_OPEN = b"(;SZ[9]PB[kyu]PW[kyu 2]AB[de][df][fe][ff]AW[ef][eg][eh][ei][ed][ec][eb];B[aa];W[ee])"


def strong_game(slip=None, **info):
    """A 9x9 game of the network's own moves, but for one in the corner at the number `slip`."""
    game = Game.from_moves([], size=9)
    for number, colour in enumerate(("black", "white") * 16, 1):
        move = "A1" if number == slip else estimate(game.board(), to_play=colour).moves[0]
        game = Game.from_moves([*game.moves, (colour, move)], size=9, info=info)
    return game
