"""The link that one of two moves cuts and the other protects, if reading confirms one."""

from __future__ import annotations

from collections.abc import Collection

from ...base.colours import opponent
from ...board.position import Position
from ...solvers.evaluation.outcomes import Play
from ...solvers.maps.links import FARTHEST, Link, LinkFinder
from ...solvers.problem import Problem
from ...solvers.reading.kernel import DEFAULT_NODES
from ...solvers.reading.links import QUICK, fight
from ...solvers.static.sides import Side
from ..facts.params import PARAMS
from .lines import is_near


def link_between(
    position: Position, cut: Play, guard: Play, stones: Collection[int]
) -> Link | None:
    """Return a link of the guard's. If stones are at stake, it joins them to others."""
    owner = guard.colour
    if cut.point is None or guard.point is None:
        return None
    side, lines, point = Side(position, owner), position.grid.lines, cut.point

    def distance(link: Link) -> int:
        return max(lines(point, end) for end in link.stones)

    near = {c for s, c in side.chain_of.items() if lines(point, s) <= PARAMS.link_lines}
    links = (
        link
        for link in LinkFinder().of(side, sorted(near))
        if link.rank < FARTHEST
        and distance(link) <= PARAMS.link_lines
        and is_near(position.grid, guard.point, link.stones)
        and (not stones or sum(end in stones for end in link.stones) == 1)
    )
    for link in sorted(links, key=lambda each: (distance(each), each.rank))[: PARAMS.links_read]:
        if _verdict(cut, link) == "cut" and _verdict(guard, link) == "safe":
            return link
    return None


def _verdict(play: Play, link: Link) -> str | None:
    """Return the link's state after the move. A move that takes one of its ends is no cut."""
    after, _ = play.made()
    if any(after.cells[end] != link.colour for end in link.stones):
        return None
    problem = Problem(after, link.colour, link.stones)
    found = fight(problem, opponent(play.colour), DEFAULT_NODES, QUICK)
    return "safe" if found.safe else found.verdict
