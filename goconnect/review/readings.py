"""The readings of one review, which share one budget."""

from __future__ import annotations

from ..board.position import Position
from ..solvers.problem import Problem
from ..solvers.reader import DEFAULT_NODES, THOROUGH, Effort, Fight, fight

_NODES = 150_000  # many times what a real game takes


class Readings:
    """Once the budget is gone, every further verdict is "unknown"."""

    def __init__(self) -> None:
        self.nodes = 0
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
            found = fight(Problem(position, owner, stones), to_play, DEFAULT_NODES, effort)
            self._known[key], self.nodes = found, self.nodes + found.nodes
        return self._known.get(key, Fight("unknown", []))
