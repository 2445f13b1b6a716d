"""What is kept from one position to the next equals what is found afresh."""

import random

from hypothesis import given
from hypothesis import strategies as st
from support import examples, positions

from goconnect.base.colours import BLACK, EMPTY, WHITE
from goconnect.board.board import position_of
from goconnect.solvers.maps.links import LinkFinder
from goconnect.solvers.static.sides import sides_of


def wandering(board, seed):
    """Yield positions that differ by a move, or by a few stones that are set or taken away."""
    rng, position = random.Random(seed), position_of(board)
    for _ in range(25):
        yield position
        points = rng.sample(range(len(position.cells)), rng.choice((1, 1, 3)))
        after, fault = position.play(rng.choice((BLACK, WHITE)), points[0])
        if fault or len(points) > 1:
            after = position.with_stones(rng.choice((BLACK, WHITE, EMPTY)), points)
        position = after


WALKS = st.builds(
    lambda drawn, seed: list(wandering(drawn[0], seed)),
    positions(sides=(2, 13), cells=(0, 0, 0, 0, 1, -1)),
    st.integers(0, 2**32),
)


@examples(200)
@given(WALKS)
def test_kept_chains_equal_fresh_ones(walk):
    sides = {}
    for position in walk:
        sides = sides_of(position, sides)
        for colour, fresh in sides_of(position, {}).items():
            assert sides[colour].chains == position.chains(colour)
            assert vars(sides[colour]) == vars(fresh)


@examples(200)
@given(WALKS)
def test_kept_links_equal_fresh_ones(walk):
    links = LinkFinder()
    for position in walk:
        side = sides_of(position, {})[BLACK]
        assert links.of(side) == LinkFinder().of(side)
