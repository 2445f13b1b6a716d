"""What the answers about named stones have in common."""

from __future__ import annotations

from typing import Any

from ..base.colours import NAME
from ..base.points import Point
from ..render.diagram import Diagram
from ..render.drawn import Summarised
from ..solvers.problem import Problem


class Answer(Summarised):
    __slots__ = ("_problem",)
    _problem: Problem

    @property
    def colour(self) -> str:
        """Whose stones these are: "black" or "white"."""
        return NAME[self._problem.own]

    @property
    def stones(self) -> tuple[Point, ...]:
        """The named stones."""
        return self._problem.grid.at(self._problem.stones)

    def to_dict(self) -> dict[str, Any]:
        """Return the answer as JSON values, with points as GTP names."""
        return {
            "summary": self.summary,
            "size": [self._problem.grid.cols, self._problem.grid.rows],
            "colour": self.colour,
            "stones": [str(stone) for stone in self.stones],
        }

    def _drawing(self, notes: list[str], **marks: Any) -> Diagram:
        """Return the board with the named stones, the summary, and these further marks."""
        (grid, cells, _), own, stones = self._problem
        return Diagram(grid, cells, self.summary, notes, own, stones, **marks)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Answer):
            return NotImplemented
        return self._problem.cells == other._problem.cells and self.to_dict() == other.to_dict()

    def __hash__(self) -> int:
        return hash((self._problem.cells, self._problem.stones))
