"""The links that a better move may be about: the open ones on the map around it."""

from __future__ import annotations

from collections.abc import Iterator
from math import sqrt

from ...base.colours import opponent
from ...solvers.maps.links import Link, LinkFinder
from ...solvers.maps.verdicts import with_verdicts
from ...solvers.reading.fight import Fight
from ...solvers.reading.links import QUICK
from ...solvers.static.sides import Side
from .explanation import Choice
from .readings import Readings

_REACH = 3  # steps from the better move within which both chains must come
_MOST_LINKS = 5  # that are read for one choice
_LEAST_FALL = 0.04  # of an end's ownership, for the link to be what the move is about


def open_links(choice: Choice, readings: Readings) -> Iterator[Link]:
    """Yield the open links before the move, the likeliest reason first.

    A game's whole maps take several times as long as its review and give no sounder advice, so
    only those links are read that are asked for.
    """
    found = [each for side in choice.turn.before.values() for each in _at_stake(choice, side)]
    for _, unread in sorted(found, key=lambda each: -each[0])[:_MOST_LINKS]:
        link = _on_the_map(choice.turn.before[unread.colour], unread, readings)
        if link and not link.holds and link.verdict != "cut":
            yield link


def _at_stake(choice: Choice, side: Side) -> Iterator[tuple[float, Link]]:
    """Yield each near link whose weaker end may change hands, with a weight."""
    grid = side.position.grid
    steps = [min(grid.steps(stone, choice.better) for stone in chain) for chain in side.chains]
    near = [number for number, away in enumerate(steps) if away <= _REACH]
    falls = {n: choice.fall(side.chains[n]) for n in near}
    for link in LinkFinder().of(side, near):
        weaker = max(link.chains, key=falls.__getitem__)
        if falls[weaker] >= _LEAST_FALL:
            sizes = sorted(min(len(side.chains[chain]), 9) for chain in link.chains)
            weight = falls[weaker] * sqrt(sizes[0] + sizes[1] / 4) * (1.3 if link.shape else 1)
            weight /= (sum(steps[chain] for chain in link.chains) + link.rank) ** 2
            yield weight, link


def _on_the_map(side: Side, link: Link, readings: Readings) -> Link | None:
    """Return the link read both ways; None if the links of chains between them settle it.

    A whole map also leaves out the rare link that links farther off settle.
    """

    def read(stones: tuple[int, int], owner_first: bool) -> Fight:
        mover = side.colour if owner_first else opponent(side.colour)
        return readings.fight(side.position, stones, mover, QUICK)

    one, other = map(side.row, link.chains)
    between = [n for n in range(len(side.chains)) if max(one[n], other[n]) < link.rank]
    nearer = [
        p for p in LinkFinder().of(side, sorted({*between, *link.chains})) if p.rank < link.rank
    ]
    return next(
        (each for each in with_verdicts(side, [*nearer, link], read) if each.chains == link.chains),
        None,
    )
