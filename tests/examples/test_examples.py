import runpy
import subprocess
import sys

import numpy as np
import pytest
import recipes
from sgfmill import boards
from support import GNUGO, ROOT, needs_c, needs_gnugo, slow

from goconnect import Board, load, where

MOVES = [(0, 1), (2, 6), (7, 3)]  # black, white, black, as (row from the bottom, column)
EXPECTED = Board(9, black="B1 D8", white="G3")


def test_sgfmill():
    board = boards.Board(9)
    for move, colour in zip(MOVES, "bwb", strict=True):
        board.play(*move, colour)
    assert recipes.from_sgfmill(board) == EXPECTED


def test_open_spiel():
    state = pytest.importorskip("pyspiel").load_game("go(board_size=9)").new_initial_state()
    for move in ("B b1", "W g3", "B d8"):
        state.apply_action(state.string_to_action(move))
    assert recipes.from_open_spiel(state) == EXPECTED


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("count", [2, 3])
def test_pettingzoo(count):
    env = pytest.importorskip("pettingzoo.classic.go.go").env(board_size=9)
    env.reset()
    for row, col in MOVES[:count]:
        env.step((8 - row) * 9 + col)
    board = recipes.from_pettingzoo(env.last()[0], "black" if count % 2 else "white")
    assert board == Board(9, black=MOVES[:count:2], white="G3")


def test_katago_planes():
    features = np.zeros((22, 19, 19), np.float32)
    features[0, :9, :9] = features[1, 6, 6] = features[2, 8, 1] = features[2, 1, 3] = 1
    assert recipes.from_katago(features, "white") == EXPECTED


def test_cost_planes():
    planes = recipes.cost_planes([EXPECTED.to_array()], [MOVES[::2]])
    least = where(EXPECTED, "B1 D8").k
    assert planes.shape == (1, 4, 9, 9)
    for extra, plane in enumerate(planes[0]):
        assert np.array_equal(plane, where(EXPECTED, "B1 D8", least + extra).mask)


@needs_c
@needs_gnugo
@slow
def test_the_bot_finishes_a_legal_game(tmp_path):
    engine = [GNUGO, "--mode", "gtp", "--level", "1", "--seed", "1"]
    subprocess.run(
        [sys.executable, ROOT / "examples/bot.py", tmp_path / "g.sgf", *engine], check=True
    )
    (game,) = load(tmp_path / "g.sgf")
    assert not game.warnings
    assert game.info["RE"][:2] in ("B+", "W+")
    assert sum(point is not None for _, point in game.moves[::2]) > 8


@needs_c
def test_group_planes():
    planes = recipes.group_planes(Board(black="K10 K12 L13", white="J11 L11"), "white")
    assert planes.shape == (6, 19, 19)
    assert (planes[3, 11, 9], planes[3, 9, 9]) == pytest.approx(np.log([3, 2]))
    assert np.argwhere(planes[4]).tolist() == np.argwhere(planes[5]).tolist() == [[10, 9]]
    assert np.count_nonzero(planes[0]) == 2


@needs_c
def test_the_bot_repeats_no_position():
    choose, board = runpy.run_path(str(ROOT / "examples/bot.py"))["choose_move"], Board(9)
    first = choose(board, "black", set())
    assert choose(board, "black", {board.play("black", first)}) not in (first, None)
