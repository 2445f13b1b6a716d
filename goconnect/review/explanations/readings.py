"""The readings of one review, which share one budget."""

from __future__ import annotations

from collections.abc import Callable

from ...board.position import Position
from ...solvers.problem import Problem
from ...solvers.reading import fates
from ...solvers.reading.fight import Fight
from ...solvers.reading.kernel import Effort
from ...solvers.reading.links import THOROUGH, fight

# The nodes of a review at which it stops sifting the judgements, stops explaining them, and ends.
_SIFTED, _AMPLE, _ALL = 12_000, 20_000, 23_000
_THRIFTY = 250  # for each reading between the last two: enough for all but close fights
_PATIENT = 26_000, 35_000, 38_000  # the same three, with KataGo as the judge, and for a fit


class Readings:
    """A verdict is "unknown" if the budget does not reach it. `patient` ones have more."""

    def __init__(self, *, patient: bool = False) -> None:
        self._sifted, self._ample, self._all = _PATIENT if patient else (_SIFTED, _AMPLE, _ALL)
        self._known: dict[object, Fight] = {}
        self.nodes = 0

    @property
    def have_sifted(self) -> bool:
        return self.nodes >= self._sifted

    @property
    def are_thrifty(self) -> bool:
        return self.nodes >= self._ample

    def fight(
        self, position: Position, stones: tuple[int, int], to_play: int, effort: Effort = THOROUGH
    ) -> Fight:
        """Read the link between two stones. If one has been captured, it is cut."""
        key, (owner, other) = (
            (position, stones, to_play, effort),
            (position.cells[s] for s in stones),
        )
        if not owner or owner != other:
            return Fight("cut", [])
        problem = Problem(position, owner, stones)
        return self._read(key, lambda budget: fight(problem, to_play, budget, effort))

    def fate(self, target: fates.Target, to_play: int, effort: Effort) -> Fight:
        key = target, to_play, effort
        return self._read(key, lambda budget: fates.fight(target, to_play, budget, effort))

    def _read(self, key: object, search: Callable[[int], Fight]) -> Fight:
        if key not in self._known and self.nodes < self._all:
            found = search(_THRIFTY if self.are_thrifty else self._all - self.nodes)
            self._known[key], self.nodes = found, self.nodes + found.nodes
        return self._known.get(key, Fight("unknown", []))
