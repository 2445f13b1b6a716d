"""Weighing the moments by what their moves were worth."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from math import sqrt

from ..facts.turns import Turn
from .moments import Moment, ranked

# For each move: the points that playing elsewhere would have lost, and the move's policy.
Worth = Callable[[Sequence[Turn]], list[tuple[float, float]]]

_WEIGHED = 24  # moments in a game that the network looks at
_SMALL = 1.5  # points below which a move is a mere fill
_LARGE = 8  # points at which a move keeps its whole stake
_OBVIOUS = 0.6  # a local reply with at least this policy counts as forced


def weighed(moments: Sequence[Moment], turns: Sequence[Turn], worth: Worth) -> list[Moment]:
    """Return the moments with each stake weighed by the move's worth; a forced reply has none."""
    free = [moment for moment in ranked(moments) if not _answers_a_peep(moment, turns)][:_WEIGHED]
    stakes = {}
    for moment, (points, policy) in zip(free, worth([m.turn for m in free]), strict=True):
        forced = policy >= _OBVIOUS and _is_near_last_move(moment.turn, turns)
        if points >= _SMALL and not forced:
            stakes[moment] = sqrt(moment.stake) * points / _LARGE
    return [replace(moment, stake=stakes.get(moment, 0)) for moment in moments]


def _is_near_last_move(turn: Turn, turns: Sequence[Turn]) -> bool:
    last = turns[turn.number - 2].point if turn.number > 1 else None
    if last is None or turn.point is None:
        return False
    return turn.position.grid.steps(last, turn.point) <= 2


def _answers_a_peep(moment: Moment, turns: Sequence[Turn]) -> bool:
    """Return whether a connection or a capture lies right beside the opponent's last move."""
    return moment.kind != "cut" and _is_near_last_move(moment.turn, turns)
