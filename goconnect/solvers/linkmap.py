"""The map of a position: every link read both ways, and the groups that those which hold make."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator
from itertools import combinations
from typing import NamedTuple

from ..base.colours import BLACK, EMPTY, WHITE
from ..board.position import Position
from .glances import Glances
from .links import FARTHEST, Chains, Pair
from .reader import both_ways


class Bond(NamedTuple):
    """A link, read both ways."""

    colour: int
    pair: Pair
    verdict: str
    holds: bool  # safely, whoever plays first
    connect: int | None = None
    cut: int | None = None


class Fork(NamedTuple):
    """A move that threatens two links which each hold, and to which no one reply saves both."""

    point: int
    bonds: tuple[Bond, Bond]


class Side(NamedTuple):
    """One colour's part of the map."""

    chains: Chains
    bonds: list[Bond]
    forks: list[Fork]
    broken: set[Bond]  # those that hold alone, but that a fork makes the owner give up
    groups: list[list[int]]  # the stones of each


LinkMap = dict[int, Side]


def map_of(position: Position, glances: Glances) -> LinkMap:
    """Return the map, with those readings of the last position that still stand."""
    glances.look_at(position)
    return {colour: _side(Chains(position, colour), glances) for colour in (BLACK, WHITE)}


def _side(chains: Chains, glances: Glances) -> Side:
    """Nearer links are read first, all of one rank together, so their order does not matter."""
    pairs, bonds = chains.pairs(), list[Bond]()
    for rank in range(1, FARTHEST + 1):
        group = _joined(chains, bonds)
        unsettled = [p for p in pairs if p.rank == rank and not _is_settled(p, chains, group)]
        bonds += [_bond(chains.colour, pair, glances) for pair in unsettled]
    losses = _losses(chains, bonds)
    forks = list(_forks(chains, bonds, losses, glances))
    broken = {b for _, two in forks for b in two if losses[b] == min(map(losses.__getitem__, two))}
    stones = defaultdict[int, list[int]](list)
    for chain, number in zip(chains.all, _joined(chains, set(bonds) - broken), strict=True):
        stones[number] += chain
    return Side(chains, bonds, forks, broken, [sorted(group) for group in stones.values()])


def spanning(chains: Chains, bonds: Iterable[Bond]) -> tuple[list[int], list[Bond]]:
    """Return a number for each chain's group, and those of the bonds that joined two groups."""
    group, used = list(range(len(chains.all))), []
    for bond in bonds:
        one, other = (group[chain] for chain in bond.pair.chains)
        if bond.holds and one != other:
            group = [one if number == other else number for number in group]
            used.append(bond)
    return group, used


def _joined(chains: Chains, bonds: Iterable[Bond]) -> list[int]:
    return spanning(chains, bonds)[0]


def _is_settled(pair: Pair, chains: Chains, group: list[int]) -> bool:
    """Return whether the two are one group, or a chain of one's group is nearer to the other."""
    one, other = pair.chains
    moves = min(chains.moves(one, other), FARTHEST)
    return group[one] == group[other] or any(
        group[third] == group[near] and chains.moves(third, far) < moves and third != near
        for near, far in ((one, other), (other, one))
        for third in chains.within(far, 2)
    )


def _bond(colour: int, pair: Pair, glances: Glances) -> Bond:
    """A side that loses even with the first move is not read with the second."""
    if pair.rank == FARTHEST and glances.fight(pair.stones, True).verdict == "cut":
        return Bond(colour, pair, "cut", False)
    cutting = glances.fight(pair.stones, False)
    if cutting.safe:
        return Bond(colour, pair, "connected", True)
    connecting = glances.fight(pair.stones, True)
    verdict = both_ways(connecting, cutting)
    connect, cut = connecting.move(cutting, "connected"), cutting.move(connecting, "cut")
    return Bond(colour, pair, verdict, False, connect, cut)


def _forks(
    chains: Chains, bonds: list[Bond], needed: Collection[Bond], glances: Glances
) -> Iterator[Fork]:
    """A threat counts only against a link that is `needed`: one that no other links go round."""
    held = [bond for bond in bonds if bond.holds]
    meetings = Counter(chain for bond in held for chain in bond.pair.chains)
    threatened = defaultdict(list)
    for bond in needed:
        if any(meetings[chain] > 1 for chain in bond.pair.chains):
            for point in glances.threats(bond.pair.stones):
                threatened[point].append(bond)
    group, inner_cuts = _joined(chains, held), set[tuple[int, frozenset[int]]]()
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
    replies = [move for answer in answers for move in answer.line[:1] if move is not None] + beside
    if any(
        all(glances.fight(link, False, point, reply).verdict != "cut" for link in links)
        for reply in dict.fromkeys(replies)
    ):
        return False
    return all(glances.fight(link, False, point).verdict == "cut" for link in links)


def _losses(chains: Chains, bonds: list[Bond]) -> dict[Bond, int]:
    """Return the stones that each link's loss would cut off, for the links that would cut any."""
    held, losses = [bond for bond in bonds if bond.holds], {}
    for bond in held:
        group = _joined(chains, (other for other in held if other is not bond))
        sides = {group[chain] for chain in bond.pair.chains}
        if len(sides) > 1:
            losses[bond] = min(
                sum(len(c) for c, g in zip(chains.all, group, strict=True) if g == s) for s in sides
            )
    return losses
