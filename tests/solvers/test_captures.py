import numpy as np
import pytest
from hypothesis import given
from support import (
    SAMPLES,
    drawn,
    empties,
    examples,
    images,
    is_one_chain,
    positions,
    run,
    successors,
)

from goconnect import Board, connect


def played(board, stones, colour=1):
    array = board.to_array()
    array[tuple(np.transpose(stones))] = colour
    return Board.from_array(array)


def exhaustive(board, stones):
    """Return the fewest legal moves, by trying every sequence."""
    level, moves = {board}, 0
    while level:
        if any(is_one_chain(position, stones) for position in level):
            return moves
        level = {after for position in level for _, after in successors(position, "b")}
        moves += 1
    return None


def assert_replays(board, found):
    for point in found.line:
        board = board.play(found.colour, point)
    assert is_one_chain(board, found.stones, found.colour)
    assert found.legal


CROWDED = positions(sides=(2, 4), named=(2, 3), cells=(0, 0, 1, -1, -1, -1))


@examples(200)
@given(CROWDED)
def test_it_equals_exhaustive_search(kernel, position):
    board, stones = played(*position), position[1]
    found = connect(board, stones, captures=True)
    assert (found.moves, found.exact) == (exhaustive(board, stones), True)
    if found.moves is not None:
        assert_replays(board, found)


@examples(25)
@given(CROWDED)
def test_vital_points(position):
    board, stones = played(*position), position[1]
    found = connect(board, stones, captures=True)

    def raises(point):
        moves = exhaustive(played(board, [point], -1), stones)
        return found.moves is not None and (moves is None or moves > found.moves)

    assert set(found.vital) == set(filter(raises, empties(board)))


@examples(30)
@given(positions(sides=(5, 9), named=(2, 4), cells=(0, 0, 1, -1, -1)))
def test_symmetries_and_small_budgets(position):
    (best,) = {connect(b, s, colour=c, captures=True).moves for b, s, c in images(*position)}
    hurried = connect(*position, captures=True, budget=300_000)
    if best is not None:
        assert hurried.lower_bound <= best <= hurried.moves
        assert_replays(played(*position), hurried)


def test_pass_alive_chains_stay_walls():
    alive = drawn("X O . O X \n . O O O . \n . O . O .")
    assert connect(alive, "A3 E3", captures=True).moves is None


@pytest.mark.parametrize("text", [". O X . \n O X . X \n . O X .", "O O X . \n O X . X \n O O X ."])
def test_a_banned_ko_is_not_retaken_first(text):
    board = drawn(text).play("w", "C2")
    stones = [(0, 2), (2, 2)]
    found = connect(board, stones, captures=True)
    assert (found.moves, found.exact) == (exhaustive(board, stones), True)
    assert_replays(board, found)


def test_an_opposing_stone_lifts_the_ko_ban():
    board = drawn(". O X . X \n O X . X X \n O O X . O").play("w", "C2")
    stones = [(0, 2), (2, 2)]
    found = connect(board, stones, captures=True)

    def raises(point):
        moves = exhaustive(played(board, [point], -1), stones)
        return moves is None or moves > found.moves

    assert set(found.vital) == set(filter(raises, empties(board)))


def test_the_plain_command_mentions_a_shorter_capture():
    done = run("connect", "--sgf", SAMPLES / "cutting-stone.sgf", "--stones", "C5,D6")
    assert "With captures (--captures) it takes 2 moves: D4 D5." in done.stdout
