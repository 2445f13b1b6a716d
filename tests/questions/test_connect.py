import pickle

import numpy as np
import pytest
from hypothesis import given
from support import (
    brute_moves,
    drawn,
    empties,
    examples,
    images,
    joins,
    names,
    needs_data,
    positions,
    records,
)

from goconnect import Board, GoConnectError, connect, where


@given(positions(named=(1, 6)))
def test_the_exact_engine_equals_brute_force(kernel, position):
    board, stones = position
    found = connect(board, stones, engine="exact")
    assert found.exact
    assert found.moves == brute_moves(board, stones)
    assert found.moves is None or joins(board, stones, found.line)


@given(positions(sides=(2, 25), cells=(0,)))
def test_the_theorems_equal_the_exact_engine(kernel, position):
    board, stones = position
    found = connect(board, stones)
    assert found.engine == "theorem"
    assert found.moves == connect(board, stones, engine="exact").moves == len(found.line)
    assert joins(board, stones, found.line)


@given(positions(sides=(2, 9), named=(1, 7)))
def test_networkx_brackets_the_optimum(position):
    board, stones = position
    found, best = connect(board, stones, engine="networkx"), connect(board, stones).moves
    assert found.engine == "networkx"
    if best is None:
        assert found.moves is None
    else:
        assert found.lower_bound <= best <= found.moves
        assert found.exact == (found.lower_bound == found.moves)
        assert joins(board, stones, found.line)


@examples(30)
@given(positions(sides=(2, 12), named=(1, 12)))
def test_symmetries_and_a_swap_of_colours(position):
    answers = [connect(board, stones, colour=colour) for board, stones, colour in images(*position)]
    assert len({(answer.moves, len(answer.vital), answer.legal) for answer in answers}) == 1


@given(positions())
def test_vital_points_are_those_that_raise_the_moves(kernel, position):
    board, stones = position
    found = connect(board, stones)
    expected = {
        point
        for point in empties(board) - set(stones)
        if brute_moves(
            Board(
                (board.cols, board.rows), black=board.stones("b"), white=[*board.stones("w"), point]
            ),
            stones,
        )
        != found.moves
    }
    assert set(found.vital) == expected
    assert found.vital_exact


def test_costs_above_255_in_a_maze(kernel):
    maze = np.zeros((25, 25), int)
    maze[1::4, :-1] = maze[3::4, 1:] = -1
    board, corridor = Board.from_array(maze), 13 * 25 + 12
    assert connect(board, [(0, 0), (24, 24)]).moves == corridor - 2
    assert where(board, [(0, 0)], add=1).costs[24, 24] == corridor - 2


def test_a_line_that_is_suicide_is_flagged_unless_it_captures():
    assert not connect(drawn("O O O O \n X . X O \n O O O O \n . . . ."), "A3 C3").legal
    assert connect(drawn("O O O O \n X . X O \n O O O O"), "A2 C2").legal


def test_a_banned_point_is_played_last():
    board = Board(5, black="A1 D1", ko="B1")
    assert [str(point) for point in connect(board, "A1 D1").line] == ["C1", "B1"]
    assert not connect(board, "A1 C1").legal


def test_the_colour_comes_from_the_named_stones():
    board = Board(5, black="C1 C2", white="A1")
    assert (connect(board, "E1 A1").colour, connect(board, "E1 A1").moves) == ("white", 7)
    assert connect(board, "E1 B1").moves == 1


@pytest.mark.parametrize(
    ("stones", "options", "cause"),
    [
        ("A1 B2", {}, "one colour"),
        ("A1 C3", {"colour": "w"}, "A1 is black"),
        ("A1 a1", {}, "twice"),
        ("", {}, "at least one"),
        ("A1 C3", {"engine": "theorem"}, "empty board"),
        ("A1 C3", {"engine": "fast"}, "engine"),
        ("A1 C3", {"budget": -1}, "budget"),
    ],
)
def test_bad_input(stones, options, cause):
    with pytest.raises(GoConnectError, match=cause):
        connect(Board(5, black="A1", white="B2"), stones, **options)


def test_results_are_immutable_values():
    board = Board(5, white="B2")
    for answer in connect(board, "A1 A3"), where(board, "A1 A3"), where(board, "A1"):
        assert pickle.loads(pickle.dumps(answer)) == answer
        assert names(answer.stones)[0] in repr(answer)
        with pytest.raises(AttributeError):
            answer.engine = "mine"


@needs_data
def test_real_problems(kernel):
    for record in records("steiner.jsonl"):
        if kernel == "c" or len(record["stones"]) <= 4:
            board = Board(black=record["black"], white=record["white"])
            found = connect(board, record["stones"])
            assert (found.moves, found.exact) == (record["moves"], True)
            assert joins(board, found.stones, found.line, record["colour"])
