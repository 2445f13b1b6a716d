import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import brute_moves, empties, examples, positions

from goconnect import UNREACHABLE, Board, GoConnectError, connect, where


def test_two_star_points_span_their_rectangle():
    region = where(Board(), "d4, q16")
    assert (region.k, len(region.points), region.engine) == (22, 13 * 13 - 2, "theorem")
    assert "K10" in region
    assert "D4" not in region
    assert np.array_equal(region.mask, region.costs <= 22)


@examples(50)
@given(positions())
def test_costs_equal_brute_force(kernel, position):
    board, stones = position
    expected = np.full((board.rows, board.cols), UNREACHABLE)
    for point in empties(board) - set(stones):
        moves = brute_moves(board, [*stones, point])
        expected[point] = UNREACHABLE if moves is None else moves
    region = where(board, stones, add=1, engine="exact")
    assert region.costs.dtype == np.int16
    assert np.array_equal(region.costs, expected)
    assert region.optimal
    assert np.array_equal(region.mask, (expected == expected.min()) & (expected < UNREACHABLE))


@given(positions(sides=(2, 25), named=(1, 3), cells=(0,)))
def test_the_theorems_equal_the_exact_engine(kernel, position):
    region = where(*position, add=1)
    assert region.engine == "theorem"
    assert np.array_equal(region.costs, where(*position, add=1, engine="exact").costs)


@given(positions(sides=(3, 8), named=(1, 6)))
def test_networkx_gives_a_valid_region_and_a_true_bound(position):
    best = where(*position, add=1)
    rough = where(*position, best.k + 1, add=1, engine="networkx")
    assert (rough.costs >= best.costs).all()
    assert np.array_equal(rough.costs == UNREACHABLE, best.costs == UNREACHABLE)
    assert len(rough) <= (best.costs <= best.k + 1).sum() <= rough.upper_bound
    assert not rough.exact or np.array_equal(rough.costs, best.costs)


def test_a_k_that_is_too_small_names_the_smallest():
    region = where(Board(), "D4 Q16", 3)
    assert region.points == ()
    assert "the smallest k is 22" in region.summary


def test_a_huge_k_leaves_out_unreachable_points():
    board = Board(3, white="B1 B2 B3")
    assert len(where(board, "A1 A3", 10**6)) == 1
    assert connect(board, "A1 C3").moves is where(board, "A1 C3").smallest_k is None


@pytest.mark.parametrize(
    "arguments", [{"k": -1}, {"k": 1.5}, {"add": 2}, {"add": 0}, {"stones": (), "add": 1}]
)
def test_bad_input(arguments):
    with pytest.raises(GoConnectError):
        where(Board(), **{"stones": "D4 Q16", **arguments})


@pytest.mark.parametrize(
    ("stones", "theorem"), [("", 15), ("K10", 7), ("D4 Q16", 8), ("D4 Q16 D16", 36)]
)
def test_each_question_names_its_theorem_and_shows_its_whole_region(stones, theorem):
    region = where(Board(), stones)
    assert region.source == region.to_dict()["source"]
    assert region.source.startswith(f"Theorem {theorem}: ")
    _, board, notes = str(region).split("\n\n")
    assert board.count("#") == len(region)
    assert region.source in notes
    assert where(Board(white="A1"), stones).source is None


@given(positions(sides=(3, 6), named=(0, 3)), st.integers(0, 5))
def test_it_says_what_the_next_k_adds_and_numbers_only_the_higher_costs(position, k):
    region, wider = (where(*position, k=each) for each in (k, k + 1))
    (*_, board, notes), more = str(region).split("\n\n"), len(wider) - len(region)
    if more and region.add == 1:
        assert f"k = {k + 1} would add {more} point" in notes
        assert board.count("#") == (region.costs[region.mask] == region.smallest_k).sum()
    elif more and wider.optimal:
        assert re.search(
            rf"k = {k + 1} would give a region of {len(wider)} points?, {more} more", notes
        )
