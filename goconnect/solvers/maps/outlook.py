"""What lives and dies on a map, and what each of its cuts is worth."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache, cached_property

from ...base.colours import BLACK, opponent
from ...base.errors import GoConnectError
from ...board.position import Position
from ..evaluation import built_in
from ..evaluation.evaluator import Evaluator
from ..reading.kernel import DEFAULT_NODES
from .fates import UNSETTLED, Fates, GroupFights, Stones
from .links import Link
from .mapper import DoubleThreat, LinkMap, Mapper
from .prices import Price, price_of


class Outlook:
    """Each part is found on first use."""

    def __init__(self, found: LinkMap, budget: int, evaluator: Evaluator | None = None) -> None:
        self._map, self._position = found, found[BLACK].side.position
        self._evaluator = evaluator or built_in("standard")
        groups = [tuple(group) for side_map in found.values() for group in side_map.groups]
        self.fates = Fates(self._position, groups, budget, self._evaluator)
        self._group_of = {stone: group for group in groups for stone in group}

    @cached_property
    def dead(self) -> set[int]:
        return {
            stone for group in self.fates.groups if self.fates[group].is_dead for stone in group
        }

    def fights_at(self, stone: int) -> GroupFights:
        return self.fates[self._group_of[stone]]

    def moves(self, group: Stones) -> tuple[int | None, int | None]:
        """Return the moves that kill and save a group, if it hangs on one."""
        fights, own = self.fates[group], self._position.cells[group[0]]
        if fights.verdict() not in UNSETTLED:
            return None, None
        return fights.quick_move(opponent(own)), fights.quick_move(own)

    @cached_property
    def prices(self) -> dict[Link | DoubleThreat, Price]:
        """Of each open link, and each double threat. A link to dead stones saves nothing."""
        found = dict[Link | DoubleThreat, Price]()
        for colour, side_map in self._map.items():
            for link in side_map.links:
                if (
                    link.verdict == "unsettled"
                    and link.connect is not None
                    and link.cut is not None
                ):
                    found[link] = self._price(link.connect, link.cut, [link], colour)
            for threat in side_map.double_threats:
                if not self._position.play(colour, threat.point)[1]:
                    found[threat] = self._price(threat.point, threat.point, threat.links, colour)
        return found

    def _price(self, connect: int, cut: int, links: Iterable[Link], own: int) -> Price:
        ends = (end for link in links if self.dead.isdisjoint(link.stones) for end in link.stones)
        if not (groups := list(dict.fromkeys(map(self._group_of.__getitem__, ends)))):
            return Price()
        worth, stones = price_of(self._evaluator, self._position, connect, cut, groups, own)
        # No cut kills a group whose verdict is that it lives.
        doomed = [g for g in groups if 2 * len(set(g).intersection(stones)) > len(g)]
        alive = {stone for g in doomed if self.fates[g].verdict() == "alive" for stone in g}
        return Price(worth, tuple(stone for stone in stones if stone not in alive))


def fights_of(position: Position, stone: int, budget: int) -> GroupFights:
    """Return the fights of the stone's group, as the map has them, but without mapping it all."""
    own = position.cells[stone]

    @cache
    def groups(colour: int) -> list[Stones]:
        return list(map(tuple, Mapper(DEFAULT_NODES).map_of(position, [colour])[colour].groups))

    group = next(each for each in groups(own) if stone in each)
    every = (each for colour in (opponent(own), own) for each in groups(colour))  # if needed
    try:
        evaluator = built_in("standard")
    except GoConnectError:  # there is no runtime for this system
        evaluator = None
    return Fates(position, every, budget, evaluator)[group]
