import numpy as np
import pytest
from support import needs_c

from goconnect import UNREACHABLE, Board, GoConnectError, batch, connect, where
from goconnect.base import kernels


def random_batch(n, count, rows=6, cols=9):
    rng = np.random.default_rng(count)
    boards = rng.choice(np.int8([0, 0, 0, 1, -1]), (n, rows, cols))
    stones = np.array([np.divmod(rng.choice(rows * cols, count, False), cols) for _ in range(n)])
    for board, (row, col) in zip(boards, stones, strict=True):
        board[row, col] = abs(board[row, col]) * rng.choice([1, -1])
    return boards, stones.transpose(0, 2, 1)


@pytest.mark.parametrize(("count", "threads"), [(1, 1), (2, 1), (3, 2), (8, 3)])
def test_a_batch_equals_single_calls(kernel, count, threads):
    boards, stones = random_batch(20, count)
    costs, moves = (ask(boards, stones, threads=threads) for ask in (batch.costs, batch.moves))
    assert costs.dtype == moves.dtype == np.int16
    for i, board in enumerate(map(Board.from_array, boards)):
        single = connect(board, stones[i]).moves
        assert moves[i] == (UNREACHABLE if single is None else single)
        assert np.array_equal(costs[i], where(board, stones[i], add=1).costs)


def test_views_other_integer_types_repeats_and_colour():
    boards = np.zeros((4, 19, 19), np.int64)
    boards[:, 5] = 1
    stones = np.uint8([[(0, 18), (18, 18), (18, 18)]] * 2)
    assert batch.moves(boards[::2], stones).tolist() == [16, 16]
    assert batch.moves(boards[::2], stones, colour="w").tolist() == [UNREACHABLE] * 2
    assert batch.costs(boards[:0], stones[:0], threads=2).shape == (0, 19, 19)


LATTICE = [(r, c) for r in range(19) for c in range(19) if (r + 2 * c) % 5 == 0]
BOARDS, STONES = np.zeros((2, 5, 5), np.int8), np.array([[(0, 0), (4, 4)]] * 2)


@pytest.mark.parametrize(
    ("boards", "stones", "cause"),
    [
        (BOARDS[0], STONES, "shape"),
        (BOARDS, STONES[:1], "shape"),
        (BOARDS, STONES[:, :0], "shape"),
        (BOARDS.astype(float), STONES, "integers"),
        (BOARDS, STONES + 0.5, "integers"),
        (BOARDS + 2, STONES, "only"),
        (BOARDS, STONES + 1, "off the 5x5 board"),
        (BOARDS, STONES - 1, "off the 5x5 board"),
        (BOARDS, STONES + 65536, "off the 5x5 board"),
        (np.zeros((2, 26, 26), np.int8), STONES, "at most 25"),
        (np.stack([BOARDS[0], np.diag([1, 0, 0, 0, -1])]), STONES, "position 1: .* other colour"),
    ],
)
def test_bad_input(boards, stones, cause):
    with pytest.raises(GoConnectError, match=cause):
        batch.costs(boards, stones)


def test_a_bound_is_never_passed_off_as_an_answer():
    with pytest.raises(GoConnectError, match="budget"):
        batch.moves(np.zeros((1, 19, 19), np.int8), [LATTICE], budget=10**6)


@needs_c
def test_a_position_past_the_budget_is_searched_once(monkeypatch):
    monkeypatch.setattr(kernels.native, "tree", None)
    with pytest.raises(GoConnectError, match=r"position 1 .* budget"):
        batch.moves(
            np.zeros((2, 19, 19), np.int8), [[(0, 0)] * len(LATTICE), LATTICE], budget=10**6
        )


def test_a_list_of_boards_takes_stones_as_connect_does():
    arrays, stones = random_batch(12, 3)
    boards = list(map(Board.from_array, arrays))
    assert np.array_equal(batch.costs(boards, stones), batch.costs(arrays, stones))
    assert batch.moves([Board(9)] * 2, ["A1 A4", ["A1", (0, 4), "A4"]]).tolist() == [2, 5]
    with pytest.raises(GoConnectError, match="position 1 is not of the size"):
        batch.moves([Board(9), Board(13)], ["A1", "A1"])
