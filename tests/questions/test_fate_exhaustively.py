"""The reader of fates against backward induction over every position of a tiny board."""

import random
from collections import Counter
from itertools import product

import pytest
from brute_force import every_position, forced_wins
from support import needs_c, slow

from goconnect import read_fate

pytestmark = [slow, needs_c]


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
