"""Each formula against shortest trees computed in the graph itself."""

from functools import cache
from itertools import combinations_with_replacement, permutations, product
from math import ceil

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.sparse.csgraph import shortest_path
from support import examples

from goconnect import GoConnectError
from goconnect.theory import anticode, dispersion, interleaving_bound, search
from goconnect.theory.exhaustive import canonical

GRAPHS = [("grid", 2), ("king", 2), ("hex", 2), ("grid", 3)]
TABLES = (
    [(*graph, 3) for graph in GRAPHS] + [(*graph, 2) for graph in GRAPHS[:3]] + [("grid", 2, 4)]
)


@cache
def graph(model, dim):
    """Return the number of each point in a window of the graph, and the distances in it."""
    radius = {2: 9, 3: 5, 4: 2}[dim]
    points = list(product(range(-radius, radius + 1), repeat=dim))
    step = np.array(points)[:, None] - np.array(points)
    edges = abs(step).sum(axis=2) == 1
    if model != "grid":
        diagonal = (abs(step) == 1).all(axis=2)
        edges |= diagonal if model == "king" else diagonal & (step[..., 0] == step[..., 1])
    return {point: i for i, point in enumerate(points)}, shortest_path(edges, unweighted=True)


def trees(model, centres):
    """Return the shortest tree on the centres and each point. It forks at most twice."""
    index, distance = graph(model, len(centres[0]))
    rows = [distance[index[centre]] for centre in centres] + [0, 0]

    def spread(costs):
        return (costs[:, None] + distance).min(axis=0)

    if len(centres) < 3:
        return spread(rows[0] + rows[1])
    return spread(np.min([spread(a + b) + c for a, b, c in permutations(rows[:3])], axis=0))


def some_points(dim, most, radius):
    return st.lists(
        st.tuples(*[st.integers(-radius, radius)] * dim), min_size=1, max_size=most, unique=True
    )


@pytest.mark.parametrize(("model", "dim"), [*GRAPHS, ("grid", 4)])
@examples(25)
@given(data=st.data())
def test_dispersion(model, dim, data):
    centres = data.draw(
        some_points(dim, 3 if (model, dim) == ("grid", 2) else 2, 4 if dim < 4 else 2)
    )
    lengths = trees(model, centres)
    for point, i in list(graph(model, dim)[0].items())[:: dim**2 - 3]:
        assert dispersion([*centres, point], model) == lengths[i]


@pytest.mark.parametrize(("model", "dim"), GRAPHS)
@examples(30)
@given(data=st.data(), extra=st.integers(-1, 3))
def test_centred_anticodes(model, dim, data, extra):
    centres = data.draw(
        some_points(dim, 3 if (model, dim) == ("grid", 2) else 2, 3 if dim == 2 else 2)
    )
    lengths = trees(model, centres)
    d = max(int(lengths.min()) + extra, 0)
    found = anticode(d, model=model, centres=centres, order=len(centres) + 1)
    expected = [point for point, i in graph(model, dim)[0].items() if lengths[i] <= d]
    assert (list(found.points), found.size, found.status) == (expected, len(expected), "proved")


