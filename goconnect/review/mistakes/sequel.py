"""What became of a mistake's stones in the game."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ...base.colours import BLACK, opponent
from ...solvers.reader import QUICK
from ..facts import Turn
from ..readings import Readings
from .explaining import Case

_NEAR = 2  # lines from the link within which a move may settle it
_MOST_READINGS = 8


class Sequel(NamedTuple):
    """Each event is the number of its move, or None if it did not happen."""

    cut: int | None = None  # as reading confirms
    protected: int | None = None  # likewise
    joined: int | None = None  # into one chain
    captured: int | None = None  # one of the ends
    lost: Sequence[int] = ()  # the stones of that end, as it was at the mistake
    cutter_captured: int | None = None  # the stone of a cut that does not work


def sequel_of(case: Case, turns: Sequence[Turn], readings: Readings) -> Sequel:
    link, turn = case.link, case.hint.turn
    points, side = turn.after[BLACK].position.grid.points, turn.after[link.owner]
    moves = [point for _, point in (*case.line[:1], *case.refutation[:1]) if point is not None]
    area = [points[point] for point in (*link.stones, *moves)]
    for later in turns[turn.number :] if case.only_fails else ():
        if turn.point not in later.after[turn.colour].chain_of:
            return Sequel(cutter_captured=later.number)
    found, left = Sequel(), _MOST_READINGS
    for later in turns[turn.number :]:
        now = later.after[link.owner]
        if gone := [stone for stone in link.stones if stone not in now.chain_of]:
            lost = [stone for end in gone for stone in side.chains[side.chain_of[end]]]
            return found._replace(captured=later.number, lost=lost)
        if now.between(*link.stones) == 0:
            return found._replace(joined=later.number)
        if found.cut or found.protected or not left or later.point is None:
            continue
        row, col = points[later.point]
        if any(max(abs(row - r), abs(col - c)) <= _NEAR for r, c in area):
            left -= 1
            if _settles(later, case, readings):
                own = later.colour == link.owner
                found = Sequel(protected=later.number) if own else Sequel(cut=later.number)
    return found


def _settles(turn: Turn, case: Case, readings: Readings) -> bool:
    """Return whether the mover has his way after this move, though his opponent plays next."""
    question = turn.after[BLACK].position, case.link.stones, opponent(turn.colour)
    fights = (readings.fight(*question, *effort) for effort in ([QUICK], []))
    own = turn.colour == case.link.owner
    return all(fight.safe if own else fight.verdict == "cut" for fight in fights)
