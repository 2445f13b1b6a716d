import pickle
import random

import numpy as np
import pytest
from sgfmill import boards
from support import drawn, names

from goconnect import Board, GoConnectError, Point

KO = drawn("""
    . X O .
    X O . O
    . X O .
""")


def test_points_count_from_the_bottom_left_and_skip_column_i():
    board = Board((10, 5), black=["a1", (4, 8)], white="K2")
    assert board.stones("b") == ((0, 0), (4, 8))
    assert str(Point(4, 8)) == "J5"
    assert board.to_array()[1, 9] == -1
    assert Board.from_array(board.to_array()[::-1], origin="upper") == board


def test_chains():
    board = Board(5, black="A1 A2 B3 C3", white="B2")
    assert [names(chain) for chain in board.chains("black")] == [["A1", "A2"], ["B3", "C3"]]


def test_a_ko_may_not_be_retaken_at_once_but_may_be_filled():
    taken = KO.play("b", "C2")
    assert str(taken.ko) == "B2"
    with pytest.raises(GoConnectError, match="ko"):
        taken.play("w", "B2")
    assert (1, 1) in taken.play("b", "B2").stones("b")
    assert taken.play("w", "pass").play("b", None).play("w", "B2").to_array()[1, 2] == 0


@pytest.mark.parametrize(("point", "cause"), [("A1", "suicide"), ("A2", "on a stone")])
def test_illegal_moves(point, cause):
    with pytest.raises(GoConnectError, match=cause):
        Board(3, black="A2 B1").play("w", point)


@pytest.mark.parametrize("seed", range(10))
def test_random_games_match_sgfmill(seed):
    rng, board, peer = random.Random(seed), Board(5), boards.Board(5)
    for _ in range(300):
        colour, point = rng.choice("bw"), (rng.randrange(5), rng.randrange(5))
        if peer.get(*point) or point == board.ko:
            continue
        after = peer.copy()
        ko = after.play(*point, colour)
        if after.get(*point) is None:
            with pytest.raises(GoConnectError, match="suicide"):
                board.play(colour, point)
            continue
        board, peer = board.play(colour, point), after
        assert np.array_equal(board.to_array(), Board.from_sgfmill(peer).to_array())
        assert board.ko == ko


@pytest.mark.parametrize(
    "make",
    [
        lambda: Board(1),
        lambda: Board(26),
        lambda: Board("19"),
        lambda: Board(9, black="K1"),
        lambda: Board(9, black=[(-1, 0)]),
        lambda: Board(9, black=[(0.5, 0)]),
        lambda: Board(9, black=3),
        lambda: Board(9, black="A1", white="A1"),
        lambda: Board(9, black="A1", ko="A1"),
        lambda: Board(9).play("red", "A1"),
        lambda: Board.from_array([[0, 2], [0, 0]]),
        lambda: Board.from_array([[0, 0], [0]]),
        lambda: Board.from_array(np.zeros((3, 3)), origin="top"),
        lambda: Board.from_sgfmill(None),
    ],
)
def test_bad_input(make):
    with pytest.raises(GoConnectError):
        make()


def test_a_board_is_a_value():
    board = KO.play("b", "C2")
    assert eval(repr(board)) == board == pickle.loads(pickle.dumps(board))
    assert len({board, KO, KO.play("b", "C2")}) == 2
    with pytest.raises(AttributeError):
        board.cols = 3


@pytest.mark.parametrize("kind", ["i1", "i2", "i4", "i8", ">i4", "f2", "f4", "f8"])
def test_any_array_in_any_layout(kernel, kind):
    array = np.random.default_rng(0).integers(-1, 2, (14, 10)).astype(kind)
    for view in (array, array.T, array[::2, ::-1], np.broadcast_to(array[0], (3, 10))):
        assert np.array_equal(Board.from_array(view).to_array(), view)
        assert np.array_equal(Board.from_array(view, origin="upper").to_array(), view[::-1])
    for odd in (2, -128, *([0.5, np.nan, np.inf] if "f" in kind else [257] * (kind != "i1"))):
        array[-1, -1] = odd
        with pytest.raises(GoConnectError, match="only"):
            Board.from_array(array)
    with pytest.raises(GoConnectError, match="only"):
        Board.from_array(np.full((2, 2), 255, np.uint8))
