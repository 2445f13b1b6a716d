"""What a judge of worth says about a move."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ..facts import Turn


class Hint(NamedTuple):
    """Another point may have been much better than the move played."""

    turn: Turn
    better: int
    loss: float  # in points
    owner: Sequence[float]  # of each point before the move: 1 is the mover's, -1 his opponent's
    change: Sequence[float]  # of that, by the move played
