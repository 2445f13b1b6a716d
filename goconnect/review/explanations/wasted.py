"""Moves that were played at a link, and achieved nothing there."""

from __future__ import annotations

from ...base.colours import opponent
from ...solvers.maps.links import Link, LinkFinder
from ..facts.turns import Turn
from .readings import Readings


def needless_connection_at(turn: Turn, readings: Readings) -> Link | None:
    """Return a link that the move made solid, if all such links held without it."""
    links, enemy = _links_beside(turn, turn.colour), opponent(turn.colour)
    held = all(readings.fight(turn.position, link.stones, enemy).safe for link in links)
    return links[0] if links and held else None


def failed_cut_at(turn: Turn, readings: Readings) -> Link | None:
    """Return a link whose last direct way the move took, if all the links there still hold."""
    enemy = opponent(turn.colour)
    links = _links_beside(turn, enemy)
    if not all(readings.fight(turn.next_position, link.stones, enemy).safe for link in links):
        return None
    return next((link for link in links if turn.after[enemy].between(*link.stones) > 1), None)


def _links_beside(turn: Turn, colour: int) -> list[Link]:
    """Return the links whose chains both touch the move; none if the move captures."""
    if turn.point is None or turn.captured():
        return []
    side, around = turn.before[colour], turn.position.grid.neighbours[turn.point]
    touching = sorted({side.chain_of[near] for near in around if near in side.chain_of})
    return LinkFinder().of(side, touching)
