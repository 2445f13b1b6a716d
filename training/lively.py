"""Choosing the moves of a game that are worth a label."""

import numpy as np

from goconnect.review.judges.estimate.skill import OPENING


def lively_moves(course, owners, count, rng):
    """Draw moves, the likelier the more they seem to cost some stones by Black's ownership."""
    falls = -np.diff(owners, axis=0) * course.movers[:-1, None]
    stones = course.boards[:-1].reshape(falls.shape) != 0
    weights = (0.15 + (falls * stones).max(1).clip(0, 0.6))[OPENING:] ** 2
    count = min(count, len(weights))
    return (OPENING + rng.choice(len(weights), count, False, weights / weights.sum())).tolist()
