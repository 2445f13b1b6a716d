"""How does all of one colour connect?"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..base.colours import TITLE, parse_colour
from ..base.errors import one_of
from ..base.points import UNREACHABLE, Point
from ..base.words import count
from ..board.board import Board, board_of, position_of
from ..board.position import Position
from ..render.diagram import Diagram
from ..render.drawn import diagram_of
from ..solvers.problem import Problem
from ..solvers.static.choice import ENGINES, exact_engine, shortest_tree
from ..solvers.static.parts import parts_of
from .answer import Answer
from .arguments import STATIC_MODEL, check_budget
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
    position, own = position_of(board), parse_colour(colour)
    return Overview(position, own, one_of(engine, "engine", ENGINES), check_budget(budget))


class Overview(Answer):
    """The answer of `connect_all`. Its `stones` are the first stone of each chain."""

    __slots__ = ("_matrix", "_parts")

    def __init__(self, position: Position, own: int, engine: str, budget: int) -> None:
        parts, firsts = [], list[int]()
        for stones in parts_of(position, own):
            problem = Problem(position, own, stones)
            tree = shortest_tree(problem, engine, budget)
            parts.append(Connection(problem, tree, budget))
            budget = max(budget - tree.work, 0)
            firsts += stones
        self._problem = Problem(position, own, tuple(sorted(firsts)))
        self._parts = tuple(parts)
        self._matrix: list[int] | None = None

    def _distances(self) -> list[int]:
        if self._matrix is None:
            problem = self._problem
            self._matrix = list(exact_engine().matrix(problem)) if problem.stones else []
        return self._matrix

    @property
    def chains(self) -> tuple[tuple[Point, ...], ...]:
        """The colour's chains, as `Board.chains` gives them."""
        return board_of(self._problem.position).chains(self.colour)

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

        matrix = np.array(self._distances(), np.int16).reshape((len(self._problem.stones),) * 2)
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
        moves = [None if value == UNREACHABLE else value for value in self._distances()]
        return super().to_dict() | {
            "chains": [[str(stone) for stone in chain] for chain in self.chains],
            "parts": [part.to_dict() for part in self._parts],
            "moves": self.moves,
            "exact": self.exact,
            "matrix": [moves[row * size : (row + 1) * size] for row in range(size)],
        }

    def _diagram(self) -> Diagram:
        parts = [diagram_of(part) for part in self._parts]
        notes = [f"Part {number}: {part.headline}" for number, part in enumerate(parts, 1)]
        line = [move for part in parts for move in part.line]
        vital = [point for part in parts for point in part.vital]
        return self._drawing([*notes, STATIC_MODEL], line=line, vital=vital)._replace(named=())
