import pickle
import random
from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sgfmill import boards
from support import beside, drawn, empties, examples, names, positions, reach, successors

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


def peer_liberties(peer, point):
    stones = {p for colour, p in peer.list_occupied_points() if colour == peer.get(*point)}
    near = {p for stone in reach(point, stones) for p in beside(stone)}
    return {p for p in near & set(peer.board_points) if not peer.get(*p)}


def test_liberties_and_legal_moves_match_sgfmill_through_kos_and_suicides():
    met = Counter()

    @examples(200)
    @given(st.integers(2, 6), st.randoms(use_true_random=True))
    def play_at_random(size, rng):
        board, peer, ko = Board(size), boards.Board(size), None
        for colour in "bw" * 50:
            legal = []
            for point in sorted(p for p in peer.board_points if not peer.get(*p)):
                (after := peer.copy()).play(*point, colour)
                fault = "ko" if point == ko else None if after.get(*point) else "suicide"
                met[fault] += 1
                legal += [point] * (not fault)
            assert list(board.legal_moves(colour)) == legal
            assert Board.from_array(board.to_array(), ko=ko) == board
            for owner, stone in peer.list_occupied_points():
                assert board[stone][0] == owner
                assert list(board.liberties(stone)) == sorted(peer_liberties(peer, stone))
            move = rng.choice(legal or [None])
            board, ko = board.play(colour, move), move and peer.play(*move, colour)

    play_at_random()
    assert met["ko"] and met["suicide"]


@given(positions(sides=(2, 7), cells=(0, 1, -1)), st.sampled_from("bw"), st.booleans())
def test_legal_moves_are_those_that_play_accepts_on_any_set_up(position, colour, has_ko):
    ko = min(empties(position[0]), default=None) if has_ko else None
    board = Board.from_array(position[0].to_array(), ko=ko)
    assert list(board.legal_moves(colour)) == [point for point, _ in successors(board, colour)]


def test_an_empty_point_has_no_colour_and_no_liberties():
    assert (KO["A2"], KO["b2"], KO[1, 2]) == ("black", "white", None)
    with pytest.raises(GoConnectError, match="no stone on C2"):
        KO.liberties("C2")
    with pytest.raises(GoConnectError, match="holds a stone"):
        Board.from_array(KO.to_array(), ko="B2")
    with pytest.raises(TypeError, match="not iterable"):
        list(KO)
