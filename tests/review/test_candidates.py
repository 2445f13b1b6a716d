"""The links that a review reads around a better move, against the whole map."""

import pytest
from support import SAMPLES, needs_c

from goconnect import load
from goconnect.base.colours import BLACK
from goconnect.review.explanations.candidates import open_links
from goconnect.review.explanations.explanation import Choice
from goconnect.review.explanations.readings import Readings
from goconnect.review.facts.turns import turns_of
from goconnect.sgf.game import record_of
from goconnect.solvers.maps.mapper import Mapper
from goconnect.solvers.reading.kernel import DEFAULT_NODES

pytestmark = needs_c
TURNS = list(turns_of(record_of(load(SAMPLES / "game-19x19.sgf")[0])))


@pytest.mark.parametrize("move", [60, 100, 144])
def test_candidates_are_the_maps_open_links(move):
    turn, readings = TURNS[move - 1], Readings(patient=True)
    position = turn.before[BLACK].position
    links = [
        link for part in Mapper(DEFAULT_NODES).map_of(position).values() for link in part.links
    ]
    open_ones = {link for link in links if not link.holds and link.verdict != "cut"}
    at_stake = [-1] * len(position.cells)
    found = {
        link
        for point, cell in enumerate(position.cells)
        if not cell
        for link in open_links(Choice(turn, point, at_stake), readings)
    }
    assert found == open_ones != set()
