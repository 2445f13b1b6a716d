"""What a cut is worth, and what it kills: the evaluator's outcomes of connecting and of cutting."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from ...base.colours import SIGN, opponent
from ...board.position import Position
from ..evaluation.evaluator import Evaluator
from ..evaluation.outcomes import Play, outcomes
from .fates import Stones

_DEPTH = 1  # replies that each outcome follows; more price no better
_IF_CONNECTED, _IF_CUT = 0.2, -0.2  # a chain at stake has a share above the one and below the other


class Price(NamedTuple):
    worth: float = 0  # in points
    stones: Stones = ()  # that live if the link is connected, and die if it is cut


def price_of(
    evaluator: Evaluator,
    position: Position,
    connect: int,
    cut: int,
    groups: Iterable[Stones],
    own: int,
) -> Price:
    """Return what lies between the two moves. Only the stones of `groups` can be at stake."""
    plays = Play(position, own, connect), Play(position, opponent(own), cut)
    connected, parted = outcomes(evaluator, plays, _DEPTH)
    kept, lost = (SIGN[own] * outcome.ownership() for outcome in (connected, parted))
    stones = [
        stone
        for group in groups
        for chain in position.chains_at(group)
        if kept.take(chain).mean() > _IF_CONNECTED and lost.take(chain).mean() < _IF_CUT
        for stone in chain
    ]
    worth = SIGN[own] * (connected.lead - parted.lead)
    return Price(round(max(worth, 0.0), 1), tuple(sorted(stones)))
