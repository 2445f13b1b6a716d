"""Questions 1 and 2: regions in which any three, or any two, stones connect."""

from itertools import combinations

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import empties, examples, needs_c, positions

from goconnect import Board, connect, where


def connects(board, stones, k):
    moves = connect(board, stones, colour="black").moves
    return moves is not None and moves <= k


def largest_for_two(board, stone, k):
    pairs = combinations(empties(board) - {stone}, 2)
    graph = nx.Graph(pair for pair in pairs if connects(board, [stone, *pair], k))
    return nx.max_weight_clique(graph, None)[1]


def largest_for_three(board, k):
    points = sorted(empties(board))
    good = {trio for trio in combinations(points, 3) if connects(board, trio, k)}
    best = 0

    def extend(chosen, rest):
        nonlocal best
        best = max(best, len(chosen))
        for i, point in enumerate(rest):
            if len(chosen) + len(rest) - i > best:
                fit = [p for p in rest[i + 1 :] if all((c, point, p) in good for c in chosen)]
                extend([*chosen, point], fit)

    extend([], points)
    return best if best >= 3 else 0


def assert_valid(board, region):
    assert set(region.points) <= empties(board) - set(region.stones)
    for more in combinations(region.points, region.add):
        assert connects(board, [*region.stones, *more], region.k)


@pytest.mark.parametrize("k", range(13))
def test_an_open_board_has_the_sizes_of_theorems_7_and_15(k):
    d = k + 2
    assert len(where(Board(), k=k)) == -(-2 * (d + 1) * (d + 2) // 7)
    assert len(where(Board(), "K10", k)) + 1 == (d * d + 2 * d + 2) // 2


@pytest.mark.parametrize(
    ("stone", "k", "size"), [("A1", 10, 48), ("K1", 10, 60), ("D4", 10, 75), ("C3", 4, 23)]
)
def test_known_optima_near_the_edge(stone, k, size):
    region = where(Board(), stone, k)
    assert (len(region), region.optimal) == (size, True)
    assert_valid(Board(), region)


def test_known_optima_for_three_stones_that_fill_the_board():
    assert [len(where(Board(), k=k)) for k in range(31, 35)] == [337, 349, 357, 361]


@given(positions(sides=(2, 7), named=(1, 1), cells=(0,)), st.integers(0, 9))
def test_question_2_on_an_empty_board_equals_a_clique_search(position, k):
    board, stones = position
    region = where(board, stones, k)
    assert_valid(board, region)
    assert len(region) == region.upper_bound == largest_for_two(board, stones[0], k)


@examples(40)
@given(st.integers(2, 5), st.integers(2, 5), st.integers(0, 6))
def test_question_1_on_an_empty_board_equals_a_search(cols, rows, k):
    board = Board((cols, rows))
    region = where(board, k=k)
    assert_valid(board, region)
    assert len(region) == region.upper_bound == largest_for_three(board, k)


@examples(40)
@given(positions(sides=(2, 5), named=(0, 1)), st.integers(0, 5))
def test_among_stones(kernel, position, k):
    board, stones = position
    region = where(board, stones, k)
    assert_valid(board, region)
    best = largest_for_two(board, stones[0], k) if stones else largest_for_three(board, k)
    assert len(region) <= best <= region.upper_bound
    assert region.optimal or kernel == "numpy"
    hurried = where(board, stones, k, budget=20_000)
    assert_valid(board, hurried)
    assert best <= hurried.upper_bound


@needs_c
@examples(25)
@given(positions(sides=(5, 11), named=(0, 1), cells=(0,)), st.integers(0, 8))
def test_the_search_equals_the_octagons(position, k):
    region = where(*position, k, engine="exact")
    assert len(region) <= len(where(*position, k)) <= region.upper_bound
    assert region.optimal
