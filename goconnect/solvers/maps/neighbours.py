"""The group of one stone, found without mapping the whole board."""

from __future__ import annotations

from ...base.colours import opponent
from ...board.position import Position
from ..problem import Problem
from ..reading.kernel import DEFAULT_NODES
from ..reading.links import QUICK, fight
from ..static.sides import Side
from .links import FARTHEST, LinkFinder

_BRIEF = QUICK._replace(max_visits=24)


def group_at(position: Position, stone: int) -> tuple[int, ...]:
    """Return the stones that links which hold join to this one.

    Double threats are not sought, and a link that takes a capture does not count: that is one of
    the ways in which the group may live.
    """
    own = position.cells[stone]
    side = Side(position, own)
    unread = sorted(
        (link for link in LinkFinder().of(side) if link.rank < FARTHEST), key=lambda link: link.rank
    )
    group = {side.chain_of[stone]}
    while link := next(
        (each for each in unread if len(group.intersection(each.chains)) == 1), None
    ):
        unread.remove(link)
        if fight(Problem(position, own, link.stones), opponent(own), DEFAULT_NODES, _BRIEF).safe:
            group.update(link.chains)
    return tuple(sorted(each for chain in group for each in side.chains[chain]))
