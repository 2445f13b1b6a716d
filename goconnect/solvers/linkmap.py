"""The map of a position: every link read both ways, and the groups that those which hold make."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from itertools import combinations
from typing import NamedTuple

from ..base.colours import BLACK, EMPTY, WHITE
from ..base.points import Geometry
from ..board.position import Position
from .bonds import Bond, bonds_of, spanning
from .glances import Glances
from .links import Pairs
from .sides import Side, sides_of


class Fork(NamedTuple):
    """A move that threatens two links which each hold, and to which no one reply saves both."""

    point: int
    bonds: tuple[Bond, Bond]


class Part(NamedTuple):
    """One colour's part of the map."""

    side: Side
    bonds: list[Bond]
    forks: list[Fork]
    broken: set[Bond]  # those that hold alone, but that a fork makes the owner give up
    groups: list[list[int]]  # the stones of each


LinkMap = dict[int, Part]


class Mapper:
    """Maps positions in turn, and keeps from each what still stands in the next."""

    def __init__(self, budget: int) -> None:
        self._budget = budget
        self._grid: Geometry | None = None

    def map_of(self, position: Position) -> LinkMap:
        if self._grid != position.grid:
            self._grid, self._glances = position.grid, Glances(self._budget)
            self._pairs, self._last = {BLACK: Pairs(), WHITE: Pairs()}, LinkMap()
        sides = sides_of(position, {colour: part.side for colour, part in self._last.items()})
        self._glances.look_at(sides)
        self._last = {colour: self._part(side) for colour, side in sides.items()}
        return self._last

    def _part(self, side: Side) -> Part:
        earlier = self._last[side.colour].bonds if self._last else []
        were_cut = {bond.pair.stones for bond in earlier if bond.verdict == "cut"}
        bonds = bonds_of(side, self._pairs[side.colour].of(side), self._glances.fight, were_cut)
        losses = _losses(side, bonds)
        forks = list(_forks(side, bonds, losses, self._glances))
        broken = {b for _, two in forks for b in two if losses[b] == min(losses[c] for c in two)}
        group, _ = spanning(side, (bond for bond in bonds if bond not in broken))
        stones = defaultdict[int, list[int]](list)
        for chain, number in zip(side.chains, group, strict=True):
            stones[number] += chain
        return Part(side, bonds, forks, broken, [sorted(some) for some in stones.values()])


def _losses(side: Side, bonds: list[Bond]) -> dict[Bond, int]:
    """Return the stones that each link's loss would cut off, for the links that would cut any."""
    joined = [set[int]() for _ in side.chains]
    for one, other in (bond.pair.chains for bond in bonds if bond.holds):
        joined[one].add(other)
        joined[other].add(one)

    def cut_off(start: int, end: int) -> int:
        found, front = {start}, joined[start] - {end}
        while front and end not in front:
            found |= front
            front = {near for chain in front for near in joined[chain]} - found
        return 0 if front else sum(len(side.chains[chain]) for chain in found)

    return {
        bond: min(loss, cut_off(*bond.pair.chains[::-1]))
        for bond in bonds
        if bond.holds and (loss := cut_off(*bond.pair.chains))
    }


def _forks(
    side: Side, bonds: list[Bond], needed: Collection[Bond], glances: Glances
) -> Iterator[Fork]:
    """A threat counts only against a link that is `needed`: one that no other links go round."""
    held = [bond for bond in bonds if bond.holds]
    meetings = Counter(chain for bond in held for chain in bond.pair.chains)
    threatened = defaultdict(list)
    for bond in needed:
        if any(meetings[chain] > 1 for chain in bond.pair.chains):
            for point in glances.threats(bond.pair.stones):
                threatened[point].append(bond)
    group, inner_cuts = spanning(side, held)[0], set[tuple[int, frozenset[int]]]()
    for bond in bonds:  # a cut inside a group must threaten the links that go round it
        ends = frozenset(bond.pair.chains)
        if bond.cut is not None and len({group[end] for end in ends}) == 1:
            around = [b for b in needed if ends & set(b.pair.chains)]
            threatened[bond.cut] = list(dict.fromkeys([*threatened[bond.cut], *around]))
            inner_cuts.add((bond.cut, ends))
    for point, some in sorted(threatened.items()):
        for two in combinations(some, 2):
            links = [bond.pair.stones for bond in two]
            ends = frozenset(two[0].pair.chains) ^ frozenset(two[1].pair.chains)
            if (point, ends) in inner_cuts or _is_a_fork(point, links, glances):
                yield Fork(point, two)


def _is_a_fork(point: int, links: list[tuple[int, int]], glances: Glances) -> bool:
    answers = [glances.fight(link, True, point) for link in links]
    if any(answer.verdict != "connected" or not answer.line for answer in answers):
        return False
    grid, cells, _ = glances.position
    # Besides each link's own answer, a move against the threatening stone may save both.
    beside = [near for near in grid.neighbours[point] if cells[near] == EMPTY]
    replies = dict.fromkeys([answers[0].line[0], answers[1].line[0], *beside])
    for reply in replies:
        likeliest_cut_first = links[::-1] if reply == answers[0].line[0] else links
        if reply is not None and all(
            glances.fight(link, False, point, reply).verdict != "cut"
            for link in likeliest_cut_first
        ):
            return False
    return all(glances.fight(link, False, point).verdict == "cut" for link in links)
