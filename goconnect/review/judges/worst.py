"""The fights in which each player lost most. A review is the keenest to tell of those.

A judge's losses are noisy, and so is his choice of a better move. So the worst fights are chosen in
many draws, each with other errors, and a move matters by how often it is among them.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from random import Random
from typing import NamedTuple

from ..facts.turns import Turn

DRAWS = 64

_MOST, _LEAST_LOSS = 3, 5  # for each player; and in points
_SUSPECT_LOSS = 2  # the least, of a move that takes part in the draws
_MOVES, _LINES = 20, 2  # within which two better moves are in one fight
_ERROR, _ERROR_A_POINT = 2, 0.3  # the standard deviation of a loss, and how it grows with that


class Suspect(NamedTuple):
    """A move, with what it seems to have lost."""

    turn: Turn
    loss: float
    better: dict[int, float]  # some points, each with a weight for its chance of being the best


class WorstFights:
    def __init__(self, suspects: Sequence[Suspect]) -> None:
        self._draws, rng = defaultdict[tuple[int, int], set[int]](set), Random(0)
        suspects = [each for each in suspects if each.loss >= _SUSPECT_LOSS and each.better]
        self._turns = {each.turn.number: each.turn for each in suspects}
        for draw in range(DRAWS):
            for turn, better in _drawn(suspects, rng):
                self._draws[turn.number, better].add(draw)

    def of(self, turn: Turn, better: int) -> frozenset[tuple[int, int]]:
        """Return those that this advice tells of, each as its costliest move and its draw."""
        return frozenset(
            (number, draw)
            for (number, point), draws in self._draws.items()
            if _in_one_fight(turn, better, self._turns[number], point)
            for draw in draws
        )


def _drawn(suspects: Sequence[Suspect], rng: Random) -> list[tuple[Turn, int]]:
    losses = [(rng.gauss(s.loss, _ERROR + _ERROR_A_POINT * s.loss), s) for s in suspects]
    worst: list[tuple[Turn, int]] = []
    for loss, (turn, _, chances) in sorted(losses, key=lambda each: -each[0]):
        if loss >= _LEAST_LOSS and sum(old.colour == turn.colour for old, _ in worst) < _MOST:
            (better,) = rng.choices([*chances], [*chances.values()])
            if not any(_in_one_fight(turn, better, *old) for old in worst):
                worst.append((turn, better))
    return worst


def _in_one_fight(one: Turn, better: int, other: Turn, its_better: int) -> bool:
    gap = abs(one.number - other.number)
    is_near = gap <= _MOVES and one.position.grid.lines(better, its_better) <= _LINES
    return one.colour == other.colour and (gap == 0 or is_near)
