"""Reading the links of a map both ways, the nearer ones first."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Sequence
from typing import NamedTuple

from .links import FARTHEST, Pair
from .reader import Fight, both_ways
from .sides import Side

Read = Callable[[tuple[int, int], bool], Fight]  # of two stones, and whether their owner is first


class Bond(NamedTuple):
    """A link, read both ways."""

    colour: int
    pair: Pair
    verdict: str
    holds: bool  # safely, whoever plays first
    connect: int | None = None
    cut: int | None = None


def bonds_of(
    side: Side, pairs: Sequence[Pair], read: Read, likely_cut: Container[tuple[int, int]] = ()
) -> list[Bond]:
    """Return the pairs that nearer ones do not settle, read out.

    All of one rank are read together, so their order does not matter. The stones in
    `likely_cut` are read with the owner first, which spares the other reading if he fails.
    """
    bonds: list[Bond] = []
    close = [
        [(chain, moves) for chain, moves in enumerate(side.row(far)) if moves <= 2]
        for far in range(len(side.chains))
    ]

    def is_settled(pair: Pair, group: list[int]) -> bool:
        """Return whether the two are one group, or a chain of one's group is nearer the other."""
        one, other = pair.chains
        return group[one] == group[other] or any(
            moves < pair.rank and group[third] == group[near]
            for near, far in ((one, other), (other, one))
            for third, moves in close[far]
        )

    for rank in range(1, FARTHEST + 1):
        group, _ = spanning(side, bonds)
        bonds += [
            _bond(side.colour, pair, read, rank == FARTHEST or pair.stones in likely_cut)
            for pair in pairs
            if pair.rank == rank and not is_settled(pair, group)
        ]
    return bonds


def spanning(side: Side, bonds: Iterable[Bond]) -> tuple[list[int], list[Bond]]:
    """Return a number for each chain's group, and those of the bonds that joined two groups."""
    group, used = list(range(len(side.chains))), []
    members = [[chain] for chain in group]
    for bond in bonds:
        one, other = group[bond.pair.chains[0]], group[bond.pair.chains[1]]
        if bond.holds and one != other:
            for chain in members[other]:
                group[chain] = one
            members[one] += members[other]
            used.append(bond)
    return group, used


def _bond(colour: int, pair: Pair, read: Read, likely_cut: bool) -> Bond:
    """A side that loses even with the first move is not read with the second."""
    if likely_cut and read(pair.stones, True).verdict == "cut":
        return Bond(colour, pair, "cut", False)
    cutting = read(pair.stones, False)
    if cutting.safe:
        return Bond(colour, pair, "connected", True)
    connecting = read(pair.stones, True)
    verdict = both_ways(connecting, cutting)
    connect, cut = connecting.move(cutting, "connected"), cutting.move(connecting, "cut")
    return Bond(colour, pair, verdict, False, connect, cut)
