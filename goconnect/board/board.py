"""The public Board, and the two ways between it and the Position that it wraps."""

from __future__ import annotations

from itertools import compress
from typing import TYPE_CHECKING, Any

from ..base.colours import BLACK, EMPTY, NAME, TITLE, WHITE, parse_colour
from ..base.errors import GoConnectError, quoted
from ..base.points import Point, PointLike, PointsLike, sized
from ..render.diagram import Diagram
from ..render.drawn import Drawn
from .arrays import position_in
from .chains import liberties_at
from .position import Position
from .rules import legal_points

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray


class Board(Drawn):
    """An immutable position.

    `size` is n or (cols, rows). Stones are placed as given, and capture nothing. `ko` is a point
    that may not be played next, except by the side whose stones surround it.
    """

    __slots__ = ("_position",)
    __iter__ = None  # or Python would try to iterate by board[0], board[1] and so on

    def __init__(
        self,
        size: int | tuple[int, int] = 19,
        *,
        black: PointsLike = (),
        white: PointsLike = (),
        ko: PointLike | None = None,
    ) -> None:
        grid = sized(size)
        cells = bytearray(len(grid.points))
        for point in grid.indices(black, "black"):
            cells[point] = BLACK
        for point in grid.indices(white, "white"):
            if cells[point] == BLACK:
                raise GoConnectError(f"{grid.points[point]} is both black and white", "white")
            cells[point] = WHITE
        position = Position(grid, bytes(cells))
        self._position = position if ko is None else _with_ko(position, ko)

    @classmethod
    def from_sgfmill(cls, b: Any) -> Board:
        """Return the position of an `sgfmill.boards.Board`."""
        if not hasattr(b, "list_occupied_points"):
            raise GoConnectError(f"{quoted(b)} is not an sgfmill board", "b")
        stones = b.list_occupied_points()
        black, white = ([point for c, point in stones if c == colour] for colour in "bw")
        return cls(b.side, black=black, white=white)

    @classmethod
    def from_array(
        cls, a: ArrayLike, *, origin: str = "lower", ko: PointLike | None = None
    ) -> Board:
        """Return the position in an array [row, col] of +1 (black), -1 (white) and 0.

        Row 0 is the bottom line, or the top one with `origin="upper"`. `ko` is a point of the
        new board, so its row counts from the bottom either way.
        """
        position = position_in(a, origin)
        return board_of(position if ko is None else _with_ko(position, ko), cls)

    @property
    def cols(self) -> int:
        return self._position.grid.cols

    @property
    def rows(self) -> int:
        return self._position.grid.rows

    @property
    def ko(self) -> Point | None:
        grid, _, ko = self._position
        return grid.point(ko)

    def play(self, colour: str, point: PointLike | None) -> Board:
        """Return the position after a move; None or "pass" passes.

        Raises GoConnectError for a move on a stone, a suicide, or retaking a ko at once.
        """
        own, grid = parse_colour(colour), self._position.grid
        if (index := grid.move(point)) is None:
            return board_of(self._position.without_ko(), type(self))
        after, fault = self._position.play(own, index)
        if fault:
            raise GoConnectError(f"{TITLE[own]} {grid.points[index]} {fault}", "point")
        return board_of(after, type(self))

    def __getitem__(self, point: PointLike) -> str | None:
        """Return "black" or "white" for the stone on a point, or None if it is empty."""
        grid, cells, _ = self._position
        return NAME.get(cells[grid.index(point)])

    def liberties(self, point: PointLike) -> tuple[Point, ...]:
        """Return the liberties of the chain on a point. Raises GoConnectError if it is empty."""
        grid, cells, _ = self._position
        if cells[stone := grid.index(point)] == EMPTY:
            raise GoConnectError(f"there is no stone on {grid.points[stone]}", "point")
        return grid.at(sorted(liberties_at(cells, grid, stone)))

    def legal_moves(self, colour: str) -> tuple[Point, ...]:
        """Return the points on which `play` would accept a stone. The pass is left out."""
        grid, cells, ko = self._position
        return tuple(compress(grid.points, legal_points(cells, grid, ko, parse_colour(colour))))

    def stones(self, colour: str) -> tuple[Point, ...]:
        """Return the stones of a colour, row by row from the bottom."""
        return self._position.grid.at(self._position.stones(parse_colour(colour)))

    def chains(self, colour: str) -> tuple[tuple[Point, ...], ...]:
        """Return the chains of a colour. Chains and their stones are in the order of `stones`."""
        chains = self._position.chains(parse_colour(colour))
        return tuple(self._position.grid.at(sorted(chain)) for chain in chains)

    def to_array(self) -> NDArray[np.int8]:
        """Return a new array [row, col] of +1 (black), -1 (white) and 0, row 0 at the bottom."""
        import numpy as np

        return np.frombuffer(self._position.cells, np.int8).reshape(self.rows, self.cols).copy()

    def to_dict(self) -> dict[str, Any]:
        return {
            "size": [self.cols, self.rows],
            "black": [str(stone) for stone in self.stones("black")],
            "white": [str(stone) for stone in self.stones("white")],
            "ko": self.ko and str(self.ko),
        }

    def _diagram(self) -> Diagram:
        return Diagram(self._position.grid, self._position.cells)

    def __eq__(self, other: object) -> bool:
        return self._position == other._position if isinstance(other, Board) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._position)

    def __repr__(self) -> str:
        parts = [str(self.cols if self.cols == self.rows else (self.cols, self.rows))]
        for colour in ("black", "white"):
            if stones := self.stones(colour):
                parts.append(f"{colour}='{' '.join(map(str, stones))}'")
        if self.ko:
            parts.append(f"ko='{self.ko}'")
        return f"Board({', '.join(parts)})"


def _with_ko(position: Position, ko: PointLike) -> Position:
    grid, cells, _ = position
    if cells[banned := grid.index(ko, "ko")] != EMPTY:
        raise GoConnectError(f"the ko point {grid.points[banned]} holds a stone", "ko")
    return Position(grid, cells, banned)


def board_of(position: Position, kind: type[Board] = Board) -> Board:
    """Wrap a position for a caller."""
    board = object.__new__(kind)
    board._position = position
    return board


def position_of(board: Board) -> Position:
    """Unwrap a caller's board. Raises GoConnectError if it is none."""
    if not isinstance(board, Board):
        raise GoConnectError(f"board must be a Board, not {quoted(board)}", "board")
    return board._position  # noqa: SLF001 - the one way out; a property would be public
