"""How many moves connect these stones?"""

from __future__ import annotations

from typing import Any

from ..base.colours import TITLE
from ..base.errors import GoConnectError, one_of
from ..base.points import UNREACHABLE, Point, PointsLike
from ..base.words import count, listing
from ..board.board import Board
from ..board.chains import stones_of
from ..render.diagram import Diagram
from ..solvers.problem import Problem, Tree
from ..solvers.static import captures as capturing
from ..solvers.static.choice import ENGINES, shortest_tree
from ..solvers.static.vital import vital_points
from .answer import Answer
from .arguments import STATIC_MODEL, check_budget, pose


def connect(
    board: Board,
    stones: PointsLike,
    *,
    colour: str | None = None,
    engine: str = "auto",
    captures: bool = False,
    budget: int | None = None,
) -> Connection:
    """Return the fewest further stones that make the named stones one chain.

    A named empty point is taken as already played. `engine` is "auto", "theorem", "exact" or
    "networkx". Past `budget` steps of work the result is the best one known, with `exact` False.
    With `captures` the moves are legal ones that may capture, while the opponent passes.
    Raises GoConnectError for a bad argument.
    """
    problem = pose(board, stones, colour)
    if not problem.stones:
        raise GoConnectError("name at least one stone to connect", "stones")
    budget = check_budget(budget)
    if engine != "auto":
        one_of(engine, "engine", ENGINES)
    if not captures:
        return Connection(problem, shortest_tree(problem, engine, budget), budget)
    if engine not in ("auto", "exact"):
        raise GoConnectError("only the exact engine reads captures", "engine")
    return CapturingConnection(problem, capturing.shortest_line(problem, budget), budget)


class Connection(Answer):
    """The answer of `connect`. Its lists are built on first use."""

    __slots__ = ("_budget", "_tree", "_vital")

    _MODEL, _find_vital = STATIC_MODEL, staticmethod(vital_points)

    def __init__(self, problem: Problem, tree: Tree, budget: int) -> None:
        self._problem, self._tree, self._budget = problem, tree, budget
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
        return None if self._tree.lower_bound >= UNREACHABLE else self._tree.lower_bound

    @property
    def legal(self) -> bool:
        """False where `line` cannot be played: it would be suicide, or retake a ko at once."""
        return self.moves is None or capturing.replays(self._problem, self._ordered())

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
            if self.exact:
                return f"{who} {stones} cannot be connected."
            return f"No way for {who} to connect {stones} was found within the budget."
        if self.moves == 0:
            verb = "are" if len(self.stones) > 1 else "is"
            return f"{who} {stones} {verb} already one chain: 0 moves."
        bound = "" if self.exact else f" or fewer; it takes at least {self.lower_bound}"
        return f"{who} connects {stones} in {count(self.moves, 'move')}{bound}."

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
            "captures": isinstance(self, CapturingConnection),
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
        ko = problem.position.ko
        return sorted((point for point in ordered if point in line), key=lambda point: point == ko)

    def _vital_points(self) -> tuple[list[int], bool]:
        if self._vital is None:
            self._vital = self._find_vital(self._problem, self._tree, self._budget)
        return self._vital

    def _diagram(self) -> Diagram:
        notes = [*line_notes(self), f"{self._MODEL} Engine: {self.engine}."]
        line = [(self._problem.own, point) for point in self._ordered()]
        return self._drawing(notes, line=line, vital=self._vital_points()[0])


class CapturingConnection(Connection):
    """The answer of `connect` with captures. Its line is in the order that the solver found."""

    __slots__ = ()
    _MODEL = "With captures: every move is legal, and it assumes no opposition."
    _find_vital = staticmethod(capturing.vital_points)

    def _ordered(self) -> list[int]:
        return list(self._tree.line or ())

    def _diagram(self) -> Diagram:
        return super()._diagram()._replace(numbered=True)


def line_notes(connection: Connection) -> list[str]:
    """Return the sentences about a connection's line and its vital points."""
    if not connection.moves:
        return []
    notes = [f"Line: {' '.join(map(str, connection.line))}."]
    if connection.vital:
        vital = listing(connection.vital, "or", 40)
        notes.append(f"Vital: an opposing stone on {vital} raises the count.")
    if not connection.vital_exact:
        notes.append("Not every point was checked for being vital.")
    if not connection.legal:
        notes.append("This line is illegal: its last move is suicide, or retakes a ko.")
    return notes
