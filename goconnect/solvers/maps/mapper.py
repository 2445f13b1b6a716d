"""The map of a position: every link read both ways, and the groups that those which hold make."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator
from itertools import combinations
from typing import NamedTuple

from ...base.colours import BLACK, EMPTY, WHITE
from ...base.points import Geometry
from ...board.position import Position
from ..static.sides import Side, sides_of
from .cache import ReadingCache
from .links import Link, LinkFinder
from .verdicts import spanning, with_verdicts


class DoubleThreat(NamedTuple):
    """A move that threatens two links which each hold, and to which no one reply saves both."""

    point: int
    links: tuple[Link, Link]


class SideMap(NamedTuple):
    """One colour's half of the map."""

    side: Side
    links: list[Link]
    double_threats: list[DoubleThreat]
    broken: set[Link]  # those that hold alone, but that a double threat makes the owner give up
    groups: list[list[int]]  # the stones of each


LinkMap = dict[int, SideMap]


class Mapper:
    """Maps positions in turn, and keeps from each what still stands in the next."""

    def __init__(self, budget: int) -> None:
        self._budget = budget
        self._grid: Geometry | None = None

    def map_of(self, position: Position, colours: Iterable[int] = (BLACK, WHITE)) -> LinkMap:
        if self._grid != position.grid:
            self._grid, self.cache = position.grid, ReadingCache(self._budget)
            self._finders, self._last = {BLACK: LinkFinder(), WHITE: LinkFinder()}, LinkMap()
        sides = sides_of(position, {colour: each.side for colour, each in self._last.items()})
        self.cache.look_at(sides)
        self._last = {colour: self._side_map(sides[colour]) for colour in colours}
        return self._last

    def _side_map(self, side: Side) -> SideMap:
        earlier = self._last[side.colour].links if self._last else []
        were_cut = {link.stones for link in earlier if link.verdict == "cut"}
        links = with_verdicts(side, self._finders[side.colour].of(side), self.cache.fight, were_cut)
        losses = _losses(side, links)
        double_threats = list(_double_threats(side, links, losses, self.cache))
        broken = {
            link
            for _, two in double_threats
            for link in two
            if losses[link] == min(map(losses.__getitem__, two))
        }
        group, _ = spanning(side, (link for link in links if link not in broken))
        stones = defaultdict[int, list[int]](list)
        for chain, number in zip(side.chains, group, strict=True):
            stones[number] += chain
        return SideMap(
            side, links, double_threats, broken, [sorted(some) for some in stones.values()]
        )


def _losses(side: Side, links: list[Link]) -> dict[Link, int]:
    """Return the stones that each link's loss would cut off, for the links that would cut any."""
    joined = [set[int]() for _ in side.chains]
    for one, other in (link.chains for link in links if link.holds):
        joined[one].add(other)
        joined[other].add(one)

    def cut_off(start: int, end: int) -> int:
        found, front = {start}, joined[start] - {end}
        while front and end not in front:
            found |= front
            front = {near for chain in front for near in joined[chain]} - found
        return 0 if front else sum(len(side.chains[chain]) for chain in found)

    return {
        link: min(loss, cut_off(*link.chains[::-1]))
        for link in links
        if link.holds and (loss := cut_off(*link.chains))
    }


def _double_threats(
    side: Side, links: list[Link], needed: Collection[Link], cache: ReadingCache
) -> Iterator[DoubleThreat]:
    """A threat counts only against a link that is `needed`: one that no other links go round."""
    held = [link for link in links if link.holds]
    meetings = Counter(chain for link in held for chain in link.chains)
    threatened = defaultdict(list)
    for link in needed:
        if any(meetings[chain] > 1 for chain in link.chains):
            for point in cache.threats(link.stones):
                threatened[point].append(link)
    group, inner_cuts = spanning(side, held)[0], set[tuple[int, frozenset[int]]]()
    for link in links:  # a cut inside a group must threaten the links that go round it
        ends = frozenset(link.chains)
        if link.cut is not None and len({group[end] for end in ends}) == 1:
            around = [other for other in needed if ends & set(other.chains)]
            threatened[link.cut] = list(dict.fromkeys([*threatened[link.cut], *around]))
            inner_cuts.add((link.cut, ends))
    for point, some in sorted(threatened.items()):
        for two in combinations(some, 2):
            stones = [link.stones for link in two]
            ends = frozenset(two[0].chains) ^ frozenset(two[1].chains)
            if (point, ends) in inner_cuts or _is_a_double_threat(point, stones, cache):
                yield DoubleThreat(point, two)


def _is_a_double_threat(point: int, links: list[tuple[int, int]], cache: ReadingCache) -> bool:
    answers = [cache.fight(link, True, point) for link in links]
    if any(answer.verdict != "connected" or not answer.line for answer in answers):
        return False
    grid, cells, _ = cache.position
    # Besides each link's own answer, a move against the threatening stone may save both.
    beside = [near for near in grid.neighbours[point] if cells[near] == EMPTY]
    replies = dict.fromkeys([answers[0].line[0], answers[1].line[0], *beside])
    for reply in replies:
        likeliest_cut_first = links[::-1] if reply == answers[0].line[0] else links
        if reply is not None and all(
            cache.fight(link, False, point, reply).verdict != "cut" for link in likeliest_cut_first
        ):
            return False
    return all(cache.fight(link, False, point).verdict == "cut" for link in links)
