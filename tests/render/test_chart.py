"""Where the chart puts the number of a mistake."""

from itertools import accumulate, combinations, pairwise
from math import dist
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from goconnect.base.colours import BLACK, WHITE
from goconnect.render.canvas import INK
from goconnect.render.chart import Chart, Loss, chart_svg


def drawn(lead, losses):
    """Return the centres of the numbers and of the stones, and points all along the curve."""
    root = ElementTree.fromstring(chart_svg(Chart("", "", len(lead) - 1, lead, losses, [])))
    at = next(n for n, each in enumerate(root) if each.get("fill") == "none")
    corners = [tuple(map(float, pair.split())) for pair in root[at].get("d")[1:].split("L")]
    numbers = {
        each.text: (float(each.get("x")), float(each.get("y")) - 4)
        for each in root[at:]
        if each.text and each.get("fill") == INK
    }
    stones = [(float(each.get("cx")), float(each.get("cy"))) for each in root[at:] if each.get("r")]
    return numbers, stones, np.concatenate([np.linspace(*ends) for ends in pairwise(corners)])


@pytest.mark.parametrize(("colour", "sign"), [(BLACK, 1), (WHITE, -1)])
def test_a_number_keeps_off_a_curve_that_goes_on_falling(colour, sign):
    lead = [sign * points for points in [20] * 100 + [5] + [-20] * 100]
    numbers, (stone,), curve = drawn(lead, {colour: [Loss(100, 15)]})
    assert dist(numbers["100"], stone) < 25
    assert not (abs(curve - numbers["100"]) < (9, 4)).all(1).any()


@given(st.randoms(use_true_random=False), st.sets(st.integers(100, 140), min_size=1, max_size=14))
def test_crowded_numbers_cover_no_stone_and_no_other_number(rng, moves):
    lead = [*accumulate(rng.uniform(-5, 5) for _ in range(200))]
    losses = {
        colour: [Loss(move, rng.uniform(3, 30)) for move in moves if move % 2 == odd]
        for odd, colour in enumerate((WHITE, BLACK))
    }
    numbers, stones, _ = drawn(lead, losses)
    assert numbers
    for one, other in combinations(numbers.values(), 2):
        assert abs(one[0] - other[0]) > 19 or abs(one[1] - other[1]) > 9
    for x, y in numbers.values():
        assert all(abs(x - across) > 11 or abs(y - down) > 6 for across, down in stones)
