"""How many moves connect these stones?"""

from __future__ import annotations

from typing import Any

from ..base.colours import TITLE
from ..base.errors import GoConnectError, one_of
from ..base.points import Point, PointsLike
from ..base.words import count, listing
from ..board.chains import stones_of
from ..board.position import Board
from ..board.rules import execute
from ..render.diagram import Diagram
from ..solvers.choice import ENGINES, shortest_tree
from ..solvers.problem import Problem, Tree
from ..solvers.vital import vital_points
from .answer import Answer
from .arguments import STATIC_MODEL, check_budget, pose


def connect(
    board: Board,
    stones: PointsLike,
    *,
    colour: str | None = None,
    engine: str = "auto",
    budget: int | None = None,
) -> Connection:
    """Return the fewest further stones that make the named stones one chain.

    A named empty point is taken as already played. `engine` is "auto", "theorem", "exact" or
    "networkx". Past `budget` steps of work the result is the best one known, with `exact` False.
    Raises GoConnectError for a bad argument.
    """
    problem = pose(board, stones, colour)
    if not problem.stones:
        raise GoConnectError("name at least one stone to connect", "stones")
    budget = check_budget(budget)
    tree = shortest_tree(problem, one_of(engine, "engine", ENGINES), budget)
    return Connection(problem, tree, board._ko, budget)


class Connection(Answer):
    """The answer of `connect`. Its lists are built on first use."""

    __slots__ = ("_budget", "_ko", "_tree", "_vital")

    def __init__(self, problem: Problem, tree: Tree, ko: int | None, budget: int) -> None:
        self._problem, self._tree, self._ko, self._budget = problem, tree, ko, budget
        self._vital: tuple[list[int], bool] | None = None

    @property
    def moves(self) -> int | None:
        """The number of stones to play, or None where no connection exists."""
        return None if self._tree.line is None else len(self._tree.line)

    @property
    def line(self) -> tuple[Point, ...]:
        """The points to play, in a playable order."""
        return self._problem.grid.at(self._ordered())

    @property
    def exact(self) -> bool:
        """False only where `moves` is an upper bound; then see `lower_bound`."""
        return self._tree.exact

    @property
    def lower_bound(self) -> int | None:
        """No connection takes fewer moves. None where no connection exists."""
        return None if self._tree.line is None else self._tree.lower_bound

    @property
    def legal(self) -> bool:
        """False where `line` cannot be played: it would be suicide, or retake a ko at once."""
        problem, ko = self._problem, self._ko
        cells = bytearray(problem.cells)
        for point in self._ordered():
            ko, fault = execute(cells, problem.grid, ko, problem.own, point)
            if fault:
                return False
        return True

    @property
    def vital(self) -> tuple[Point, ...]:
        """The points where one opposing stone raises `moves`."""
        return self._problem.grid.at(self._vital_points()[0])

    @property
    def vital_exact(self) -> bool:
        """False where the budget ran out, so that `vital` may miss a point."""
        return self._vital_points()[1]

    @property
    def engine(self) -> str:
        """The engine that answered: "theorem", "exact" or "networkx"."""
        return self._tree.engine

    @property
    def summary(self) -> str:
        who, stones = TITLE[self._problem.own], listing(self.stones)
        if self.moves is None:
            return f"{who} {stones} cannot be connected."
        if self.moves == 0:
            verb = "are" if len(self.stones) > 1 else "is"
            return f"{who} {stones} {verb} already one chain: 0 moves."
        doubt = "" if self.exact else f" or fewer; it takes at least {self.lower_bound}"
        return f"{who} connects {stones} in {count(self.moves, 'move')}{doubt}."

    def to_dict(self) -> dict[str, Any]:
        return super().to_dict() | {
            "moves": self.moves,
            "line": [str(point) for point in self.line],
            "exact": self.exact,
            "lower_bound": self.lower_bound,
            "legal": self.legal,
            "vital": [str(point) for point in self.vital],
            "vital_exact": self.vital_exact,
            "engine": self.engine,
        }

    def _ordered(self) -> list[int]:
        """Return the line outward from the first stone, with a ko point last.

        Until its last move every part has a liberty on the line, so no other order is safer.
        """
        problem, line = self._problem, set(self._tree.line or ())
        unseen = line.union(stones_of(problem.cells, problem.own))
        neighbours, stack, ordered = problem.grid.neighbours, [problem.stones[0]], []
        while stack:
            if (point := stack.pop()) in unseen:
                unseen.remove(point)
                stack += neighbours[point]
                ordered.append(point)
        return sorted((point for point in ordered if point in line), key=lambda p: p == self._ko)

    def _vital_points(self) -> tuple[list[int], bool]:
        if self._vital is None:
            self._vital = vital_points(self._problem, self._tree, self._budget)
        return self._vital

    def _notes(self) -> list[str]:
        notes = []
        if self.moves:
            notes.append(f"Line: {' '.join(map(str, self.line))}.")
            if self.vital:
                notes.append(
                    f"Vital: an opposing stone on {listing(self.vital, 'or', 40)} raises the count."
                )
            if not self.vital_exact:
                notes.append("Not every point was checked for being vital.")
            if not self.legal:
                notes.append("This line is illegal: its last move is suicide, or retakes a ko.")
        return notes

    def _diagram(self) -> Diagram:
        problem = self._problem
        return Diagram(
            problem.grid,
            problem.cells,
            self.summary,
            [*self._notes(), f"{STATIC_MODEL} Engine: {self.engine}."],
            problem.own,
            named=problem.stones,
            line=[(problem.own, point) for point in self._ordered()],
            vital=self._vital_points()[0],
        )
