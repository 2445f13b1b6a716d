"""The course of the score, from the large network's ownership and its loss for each move."""

from __future__ import annotations

import numpy as np

from .planes import Array
from .view import GameView

_MEMORY = 3  # moves over which the errors of the two estimates are evened out


def lead_of(view: GameView, owned: Array, lost: Array, komi: float) -> Array:
    """Return Black's lead in every position, as territory scoring counts it.

    The sum of what the side to move `owned` gives the level, but wavers from move to move. What he
    `lost` gives the steps, but their errors add up. So their sum is drawn toward the level nearby.
    """
    movers, boards = view.course.movers, view.boards
    placed = boards * (np.diff(boards, axis=0, prepend=0) != 0)
    level = owned * movers - placed.sum(1).cumsum() - komi
    steps = np.concatenate([[0], -(lost * movers)[:-1].cumsum()])
    window, middle = np.exp(-np.abs(np.arange(-30, 31)) / _MEMORY), slice(30, -30)
    drift, weight = (np.convolve(x, window)[middle] for x in (level - steps, np.ones(len(steps))))
    lead: Array = steps + drift / weight
    return lead
