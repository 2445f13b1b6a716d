"""The reader of fates against brute force: every position of a tiny board, or every defence."""

import random
from collections import Counter
from itertools import product

import pytest
from brute_force import every_position, forced_wins
from support import needs_c, slow

from goconnect import Board, GoConnectError, read_fate

pytestmark = [slow, needs_c]
POINTS, GAMES = list(product(range(6), repeat=2)), 400


@pytest.mark.parametrize(
    ("cols", "rows", "stone"), [(3, 3, (0, 1)), (3, 3, (1, 1)), (4, 2, (0, 1))]
)
def test_no_firm_verdict_is_wrong(cols, rows, stone):
    boards = list(every_position(cols, rows, [stone]))

    def is_captured(board):
        return stone not in board.stones("b")

    surely, hopefully = (
        forced_wins(boards, "w", is_captured, lambda _: False, ko_master) for ko_master in "bw"
    )
    counts = Counter()
    for state, chain in random.Random(0).sample(
        [*product(product(boards, "bw"), (True, False))], 1200
    ):
        reading = read_fate(state[0], stone, to_play=state[1], chain=chain)
        truth = "dies" if state in surely else "ko" if state in hopefully else "lives"
        assert reading.verdict == truth or not reading.firm, reading
        counts.update(all=1, right=reading.verdict == truth, firm=reading.firm)
    assert counts["firm"] >= 0.65 * counts["all"], counts  # a ko or a seki is never firm
    assert counts["right"] >= 0.97 * counts["all"], counts


def after(board, colour, points):
    """Yield the position after each of these moves that is legal."""
    for point in points:
        try:
            yield board.play(colour, point)
        except GoConnectError:
            continue


def liberties(board, stone):
    black, white = ({tuple(point) for point in board.stones(colour)} for colour in "bw")
    chain, found = [stone], set()
    for row, col in chain:
        for near in {(row + 1, col), (row - 1, col), (row, col + 1), (row, col - 1)} & set(POINTS):
            if near not in black | white:
                found.add(near)
            elif near in black and near not in chain:
                chain.append(near)
    return sorted(found)


def dies_by_ataris(board, stone, ataris=12):
    """Black is to play, and tries every move. A stone that takes back at once is not dead."""
    if stone not in board.stones("b"):
        return not any(
            len(b.stones("w")) < len(board.stones("w")) for b in after(board, "b", [stone])
        )
    return ataris > 0 and all(
        len(free := liberties(defended, stone)) <= 2
        and any(
            (len(free) == 1 and len(defended.stones("b")) - len(attacked.stones("b")) > 1)
            or dies_by_ataris(attacked, stone, ataris - 1)
            for attacked in after(defended, "w", free)
        )
        for defended in after(board, "b", [*POINTS, None])
    )


def test_a_firm_capture_on_an_open_board_holds_against_every_move():
    rng, firm = random.Random(0), 0
    for _ in range(GAMES):
        board = Board(6)
        for colour in "bw" * 10:
            board = next(after(board, colour, rng.sample(POINTS[:24], 24)), board)
        for stone in map(tuple, board.stones("b")):
            if len(liberties(board, stone)) == 1:
                reading = read_fate(board, stone, to_play="b", chain=True)
                if reading.verdict == "dies" and reading.firm:
                    assert dies_by_ataris(board, stone), (board, stone)
                    firm += 1
    assert firm > GAMES / 2
