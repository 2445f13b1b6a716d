"""Reading the links of a map both ways, the nearer ones first."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Sequence

from ..reading.fight import Fight
from ..reading.links import both_ways
from ..static.sides import Side
from .links import FARTHEST, Link

Read = Callable[[tuple[int, int], bool], Fight]  # of two stones, and whether their owner is first


def with_verdicts(
    side: Side, unread: Sequence[Link], read: Read, likely_cut: Container[tuple[int, int]] = ()
) -> list[Link]:
    """Return the links that nearer ones do not settle, read out.

    All of one rank are read together, so their order does not matter. The stones in
    `likely_cut` are read with the owner first, which spares the other reading if he fails.
    """
    links: list[Link] = []
    close = [
        [(chain, moves) for chain, moves in enumerate(side.row(far)) if moves <= 2]
        for far in range(len(side.chains))
    ]

    def is_settled(link: Link, group: list[int]) -> bool:
        """Return whether the two are one group, or a chain of one's group is nearer the other."""
        one, other = link.chains
        return group[one] == group[other] or any(
            moves < link.rank and group[third] == group[near]
            for near, far in ((one, other), (other, one))
            for third, moves in close[far]
        )

    for rank in range(1, FARTHEST + 1):
        group, _ = spanning(side, links)
        links += [
            _read_both_ways(link, read, rank == FARTHEST or link.stones in likely_cut)
            for link in unread
            if link.rank == rank and not is_settled(link, group)
        ]
    return links


def spanning(side: Side, links: Iterable[Link]) -> tuple[list[int], list[Link]]:
    """Return a number for each chain's group, and those of the links that joined two groups."""
    group, used = list(range(len(side.chains))), []
    members = [[chain] for chain in group]
    for link in links:
        one, other = group[link.chains[0]], group[link.chains[1]]
        if link.holds and one != other:
            for chain in members[other]:
                group[chain] = one
            members[one] += members[other]
            used.append(link)
    return group, used


def _read_both_ways(link: Link, read: Read, likely_cut: bool) -> Link:
    """A side that loses even with the first move is not read with the second."""
    if likely_cut and read(link.stones, True).verdict == "cut":
        return link._replace(verdict="cut")
    cutting = read(link.stones, False)
    if cutting.safe:
        return link._replace(verdict="connected", holds=True)
    connecting = read(link.stones, True)
    return link._replace(
        verdict=both_ways(connecting, cutting),
        connect=connecting.move(cutting, "connected"),
        cut=cutting.move(connecting, "cut"),
    )
