"""The reader against backward induction over every position that can arise."""

from collections import Counter
from itertools import product

import numpy as np
import pytest
from brute_force import every_position, forced_wins
from support import empties, is_one_chain, needs_c, slow, successors

from goconnect import Board, read

pytestmark = [slow, needs_c]


def black_wins(boards, ends, ko_master, area):
    def is_captured(board):
        return not set(ends) <= set(board.stones("b"))

    return forced_wins(boards, "b", lambda b: is_one_chain(b, ends), is_captured, ko_master, area)


def readings(boards, ends, area):
    """Yield the reading of each board with each side to play, and the true verdict."""
    surely, hopefully = (black_wins(boards, ends, master, set(area)) for master in "wb")
    for state in product(boards, "bw"):
        truth = "connected" if state in surely else "ko" if state in hopefully else "cut"
        yield read(state[0], *ends, to_play=state[1]), truth


@pytest.mark.parametrize(
    ("cols", "rows", "ends"),
    [(3, 3, [(0, 0), (2, 2)]), (3, 3, [(1, 0), (1, 2)]), (5, 2, [(0, 1), (1, 3)])],
)
def test_every_position_of_a_small_board(cols, rows, ends):
    boards = list(every_position(cols, rows, ends))
    for reading, truth in readings(boards, ends, list(product(range(rows), range(cols)))):
        assert reading.verdict == truth, reading


def test_enclosed_positions_with_11_to_14_empty_points():
    """Two living groups face each other across three rows. Filling an eye would never help."""
    area = list(product(range(2, 5), range(3)))
    for rows, eyes in ((7, "A7 C7"), (9, "A9 C9 B7")):
        frame = np.ones((rows, 3), int)
        frame[2:5] = frame[0, ::2] = 0
        frame[tuple(np.transpose(Board((3, rows), black=eyes).stones("b")))] = 0
        boards = [Board.from_array(frame)]
        for _ in range(2):
            boards += {
                after for b in boards for c in "bw" for _, after in successors(b, c, set(area))
            }
        boards = sorted(set(boards), key=repr)
        assert {len(empties(board)) for board in boards} <= {11, 12, 13, 14}
        counts = Counter()
        for reading, truth in readings(boards, [(1, 1), (5, 1)], area):
            assert reading.verdict == truth or not reading.firm, reading
            counts.update(all=1, right=reading.verdict == truth, firm=reading.firm)
        assert counts["right"] >= 0.99 * counts["all"]
        assert counts["firm"] >= 0.8 * counts["all"]
