"""What lives and dies on a map, and what each of its cuts would kill."""

from __future__ import annotations

from collections.abc import Iterable
from copy import copy
from functools import cached_property

from .cache import ReadingCache
from .fates import Stones, fates_of
from .links import Link
from .mapper import DoubleThreat, LinkMap
from .stakes import Stakes


class Outlook:
    """The stakes take longer than the fates, and are found on first use."""

    def __init__(self, found: LinkMap, cache: ReadingCache) -> None:
        self._map, self._cache = found, copy(cache)  # which stays at this position
        groups = [tuple(group) for side_map in found.values() for group in side_map.groups]
        self.fates = fates_of(groups, cache)
        self.dead = {s for group in groups if self.fates[group].verdict == "dead" for s in group}
        self._group_of = {stone: group for group in groups for stone in group}

    @cached_property
    def stakes(self) -> dict[Link | DoubleThreat, Stones]:
        """The stones that each open link and each double threat has at stake, if there are any."""
        stakes, found = Stakes(self._cache), dict[Link | DoubleThreat, Stones]()
        for colour, side_map in self._map.items():
            for link in side_map.links:
                if (
                    link.verdict == "unsettled"
                    and link.connect is not None
                    and link.cut is not None
                ):
                    found[link] = stakes.of(colour, link.connect, link.cut, self._ends([link]))
            for threat in side_map.double_threats:
                if not self._cache.position.play(colour, threat.point)[1]:
                    ends = self._ends(threat.links)
                    found[threat] = stakes.of(colour, threat.point, threat.point, ends)
        alive = [group for group, fate in self.fates.items() if fate.verdict == "alive"]
        return {key: stones for key, stones in found.items() if stones and stones not in alive}

    def _ends(self, links: Iterable[Link]) -> list[Stones]:
        """Return the groups that the links join. A link to dead stones saves nothing."""
        ends = (end for link in links if self.dead.isdisjoint(link.stones) for end in link.stones)
        return list(dict.fromkeys(map(self._group_of.__getitem__, ends)))
