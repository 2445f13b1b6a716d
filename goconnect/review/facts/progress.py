"""How far a review has come."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

Report = Callable[[float, int, int], None]  # the share that is done, the move in hand, all moves


class Progress(NamedTuple):
    """Of one stage, which takes the review from the share `start` to the share `end`."""

    report: Report = lambda *_: None
    moves: int = 0
    start: float = 0
    end: float = 1

    def __call__(self, done: float, move: int) -> None:
        self.report(self._share(done), move, self.moves)

    def part(self, start: float, end: float) -> Progress:
        return self._replace(start=self._share(start), end=self._share(end))

    def _share(self, done: float) -> float:
        return self.start + (self.end - self.start) * done
