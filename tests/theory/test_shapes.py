from itertools import combinations_with_replacement, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import examples

from goconnect.theory import Hexagon, Icosihexahedron, Octagon, dispersion, icosihexahedron_volume


def shapes(kind, low, high):
    count = len(kind._FORMS)
    bounds = st.tuples(*[st.integers(-high, -low)] * count, *[st.integers(low, high)] * count)
    return bounds.map(lambda values: kind(*values))


def by_trial(shape, radius):
    points = np.array(list(product(range(-radius, radius + 1), repeat=len(shape._FORMS[0]))))
    values, (lows, highs) = points @ np.transpose(shape._FORMS), np.reshape(shape.bounds, (2, -1))
    return list(map(tuple, points[((lows <= values) & (values <= highs)).all(axis=1)].tolist()))


def widest(shape, order, model):
    groups = combinations_with_replacement(shape.points, order)
    return max((dispersion(group, model) for group in groups), default=0)


@pytest.mark.parametrize(("kind", "low"), [(Octagon, -3), (Hexagon, -3), (Icosihexahedron, 0)])
@examples(20)
@given(data=st.data())
def test_points_size_and_intersection(kind, low, data):
    one, other = data.draw(shapes(kind, low, 25)), data.draw(shapes(kind, 6, 25))
    for shape in (one, other):
        assert list(shape.points) == by_trial(shape, 25)
        assert shape.size == len(shape.points)
    assert set(one & other) == set(one) & set(other)
    assert all((point in one) == (point in one & other) for point in other.points[::50])
    assert (one & other == one) == (set(one) <= set(other))


@examples(40)
@given(shapes(Octagon, -1, 3), shapes(Hexagon, -1, 3))
def test_plane_diameters(octagon, hexagon):
    for order in (2, 3):
        assert octagon.diameter("grid", order) == widest(octagon, order, "grid")
        assert octagon.diameter("king", order) == widest(octagon, order, "king")
        assert hexagon.diameter(order) == widest(hexagon, order, "hex")
    assert octagon.size > 16 or octagon.diameter(order=4) == widest(octagon, 4, "grid")


@examples(20)
@given(shapes(Icosihexahedron, 1, 2))
def test_lemma_31(solid):
    assert solid.diameter() == widest(solid, 3, "grid")


def test_lemma_33():
    for e, extra in product(range(5), (0, 3)):
        for theta in range(-(-3 * e // 2), 2 * e + 1):
            sizes = (2 * e + extra, 2 * e + 1, 2 * e, e, theta)
            assert icosihexahedron_volume(*sizes) == len(Icosihexahedron.truncated(*sizes).points)
