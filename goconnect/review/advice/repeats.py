"""Rule 4: two mistakes are one if much the same changes hands. The costlier is told."""

from __future__ import annotations

from collections.abc import Iterable

from ..facts.params import PARAMS
from .losses import Loss


def distinct(losses: Iterable[Loss]) -> list[Loss]:
    """Return each player's costliest mistakes without repeats, in the order of play."""
    told: list[Loss] = []
    for loss in sorted(losses, key=lambda each: -each.points):
        own = [other for other in told if other.played.colour == loss.played.colour]
        if len(own) < PARAMS.most_told and not any(is_a_repeat(loss, other) for other in own):
            told.append(loss)
    return sorted(told, key=lambda each: each.number)


def is_a_repeat(one: Loss, other: Loss) -> bool:
    if one.number == other.number:
        return True
    is_near = abs(one.number - other.number) <= PARAMS.repeat_moves
    if not is_near or one.played.colour != other.played.colour:
        return False
    a, b = ((each.change - PARAMS.touched).clip(0) for each in (one, other))
    return bool(a @ b > PARAMS.repeat_likeness * ((a @ a) * (b @ b)) ** 0.5)
