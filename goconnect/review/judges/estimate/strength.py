"""The numbers from which the players' strength is estimated: how their moves look in the mean."""

from __future__ import annotations

from collections.abc import Sequence
from math import log

import numpy as np

from ...facts.turns import Turn
from .survey import Look

_EARLY = 100  # moves
_UNTHINKABLE = 0.002  # by the policy


def carelessness(looks: Sequence[Look]) -> float:
    """Return the logarithm of what a move loses in the mean. The last position has no move."""
    return log(np.clip(np.mean([look.output.lost for look in looks[:-1]]), 0.5, 3))


def signs_of_strength(turns: Sequence[Turn], looks: Sequence[Look]) -> list[float]:
    """The game's length would tell more, but a record that breaks off would then look strong."""
    grid = turns[0].position.grid
    moves = [(t.point, look) for t, look in zip(turns, looks, strict=False) if t.point is not None]
    policy = np.array([look.output.policy[point] for point, look in moves])
    points = [point for point, _ in moves]
    signs = (
        1,
        carelessness(looks),
        np.mean([look.promise.max() for _, look in moves]),
        np.log(policy[:_EARLY] + 0.001).mean(),
        np.mean(policy < _UNTHINKABLE),
        np.mean([steps <= 2 for steps in map(grid.steps, points, points[1:])]),
        len(grid.points) < 250,
    )
    return list(map(float, signs))
