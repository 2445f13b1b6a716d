"""Finding the link that a better move is about, and reading out that it makes the difference."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...base.colours import BLACK, opponent
from ...render.diagram import Move
from ...solvers.maps.links import Link, LinkFinder
from ...solvers.reading.links import QUICK, THOROUGH, Effort
from ...solvers.static.sides import Side
from ..readings import Readings
from .candidates import open_links
from .hint import Hint

LEFT_OPEN, MISSED, FAILS, NEEDLESS = "left open", "missed", "fails", "needless"

_LONGEST = 9  # moves of a line that are shown; later ones have been read the least


class Case(NamedTuple):
    """A hint with its explanation."""

    hint: Hint
    fault: str
    link: Link
    weak: int  # the end whose fate hangs on the link
    line: Sequence[Move]  # from before the move played
    refutation: Sequence[Move]  # from after it
    tried: Link | None = None  # the link that a needless connection or a failing cut was played at

    @property
    def only_fails(self) -> bool:
        """Whether the better move has nothing to do with the link, at which a cut has failed."""
        return self.tried is self.link


def explained(hint: Hint, readings: Readings) -> Case | None:
    """Return why the better move is better, if the reason is a cut or a connection."""
    turn = hint.turn
    before = turn.before[BLACK].position
    if before.play(turn.colour, hint.better)[1]:
        return None
    for link, weak in open_links(hint, readings):
        lines = _lines(hint, link, readings, QUICK) and _lines(hint, link, readings, THOROUGH)
        own = link.colour == turn.colour
        aim = "connected" if own else "cut"
        # The position before the move is read as well, so that `read` bears the comment out.
        if lines and readings.fight(before, link.stones, turn.colour).verdict == aim:
            tried = next(
                (_needless if own else _failing)(hint, turn.before[link.colour], readings), None
            )
            faults = (LEFT_OPEN, NEEDLESS) if own else (MISSED, FAILS)
            return Case(hint, faults[tried is not None], link, weak, *lines, tried)
    for link in _failing(hint, turn.before[opponent(turn.colour)], readings):
        enemy, after = link.colour, turn.after[BLACK].position
        refutation = readings.fight(after, link.stones, enemy).plays(enemy)[:_LONGEST]
        return Case(
            hint, FAILS, link, link.stones[0], [(turn.colour, hint.better)], refutation, link
        )
    return None


def _lines(
    hint: Hint, link: Link, readings: Readings, effort: Effort
) -> tuple[list[Move], list[Move]] | None:
    """Return the better line and the refutation, if the mover gets his way only with the former."""
    turn, enemy, before = hint.turn, opponent(hint.turn.colour), hint.turn.before[BLACK].position
    improved = before.play(turn.colour, hint.better)[0]
    played = readings.fight(turn.after[BLACK].position, link.stones, enemy, effort)
    own = link.colour == turn.colour
    if not played.line or not played.is_won(by_owner=not own):
        return None
    better = readings.fight(improved, link.stones, enemy, effort)
    if not better.is_won(by_owner=own):
        return None
    line = [(turn.colour, hint.better), *better.plays(enemy)]
    return line[:_LONGEST], played.plays(enemy)[:_LONGEST]


def _links_beside(point: int | None, side: Side) -> list[Link]:
    """Return the links between chains that both touch the point."""
    around = () if point is None else side.position.grid.neighbours[point]
    touching = sorted({side.chain_of[near] for near in around if near in side.chain_of})
    return LinkFinder().of(side, touching)


def _needless(hint: Hint, side: Side, readings: Readings) -> Iterator[Link]:
    """Yield a link that the move played made solid, if all such links held without it."""
    links, enemy = _links_beside(hint.turn.point, side), opponent(side.colour)
    if not hint.turn.captured() and all(
        readings.fight(side.position, link.stones, enemy).safe for link in links
    ):
        yield from links[:1]


def _failing(hint: Hint, side: Side, readings: Readings) -> Iterator[Link]:
    """Yield a link that the move played cut into, if it took the last direct way and in vain."""
    after = hint.turn.after[side.colour]
    links = [] if hint.turn.captured() else _links_beside(hint.turn.point, side)
    if all(readings.fight(after.position, link.stones, side.colour).safe for link in links):
        yield from (link for link in links if after.between(*link.stones) > 1)