@pytest.mark.parametrize("d", range(1, 9))
def test_theorem_7(d):
    found = anticode(d, centres=[(3, -2)])
    assert (found.size, len(set(found.shapes))) == ((d * d + 2 * d + 2) // 2, 4 if d % 2 else 1)
    for shape in found.shapes:
        assert (
            max(dispersion([(3, -2), *two]) for two in combinations_with_replacement(shape, 2)) == d
        )


@pytest.mark.parametrize(("model", "dim", "order"), TABLES)
def test_every_listed_shape_has_its_diameter(model, dim, order):
    for d in range(9 if dim == 2 else 6):
        for shape in anticode(d, model=model, dim=dim, order=order).shapes:
            groups = combinations_with_replacement(shape.points, order)
            assert max(dispersion(group, model) for group in groups) == d
            assert shape.size == len(shape.points)


SIZES = {
    ("grid", 3): lambda d: -(-2 * (d + 1) * (d + 2) // 7),
    ("king", 3): lambda d: -(-(4 * d * d + 8 * d + 2) // 7),
    ("hex", 3): lambda d: -(-(d + 1) * (d + 2) // 3),
    ("grid", 4): lambda d: -(-(d + 1) * (d + 3) // 6),
    ("grid", 2): lambda d: (d * d + 2 * d + 2) // 2,
    ("king", 2): lambda d: (d + 1) ** 2,
    ("hex", 2): lambda d: 3 * (d + 1) ** 2 // 4 if d % 2 else 1 + 3 * d * (d + 2) // 4,
}


@pytest.mark.parametrize(("model", "order"), SIZES)
def test_sizes_and_diameters_of_the_tables(model, order):
    for d in [*range(1, 50), *range(10**6, 10**6 + 7)]:
        for shape in anticode(d, model=model, order=order).shapes:
            diameter = shape.diameter(order) if model == "hex" else shape.diameter(model, order)
            assert (shape.size, diameter) == (SIZES[model, order](d), d)


@pytest.mark.parametrize("d", [*range(2, 15), 10**6, 10**6 + 1])
def test_table_4_maximises_the_papers_cubic(d):
    def volume(e):
        a, b, c = ((d + i) // 3 + e + 1 for i in range(3))
        return a * b * c - 2 * e * (e + 1) * (3 * (a + b + c) - 4 * (2 * e + 1)) // 3

    found = anticode(d, dim=3)
    assert found.size == max(map(volume, range(d // 3 + 1)))
    assert found.shapes[0].diameter() == d


@pytest.mark.parametrize(("model", "dim", "order"), TABLES)
def test_the_search_finds_the_listed_shapes(model, dim, order):
    for d in range(3, 7):
        listed, found = (ask(d, model=model, dim=dim, order=order) for ask in (anticode, search))
        ours, theirs = (
            {canonical(s.points, model) for s in each.shapes} for each in (listed, found)
        )
        assert ours <= theirs if order == 4 else ours == theirs


def test_the_search_repeats_figure_12():
    assert [len(search(d, order=4).shapes) for d in range(3, 10)] == [5, 2, 4, 1, 1, 2, 3]


def test_status_and_limits():
    assert [anticode(9, **case).status for case in ({}, {"dim": 3}, {"order": 4})] == [
        "proved",
        "verified",
        "verified",
    ]
    huge = anticode(10**6, dim=3)
    assert huge.status == anticode(100, order=4).status == "conjectured"
    assert huge.to_dict()["points"] is None
    with pytest.raises(GoConnectError, match="too many"):
        huge.points  # noqa: B018


def test_interleaving_bounds():
    for t in range(2, 60):
        assert interleaving_bound(t) == ceil(t * (t + 1) / 7)
        assert interleaving_bound(t, model="hex") == ceil(t * (t + 1) / 6)
        assert interleaving_bound(t, model="king") == ceil((2 * t * t - 1) / 7)
        assert interleaving_bound(t, 3) == ceil(t * (t + 2) / 18)


@pytest.mark.parametrize(
    "ask",
    [
        lambda: anticode(-1),
        lambda: anticode(4, model="king", dim=3),
        lambda: anticode(4, model="hex", order=4),
        lambda: anticode(4, centres=[(0, 0), (0, 0)]),
        lambda: anticode(4, centres=[(0, 0), (0, 0, 1)]),
        lambda: anticode(4, centres=[0, 1]),
        lambda: dispersion([]),
        lambda: dispersion([(0, 0.5)]),
        lambda: dispersion([(i, i) for i in range(5)]),
    ],
)
def test_bad_input(ask):
    with pytest.raises(GoConnectError):
        ask()
