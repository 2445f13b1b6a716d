"""How does all of one colour connect?"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..base.colours import TITLE, parse_colour
from ..base.errors import one_of
from ..base.points import UNREACHABLE, Point
from ..base.words import count
from ..board.chains import chains_at, stones_of
from ..board.position import Board
from ..render.diagram import Diagram
from ..solvers.choice import ENGINES, exact_engine, shortest_tree
from ..solvers.parts import parts_of
from ..solvers.problem import Problem
from .answer import Answer
from .arguments import STATIC_MODEL, check_board, check_budget
from .connect import Connection

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray


def connect_all(
    board: Board, colour: str, *, engine: str = "auto", budget: int | None = None
) -> Overview:
    """Return a colour's parts, the moves that connect each, and those between every two chains.

    A part is a set of chains that can still reach each other. The parts share the budget.
    """
    grid, cells, own = check_board(board)._grid, board._cells, parse_colour(colour)
    firsts = tuple(chain[0] for chain in chains_at(cells, grid, stones_of(cells, own)))
    problem = Problem(cells, grid.cols, grid.rows, own, firsts)
    return Overview(problem, board._ko, one_of(engine, "engine", ENGINES), check_budget(budget))


class Overview(Answer):
    """The answer of `connect_all`. Its `stones` are the first stone of each chain."""

    __slots__ = ("_matrix", "_parts")

    def __init__(self, problem: Problem, ko: int | None, engine: str, budget: int) -> None:
        self._problem = problem
        self._matrix = list(exact_engine().matrix(problem)) if problem.stones else []
        parts = []
        for part in parts_of(self._matrix, len(problem.stones)):
            some = problem._replace(stones=tuple(problem.stones[chain] for chain in part))
            tree = shortest_tree(some, engine, budget)
            parts.append(Connection(some, tree, ko, budget))
            budget = max(budget - tree.work, 0)
        self._parts = tuple(parts)

    @property
    def chains(self) -> tuple[tuple[Point, ...], ...]:
        """The colour's chains, as `Board.chains` gives them."""
        return Board._of(self._problem.grid, self._problem.cells).chains(self.colour)

    @property
    def parts(self) -> tuple[Connection, ...]:
        """One connection for each part. It names the first stone of each of the part's chains."""
        return self._parts

    @property
    def moves(self) -> int:
        """The moves that connect each part within itself, added up."""
        return sum(part.moves or 0 for part in self._parts)

    @property
    def exact(self) -> bool:
        """False where some part's moves are only an upper bound. The matrix is always exact."""
        return all(part.exact for part in self._parts)

    @property
    def matrix(self) -> NDArray[np.int16]:
        """A read-only array of the moves between every two chains; UNREACHABLE across parts."""
        import numpy as np

        matrix = np.array(self._matrix, np.int16).reshape((len(self._problem.stones),) * 2)
        matrix.flags.writeable = False
        return matrix

    @property
    def summary(self) -> str:
        who, chains = TITLE[self._problem.own], len(self._problem.stones)
        if not chains:
            return f"{who} has no stones."
        moves = f"{'' if self.exact else 'at most '}{count(self.moves, 'move')}"
        goal = "them all" if len(self._parts) == 1 else "each part within itself"
        has = f"{count(chains, 'chain')} in {count(len(self._parts), 'part')}"
        return f"{who} has {has}, and connects {goal} in {moves}."

    def to_dict(self) -> dict[str, Any]:
        size = len(self._problem.stones)
        moves = [None if value == UNREACHABLE else value for value in self._matrix]
        return super().to_dict() | {
            "chains": [[str(stone) for stone in chain] for chain in self.chains],
            "parts": [part.to_dict() for part in self._parts],
            "moves": self.moves,
            "exact": self.exact,
            "matrix": [moves[row * size : (row + 1) * size] for row in range(size)],
        }

    def _diagram(self) -> Diagram:
        problem, parts = self._problem, [part._diagram() for part in self._parts]
        notes = [f"Part {number}: {part.headline}" for number, part in enumerate(parts, 1)]
        return Diagram(
            problem.grid,
            problem.cells,
            self.summary,
            [*notes, STATIC_MODEL],
            problem.own,
            line=[move for part in parts for move in part.line],
            vital=[point for part in parts for point in part.vital],
        )
