"""What became of a mistake's stones in the game."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ...base.colours import BLACK, opponent
from ...board.position import Position
from ...solvers.maps.links import Link
from ...solvers.reading.links import QUICK, THOROUGH
from ..facts import Turn
from ..readings import Readings
from .explaining import Case

_NEAR = 2  # lines from the link within which a move may settle it
_MOST_READINGS = 8


class Sequel(NamedTuple):
    """Each event is the number of its move, or None if it did not happen."""

    cut: int | None = None  # as reading confirms
    protected: int | None = None  # likewise
    earlier: bool = False  # whether some move before that one may have done it
    joined: int | None = None  # into one chain
    captured: int | None = None  # one of the ends
    lost: Sequence[int] = ()  # the stones of that end, as it was at the mistake
    cutter_captured: int | None = None  # the stone of a cut that does not work
    apart: bool = False  # whether the game went on, and ended with both ends standing apart


def sequel_of(case: Case, turns: Sequence[Turn], readings: Readings) -> Sequel:
    """The story stops where a stone leaves the board by a setup or an illegal move."""
    link, turn, rest = case.link, case.hint.turn, turns[case.hint.turn.number :]
    for later in rest if case.only_fails else ():
        if turn.point not in later.after[turn.colour].chain_of:
            return Sequel(cutter_captured=later.number if turn.point in later.captured() else None)
    grid, side = turn.after[BLACK].position.grid, turn.after[link.colour]
    moves = [point for _, point in (*case.line[:1], *case.refutation[:1]) if point is not None]
    found, left = Sequel(), 0 if case.only_fails else _MOST_READINGS  # that link was never open
    for later in rest:
        now = later.after[link.colour]
        if gone := [stone for stone in link.stones if stone not in now.chain_of]:
            lost = [stone for end in gone for stone in side.chains[side.chain_of[end]]]
            taken = gone[0] in later.captured()
            return found._replace(captured=later.number, lost=lost) if taken else found
        if now.between(*link.stones) == 0:
            return found._replace(joined=later.number)
        if found.cut or found.protected or not left or later.point is None:
            continue
        if any(grid.lines(later.point, point) <= _NEAR for point in (*link.stones, *moves)):
            left -= 1
            found = _settled_by(later, link, readings)
    return found._replace(apart=bool(rest))


def _settled_by(turn: Turn, link: Link, readings: Readings) -> Sequel:
    own = turn.colour == link.colour

    def has_his_way(position: Position, *, if_unknown: bool) -> bool:
        """Though his opponent plays next."""
        question = position, link.stones, opponent(turn.colour)
        for effort in (QUICK, THOROUGH):
            fight = readings.fight(*question, effort)
            if not (if_unknown if fight.verdict == "unknown" else fight.is_won(by_owner=own)):
                return False
        return True

    if not has_his_way(turn.after[BLACK].position, if_unknown=False):
        return Sequel()
    found = Sequel(earlier=has_his_way(turn.before[BLACK].position, if_unknown=True))
    return found._replace(protected=turn.number) if own else found._replace(cut=turn.number)
