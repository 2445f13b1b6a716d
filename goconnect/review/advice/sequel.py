"""What became of a mistake's stones in the game."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ...base.colours import opponent
from ...board.position import Position
from ...solvers.maps.links import Link
from ...solvers.reading.links import QUICK, THOROUGH
from ..explanations.explanation import Explanation
from ..explanations.failed_cut import FAILED_CUT
from ..explanations.readings import Readings
from ..facts.turns import Turn

_NEAR = 2  # lines from the link within which a move may settle it
_MOST_READINGS = 8


class Sequel(NamedTuple):
    """Each event is the number of its move, or None if it did not happen."""

    cut: int | None = None  # as reading confirms
    protected: int | None = None  # likewise
    earlier: bool = False  # whether some move before that one may have done it
    joined: int | None = None  # into one chain
    captured: int | None = None  # the stones at stake; or without any, one of the ends
    lost: Sequence[int] = ()  # those that this move took, of the ones that stood at the mistake
    cutter_captured: int | None = None  # the stone of a cut that does not work
    apart: bool = False  # whether the game went on, and left the stones standing and apart


def sequel_of(turn: Turn, why: Explanation, rest: Sequence[Turn], readings: Readings) -> Sequel:
    """Follow the `rest` of the game, until a stone leaves by a setup or an illegal move."""
    if not why.link:
        return _of_stones(turn, why.at_stake, rest)
    found = _of_a_link(turn, why, why.link, rest, readings)
    if not why.at_stake:
        return found
    theirs = _of_stones(turn, why.at_stake, rest)
    return found._replace(captured=theirs.captured, lost=theirs.lost)


def _of_a_link(
    turn: Turn, why: Explanation, link: Link, rest: Sequence[Turn], readings: Readings
) -> Sequel:
    was_open = why.reason != FAILED_CUT
    for later in () if was_open else rest:
        if turn.point not in later.after[turn.colour].chain_of:
            return Sequel(cutter_captured=later.number if turn.point in later.captured() else None)
    grid, side = turn.position.grid, turn.after[link.colour]
    moves = [point for _, point in (*why.line[:1], *why.refutation[:1]) if point is not None]
    found, left = Sequel(), _MOST_READINGS if was_open else 0
    for later in rest:
        now = later.after[link.colour]
        if gone := [stone for stone in link.stones if stone not in now.chain_of]:
            lost = [stone for end in gone for stone in side.chain_from(end)]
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


def _of_stones(turn: Turn, stones: Sequence[int], rest: Sequence[Turn]) -> Sequel:
    """They count as captured once more than half of them are."""
    owner, standing = turn.position.cells[stones[0]], set(stones)
    for later in rest:
        standing.intersection_update(later.after[owner].chain_of)
        if 2 * len(standing) < len(stones):
            lost = [stone for stone in stones if stone in later.captured()]
            return Sequel(captured=later.number, lost=lost) if lost else Sequel()
    return Sequel(apart=bool(rest))


def _settled_by(turn: Turn, link: Link, readings: Readings) -> Sequel:
    """Return the cut or the protection, if this move's player has won the link after it."""
    own = turn.colour == link.colour

    def has_won(position: Position, *, if_unknown: bool) -> bool:
        """Return whether that player wins the link even if the opponent moves next."""
        for effort in (QUICK, THOROUGH):
            fight = readings.fight(position, link.stones, opponent(turn.colour), effort)
            if not (if_unknown if fight.verdict == "unknown" else fight.is_won(by_owner=own)):
                return False
        return True

    if not has_won(turn.next_position, if_unknown=False):
        return Sequel()
    found = Sequel(earlier=has_won(turn.position, if_unknown=True))
    return found._replace(protected=turn.number) if own else found._replace(cut=turn.number)
