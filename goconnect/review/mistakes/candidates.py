"""The links that a better move may be about: the open ones on the map around it."""

from __future__ import annotations

from collections.abc import Iterator
from math import sqrt
from statistics import fmean

from ...base.colours import opponent
from ...solvers.maps.links import Link, LinkFinder
from ...solvers.maps.verdicts import with_verdicts
from ...solvers.reading.links import QUICK, Fight
from ...solvers.static.sides import Side
from ..readings import Readings
from .hint import Hint

_REACH = 3  # steps from the better move within which both chains must come
_MOST_LINKS = 5  # that are read for one hint
_LEAST_FALL = 0.04  # of the owner of an end, for the link to be what the move is about


def open_links(hint: Hint, readings: Readings) -> Iterator[tuple[Link, int]]:
    """Yield the open links before the move with their weaker ends, the likeliest reason first.

    A whole map takes too long, so only those of its links are read that are asked for.
    """
    found = [each for side in hint.turn.before.values() for each in _at_stake(hint, side)]
    for _, side, pair, weak in sorted(found, key=lambda each: -each[0])[:_MOST_LINKS]:
        bond = _on_the_map(side, pair, readings)
        if bond and not bond.holds and bond.verdict != "cut":
            yield bond, weak


def _at_stake(hint: Hint, side: Side) -> Iterator[tuple[float, Side, Link, int]]:
    """Yield the pairs near the better move whose stones may change hands, each with a weight."""
    grid = side.position.grid
    steps = [min(grid.steps(stone, hint.better) for stone in chain) for chain in side.chains]
    near = [number for number, away in enumerate(steps) if away <= _REACH]
    falls = {n: -fmean(hint.change[stone] for stone in side.chains[n]) for n in near}
    for pair in LinkFinder().of(side, near):
        weak = max(pair.chains, key=falls.__getitem__)
        if falls[weak] >= _LEAST_FALL:
            sizes = sorted(min(len(side.chains[chain]), 9) for chain in pair.chains)
            weight = falls[weak] * sqrt(sizes[0] + sizes[1] / 4) * (1.3 if pair.shape else 1)
            weight /= (sum(steps[chain] for chain in pair.chains) + pair.rank) ** 2
            yield weight, side, pair, pair.stones[pair.chains.index(weak)]


def _on_the_map(side: Side, pair: Link, readings: Readings) -> Link | None:
    """Return the pair read both ways; None if the links of chains between them settle it.

    A whole map also leaves out the rare pair that links farther off settle.
    """

    def read(stones: tuple[int, int], owner_first: bool) -> Fight:
        mover = side.colour if owner_first else opponent(side.colour)
        return readings.fight(side.position, stones, mover, QUICK)

    one, other = map(side.row, pair.chains)
    between = [n for n in range(len(side.chains)) if max(one[n], other[n]) < pair.rank]
    nearer = [
        p for p in LinkFinder().of(side, sorted({*between, *pair.chains})) if p.rank < pair.rank
    ]
    return next(
        (each for each in with_verdicts(side, [*nearer, pair], read) if each.chains == pair.chains),
        None,
    )
