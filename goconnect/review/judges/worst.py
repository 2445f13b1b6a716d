"""The fights in which each player lost most. A review is the keenest to tell of those."""

from __future__ import annotations

from collections.abc import Iterable

from .judge import Judgement

_MOST, _LEAST_LOSS = 3, 5  # for each player; and in points
_MOVES, _LINES = 20, 2  # within which two better moves are in one fight


class WorstFights:
    def __init__(self, judgements: Iterable[Judgement]) -> None:
        self._worst: list[Judgement] = []
        for judgement in sorted(judgements, key=lambda each: -each.loss):
            told = sum(each.turn.colour == judgement.turn.colour for each in self._worst)
            if told < _MOST and judgement.loss >= _LEAST_LOSS and not self.of(judgement):
                self._worst.append(judgement)

    def of(self, judgement: Judgement) -> frozenset[int]:
        """Return those that it belongs to, each as the number of its costliest move."""
        return frozenset(each.turn.number for each in self._worst if _in_one_fight(judgement, each))


def _in_one_fight(one: Judgement, other: Judgement) -> bool:
    gap = abs(one.turn.number - other.turn.number)
    is_near = gap <= _MOVES and one.turn.position.grid.lines(one.better, other.better) <= _LINES
    return one.turn.colour == other.turn.colour and (gap == 0 or is_near)
