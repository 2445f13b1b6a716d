"""What a cut would kill: the stones that live if their link is connected, and die if it is cut.

The estimate of ownership after each of the two moves proposes the stones, and reading confirms it.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from statistics import fmean
from typing import NamedTuple

from ...base.colours import opponent
from ...board.chains import chains_at
from ...board.position import Position
from ..problem import Problem
from ..reading.ownership import ownership
from .cache import ReadingCache
from .fates import GIVEN_UP, PLAIN, Stones

# Bounds on the ownership of a chain that is proposed.
_FALL = 0.3  # the least, from the connection to the cut
_IF_CONNECTED, _IF_CUT = -0.3, 0.4  # the least after the one, and the most after the other


class _After(NamedTuple):
    """The position after one of the two moves."""

    position: Position
    to_play: int
    ownership: Sequence[float]  # for the side to play

    def share(self, own: int, stones: Iterable[int]) -> float:
        mean = fmean(self.ownership[stone] for stone in stones)
        return mean if own == self.to_play else -mean


class Stakes:
    """Of the cuts in the cache's position."""

    def __init__(self, cache: ReadingCache) -> None:
        self._cache, self._position = cache, cache.position
        self._known: dict[tuple[int, int], _After] = {}

    def of(self, own: int, connect: int, cut: int, groups: Iterable[Stones]) -> Stones:
        """Return the stones at stake between the two moves, among these groups of one colour."""
        grid, cells, _ = self._position
        connected, parted = self._after(own, connect), self._after(opponent(own), cut)

        def is_proposed(chain: Sequence[int]) -> bool:
            high, low = connected.share(own, chain), parted.share(own, chain)
            return high - low > _FALL and high > _IF_CONNECTED and low < _IF_CUT

        found: list[int] = []
        for group in groups:
            chains = filter(is_proposed, chains_at(cells, grid, group))
            stones = tuple(sorted(stone for chain in chains for stone in chain))
            if (
                stones
                and self._is(own, stones, "dies", parted)
                and self._is(own, stones, "lives", connected)
            ):
                found += stones
        return tuple(sorted(found))

    def _after(self, colour: int, move: int) -> _After:
        if (colour, move) not in self._known:
            position, to_play = self._position.play(colour, move)[0], opponent(colour)
            self._known[colour, move] = _After(position, to_play, ownership(position, to_play))
        return self._known[colour, move]

    def _is(self, own: int, stones: Stones, verdict: str, after: _After) -> bool:
        """Return whether the stones have this fate. A plain one needs no reading, as on the map."""
        standing = tuple(stone for stone in stones if after.position.cells[stone] == own)
        share = after.share(own, standing) if standing else -1
        if not GIVEN_UP <= share <= PLAIN:
            return verdict == ("lives" if share > 0 else "dies")
        problem = Problem(after.position, own, standing)
        return self._cache.fate(problem, after.to_play).verdict == verdict
