"""The readings of one review, which share one budget."""

from __future__ import annotations

from ..board.position import Position
from ..solvers.problem import Problem
from ..solvers.reader import DEFAULT_NODES, THOROUGH, Effort, Fight, fight

_NODES = 150_000  # many times what a real game takes
_AMPLE = 5_000  # about what a usual game takes
_THRIFTY = 250  # for each reading after that: enough for all but close fights


class Readings:
    """A verdict is "unknown" if the budget does not reach it. `patient` ones are never thrifty."""

    def __init__(self, *, patient: bool = False) -> None:
        self.nodes, self._ample = 0, _NODES if patient else _AMPLE
        self._known: dict[object, Fight] = {}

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
        if key not in self._known and self.nodes < _NODES:
            budget = DEFAULT_NODES if self.nodes < self._ample else _THRIFTY
            found = fight(Problem(position, owner, stones), to_play, budget, effort)
            self._known[key], self.nodes = found, self.nodes + found.nodes
        return self._known.get(key, Fight("unknown", []))
