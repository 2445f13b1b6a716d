import json
import lzma
import sys

import pytest
from support import ROOT, SAMPLES

from goconnect import load

sys.path.append(str(ROOT))  # training/ is not installed; last, so as not to hide a built goconnect


@pytest.fixture(scope="session")
def record():
    """The sample game's opening, labelled as if the next moves were the best and stones secure."""
    (game,) = load(SAMPLES / "game-19x19.sgf")
    moves = [[colour[0].upper(), str(point)] for colour, point in game.moves]
    turns = range(61)
    owners = (game.board(turn).to_array()[::-1].ravel() for turn in turns)
    return {
        "id": "1",
        "ranks": ["5k", "5k"],
        "handicap": [],
        "moves": moves[: turns[-1]],
        "lead": [turn % 5 for turn in turns],
        "policy": [{moves[turn][1]: 0.6, moves[turn + 1][1]: 0.3} for turn in turns],
        "ownership": ["".join("049"[owner + 1] for owner in each) for each in owners],
    }


@pytest.fixture(scope="session")
def data_of(tmp_path_factory):
    """Return a function that makes a DATA folder of some records."""

    def make(records):
        folder, text = tmp_path_factory.mktemp("data"), "\n".join(map(json.dumps, records))
        for name in ("amateur", "stronger", "ladder"):
            (folder / f"{name}.jsonl.xz").write_bytes(lzma.compress(text.encode(), preset=0))
        return folder

    return make


@pytest.fixture(scope="session")
def data(data_of, record):
    """One game each for measuring, tuning and fitting."""
    return data_of([record] * 3)
