import signal
import sys

import numpy as np
import pytest
from hypothesis import given
from scipy import optimize, sparse
from support import beside, empties, examples, joins, needs_c, positions

from goconnect import UNREACHABLE, Board, connect, where
from goconnect.questions.arguments import pose
from goconnect.solvers.static import exact_c

pytestmark = needs_c
OPEN = (0,) * 10 + (1, -1)
KNIGHTS = [(r, c) for r in range(19) for c in range(19) if (r + 2 * c) % 5 == 0]


def integer_programme(board, stones):
    """Return the fewest moves by HiGHS: one unit of flow from the first stone to each other."""
    free = empties(board) - set(stones)
    nodes = {point: i for i, point in enumerate({*free, *stones, *board.stones("b")})}
    arcs = [(nodes[p], nodes[q]) for p in nodes for q in beside(p) if q in nodes]
    if not arcs:
        return None
    leave, enter = (
        sparse.coo_array((np.ones(len(arcs)), (ends, range(len(arcs)))), (len(nodes), len(arcs)))
        for ends in zip(*arcs, strict=True)
    )
    count, eye = len(stones) - 1, sparse.eye
    demand = np.zeros((count, len(nodes)))
    demand[:, nodes[stones[0]]] = -1
    demand[range(count), [nodes[stone] for stone in stones[1:]]] = 1
    balance = sparse.kron(eye(count, count + 1, 1), enter - leave)
    bought = sparse.kron(np.c_[-np.ones(count), np.eye(count)], eye(len(arcs)))
    flows = np.zeros(count * len(arcs))
    result = optimize.milp(
        np.r_[enter.T @ np.array([point in free for point in nodes]), flows],
        constraints=[(balance, demand.ravel(), demand.ravel()), (bought, -np.inf, 0)],
        integrality=np.r_[np.ones(len(arcs)), flows],
        bounds=(0, 1),
    )
    return round(result.fun) if result.success else None


@examples(300)
@given(positions(sides=(6, 19), named=(8, 12), cells=OPEN))
def test_it_equals_the_plain_programme(position):
    board, stones = position
    found = connect(board, stones)
    table = exact_c.costs(pose(board, stones, None), 10**12)
    assert found.exact
    if found.moves is None:
        assert min(table) == UNREACHABLE
    else:
        assert joins(board, stones, found.line)
        assert max(found.moves - 1, 0) == min(table)


@examples(15)
@given(positions(sides=(6, 8), named=(13, 18), cells=OPEN))
def test_it_equals_an_integer_programme(position):
    assert connect(*position).moves == integer_programme(*position)


@examples(40)
@given(positions(sides=(10, 15), named=(12, 25), cells=OPEN))
def test_any_budget_brackets_the_optimum_and_never_loses_to_networkx(position):
    best = connect(*position).moves
    rough = connect(*position, engine="networkx").moves
    for budget in (0, 10**5, 10**6) if best else ():
        found = connect(*position, budget=budget)
        assert found.lower_bound <= best <= found.moves <= rough
        assert joins(*position, found.line)


def test_a_hard_lattice_is_bounded_and_repeats():
    found = connect(Board(), KNIGHTS, budget=3 * 10**7)
    assert not found.exact
    assert found.lower_bound < found.moves
    assert joins(Board(), KNIGHTS, found.line)
    assert found.line == connect(Board(), KNIGHTS, budget=3 * 10**7).line


def test_more_than_64_chains():
    stones = [(r, c) for r in range(0, 25, 2) for c in range(0, 25, 2)]
    assert connect(Board(25), stones).moves == len(stones) - 1


@examples(15)
@given(positions(sides=(8, 11), named=(13, 14), cells=OPEN))
def test_where_point_by_point_equals_the_plain_programme(position):
    expected = np.array(exact_c.costs(pose(*position, None), 10**12))
    for budget in (0, 10**6, 3 * 10**7):
        region = where(*position, budget=budget)
        assert (region.costs.ravel() >= expected).all()
        assert not region.exact or np.array_equal(region.costs.ravel(), expected)
        assert len(region) <= (expected <= region.k).sum() <= region.upper_bound


@pytest.mark.skipif(sys.platform == "win32", reason="needs an interval timer")
def test_a_signal_interrupts_an_endless_budget():
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    signal.setitimer(signal.ITIMER_REAL, 0.1)
    try:
        with pytest.raises(KeyboardInterrupt):
            connect(Board(), KNIGHTS, budget=10**15)
    finally:
        signal.signal(signal.SIGALRM, previous)
