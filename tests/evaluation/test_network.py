"""The built-in evaluator: its planes, its answers, and that it keeps to itself."""

import json
import multiprocessing
import os
import subprocess
import sys

import numpy as np
import pytest
from support import DATA, drawn, needs_c, needs_data

from goconnect import Board, estimate
from goconnect.base.colours import BLACK, WHITE
from goconnect.board.board import position_of
from goconnect.solvers.evaluation import built_in
from goconnect.solvers.evaluation.evaluator import Evaluator
from goconnect.solvers.evaluation.planes import PLANES, describe

pytestmark = needs_c
OWN, OTHER, ONE_LIBERTY, TWO_LIBERTIES, KO, IN_LADDER, STARTS_LADDER = 1, 2, 3, 4, 7, 8, 9
OWN_SELF_ATARI, LEGAL = 10, PLANES


def marked(board, to_play, plane):
    bits = describe(position_of(board), to_play)[0][::-1]
    return {f"{'ABCDEFGHJ'[col]}{row + 1}" for row, col in np.argwhere(bits >> plane & 1)}


def test_the_planes_of_a_ladder():
    board = Board(9, black="C5 D6 E6 D4", white="D5 E5").play("b", "F5")
    assert marked(board, WHITE, OWN) == marked(board, BLACK, OTHER) == {"D5", "E5"}
    assert marked(board, WHITE, ONE_LIBERTY) == marked(board, WHITE, IN_LADDER) == {"D5", "E5"}
    broken = board.play("w", "G2").play("w", "C2").play("w", "F2").play("w", "D2")
    assert marked(broken, WHITE, IN_LADDER) == set()


def test_the_planes_of_a_ko():
    board = drawn("""
        . . . . .
        . X O . .
        X O . O .
        . X O . .
        . . . . .""").play("b", "C3")
    assert marked(board, WHITE, KO) == {"B3"} and "B3" not in marked(board, WHITE, LEGAL)
    assert marked(board, BLACK, KO) == set() and "B3" in marked(board, BLACK, LEGAL)
    assert marked(board, BLACK, ONE_LIBERTY) == {"C3"}


@needs_data
def test_the_reference_positions():
    """The reference is in floating point. The bounds allow for rounding, on any processor."""
    same_move = []
    for line in (DATA.parent / "evaluator/expected.jsonl").read_text().splitlines():
        case = json.loads(line)
        size, ko = case["size"], case["ko"]
        cells = np.array([(0, 1, -1)[int(cell)] for cell in case["cells"]]).reshape(size, size)
        position = position_of(Board.from_array(cells[::-1]))
        if ko >= 0:
            position = position._replace(ko=(size - 1 - ko // size) * size + ko % size)
        bits = describe(position, BLACK)[0].ravel() % (1 << PLANES)
        assert bits.tolist() == [each % (1 << PLANES) for each in case["bits"]]
        policy, lead, ownership = built_in()(position, BLACK)
        policy, ownership = (
            t[: size**2].reshape(size, -1)[::-1].ravel() for t in (policy, ownership)
        )
        assert lead + cells.sum() == pytest.approx(case["score"], abs=2.5)
        assert abs(ownership - case["ownership"]).mean() < 0.02
        assert abs(policy - case["policy"][: size**2]).max() < 0.1
        same_move.append(policy.argmax() == np.argmax(case["policy"][: size**2]))
    assert np.mean(same_move) > 0.8


def test_what_any_player_knows():
    """The first move is worth about a komi, is played in a corner, and four stones are more."""
    empty = estimate(Board(19), to_play="black", komi=6.5)
    assert abs(empty.lead) < 2 and all(min(x, 18 - x) in (2, 3) for x in empty.moves[0])
    assert 35 < estimate(Board(19, black="D4 D16 Q4 Q16"), to_play="white").lead < 60


@pytest.mark.parametrize("size", [9, (9, 13)])
def test_a_varied_orientation_is_turned_back(size):
    """Each stone that is added gives another orientation."""
    leads = set()
    for extra in range(8):
        far = [f"{column}9" for column in "ABCDEFGH"[:extra]]
        board = Board(
            size, black=["B3", "C2", "D2", "E2", "C4", "D4", "E4", *far], white="C3 D3 E3"
        )
        position = position_of(board)
        given, varied = (built_in(way)(position, BLACK) for way in ("given", "varied"))
        assert ((varied.policy > 0) == (given.policy > 0)).all()
        assert abs(varied.ownership - given.ownership).mean() < 0.15
        leads.add(varied.lead == given.lead)
    assert leads == {True, False}


def test_a_position_is_evaluated_once():
    asked = []
    evaluator = Evaluator(lambda queries: [asked.append(query) for query in queries])
    position = position_of(Board(9))
    evaluator.many([(position, BLACK), (position, WHITE), (position, BLACK)])
    evaluator(position, WHITE)
    assert asked == [(position, BLACK), (position, WHITE)]


def lead_on(size):
    return estimate(Board(size), to_play="black").lead


@pytest.mark.skipif(sys.platform != "linux", reason="it forks")
@pytest.mark.filterwarnings("ignore:.*fork")
def test_it_works_after_a_fork():
    here = lead_on(9)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(lead_on, (9,)).get(60) == here


WATCHED = """
import glob, os, time
from goconnect import Board, estimate
estimate(Board(9), to_play="black")
for _ in range(20):
    time.sleep(0.05)
    links = [os.path.realpath(path) for path in glob.glob("/proc/self/fd/*") if int(path[14:]) > 2]
    assert not any("socket" in link for link in links), links
print(len(os.listdir("/proc/self/task")))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")
def test_it_opens_no_connection_starts_no_thread_and_writes_no_identifier(tmp_path):
    kept = {name: os.environ[name] for name in ("PATH", "PYTHONPATH") if name in os.environ}
    env = kept | {"HOME": str(tmp_path), "TMPDIR": str(tmp_path), "OPENBLAS_NUM_THREADS": "1"}
    threads = subprocess.check_output([sys.executable, "-c", WATCHED], env=env, cwd=tmp_path)
    assert (int(threads), list(tmp_path.iterdir())) == (1, [])


@pytest.mark.parametrize(
    ("words", "status"),
    [
        ("estimate --to-play b", 2),
        ("score", 2),
        ("fate C3 --black C3", 0),
        ("where --stones C3", 0),
    ],
)
def test_without_the_runtime_only_what_needs_it_fails_and_in_one_line(words, status):
    script = "import sys; sys.modules['onnxruntime'] = None; import goconnect.__main__"
    command = [sys.executable, "-c", script, *words.split(), "--size", "9"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert (done.returncode, done.stderr.count("\n")) == (status, status // 2)
    assert "needs onnxruntime" in done.stderr if status else done.stdout
