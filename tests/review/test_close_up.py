"""The part of the board that the close-up network sees, and what it makes of it."""

import numpy as np
import pytest
from support import needs_c

from goconnect import load
from goconnect.review.facts.turns import turns_of
from goconnect.review.judges.estimate.close_up import LINES, close_up
from goconnect.review.judges.estimate.grounds import compared
from goconnect.review.judges.estimate.planes import unpacked
from goconnect.review.judges.estimate.survey import Survey
from goconnect.review.judges.estimate.view import GameView
from goconnect.sgf.game import record_of

pytestmark = needs_c


def survey_of(source):
    return Survey(GameView(list(turns_of(record_of(load(source)[0])))))


@pytest.mark.parametrize("size", ["7", "13", "9:15", "19"])
@pytest.mark.parametrize("moves", [";B[ab];W[cd];B[fe]", ";B[ga];W[ee];B[bf]"])
def test_it_shows_a_square_of_the_board_with_the_better_move(size, moves):
    survey = survey_of(f"(;SZ[{size}]{moves})".encode())
    (look,), (grid, cells, _) = survey.looks([2]), survey.view.positions[2]
    for better in (point for point in range(0, len(cells), 5) if not cells[point]):
        near = close_up(survey, look, better)
        rows, cols = np.divmod(near.points, grid.cols)
        assert (np.ptp(rows) + 1, np.ptp(cols) + 1) == (min(grid.rows, 11), min(grid.cols, 11))
        around = {p for p in range(len(cells)) if grid.lines(p, better) <= LINES // 2}
        assert around <= set(near.points.flat)
        planes = unpacked(near.inputs)
        assert np.array_equal(planes[..., 0] == 0, np.frombuffer(cells, np.int8)[near.points] != 0)
        assert np.array_equal(planes[..., 94] > 0, near.points == better)


def test_it_counts_the_liberties_that_lie_outside_the_square():
    """Black's wall runs along the whole first line. White's stone is in atari after the move."""
    survey = survey_of(b"(;SZ[19]AB[as:ss][cp][dq]AW[cq];B[bq];W[dd])")
    (look,), grid = survey.looks([0]), survey.view.positions[0].grid
    near = close_up(survey, look, grid.index("F4"))
    planes = dict(zip(near.points.flat, unpacked(near.inputs).reshape(121, -1), strict=True))
    own, other = (planes[point][[97, 98, 100, 101]] for point in grid.indices(["A1", "C3"]))
    assert own == pytest.approx([1.9 / 19, 0, 1.9 / 19, 0], abs=0.01)
    assert other == pytest.approx([0, 1.9 / 2, 0, 1.9 / 1], abs=0.01)


def test_it_tells_the_move_that_saves_stones_in_atari_from_one_that_does_not():
    stones = "AB[dd][de][df][dg][di][cj][ej][jd][jj]AW[dc][cd][ce][cf][cg][ed][ee][ef][eg]"
    survey = survey_of(f"(;SZ[13]{stones};B[kg];W[dh];B[hk])".encode())
    (look,), grid = survey.looks([0]), survey.view.positions[0].grid
    saving, idle = compared([close_up(survey, look, p) for p in grid.indices(["D6", "B4"])])
    four = list(grid.indices(["D7", "D8", "D9", "D10"]))
    assert saving.change[four].mean() < -0.5 < idle.change[four].mean()
    assert saving.gains > 0 and saving.gains > idle.gains + 1
