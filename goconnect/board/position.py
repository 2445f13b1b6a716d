"""The immutable Board."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..base.colours import BLACK, EMPTY, TITLE, WHITE, parse_colour
from ..base.errors import GoConnectError, one_of, quoted, whole_number
from ..base.points import MAX_SIDE, MIN_SIDE, Geometry, Point, PointLike, PointsLike, geometry
from ..render.diagram import Diagram
from ..render.drawn import Drawn
from .chains import chains_at, stones_of
from .rules import execute

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray


def sized(size: Any) -> Geometry:
    """Return the geometry for n or (cols, rows). Raises GoConnectError for any other size."""
    sides = size if isinstance(size, (tuple, list)) and len(size) == 2 else (size, size)
    cols, rows = (whole_number(side, "size", MIN_SIDE, MAX_SIDE) for side in sides)
    return geometry(cols, rows)


class Board(Drawn):
    """An immutable position.

    `size` is n or (cols, rows). Stones are placed as given, and capture nothing. `ko` is a point
    that may not be played next, except by the side whose stones surround it.
    """

    __slots__ = ("_cells", "_grid", "_ko")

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
        self._grid, self._cells = grid, bytes(cells)
        self._ko = None if ko is None else grid.index(ko, "ko")
        if self._ko is not None and cells[self._ko] != EMPTY:
            raise GoConnectError(f"the ko point {self.ko} holds a stone", "ko")

    @classmethod
    def _of(cls, grid: Geometry, cells: bytes, ko: int | None = None) -> Board:
        board = cls.__new__(cls)
        board._grid, board._cells, board._ko = grid, cells, ko
        return board

    @classmethod
    def from_sgfmill(cls, b: Any) -> Board:
        """Return the position of an `sgfmill.boards.Board`."""
        if not hasattr(b, "list_occupied_points"):
            raise GoConnectError(f"{quoted(b)} is not an sgfmill board", "b")
        stones = b.list_occupied_points()
        black, white = ([point for c, point in stones if c == colour] for colour in "bw")
        return cls(b.side, black=black, white=white)

    @classmethod
    def from_array(cls, a: ArrayLike, *, origin: str = "lower") -> Board:
        """Return the position in an array [row, col] of +1 (black), -1 (white) and 0.

        Row 0 is the bottom line, or the top one with `origin="upper"`.
        """
        import numpy as np

        one_of(origin, "origin", ("lower", "upper"))
        try:
            array = np.asarray(a)
        except ValueError:
            raise GoConnectError("the rows of the array differ in length", "a") from None
        if array.ndim != 2:
            raise GoConnectError(f"a board is an array [rows, cols], not {array.shape}", "a")
        grid = sized(array.shape[::-1])
        if array.dtype.kind not in "biuf" or not ((array == 0) | (abs(array) == 1)).all():
            raise GoConnectError("a board's array holds only +1, -1 and 0", "a")
        return cls._of(grid, array[:: 1 if origin == "lower" else -1].astype(np.int8).tobytes())

    @property
    def cols(self) -> int:
        return self._grid.cols

    @property
    def rows(self) -> int:
        return self._grid.rows

    @property
    def ko(self) -> Point | None:
        return None if self._ko is None else self._grid.points[self._ko]

    def play(self, colour: str, point: PointLike | None) -> Board:
        """Return the position after a move; None or "pass" passes.

        Raises GoConnectError for a move on a stone, a suicide, or retaking a ko at once.
        """
        own = parse_colour(colour)
        if point is None or (isinstance(point, str) and point.lower() == "pass"):
            return self._of(self._grid, self._cells)
        index = self._grid.index(point)
        cells = bytearray(self._cells)
        ko, fault = execute(cells, self._grid, self._ko, own, index)
        if fault:
            raise GoConnectError(f"{TITLE[own]} {self._grid.points[index]} {fault}", "point")
        return self._of(self._grid, bytes(cells), ko)

    def stones(self, colour: str) -> tuple[Point, ...]:
        """Return the stones of a colour, row by row from the bottom."""
        return self._grid.at(stones_of(self._cells, parse_colour(colour)))

    def chains(self, colour: str) -> tuple[tuple[Point, ...], ...]:
        """Return the chains of a colour. Chains and their stones are in the order of `stones`."""
        chains = chains_at(self._cells, self._grid, stones_of(self._cells, parse_colour(colour)))
        return tuple(self._grid.at(sorted(chain)) for chain in chains)

    def to_array(self) -> NDArray[np.int8]:
        """Return a new array [row, col] of +1 (black), -1 (white) and 0, row 0 at the bottom."""
        import numpy as np

        return np.frombuffer(self._cells, np.int8).reshape(self.rows, self.cols).copy()

    def to_dict(self) -> dict[str, Any]:
        return {
            "size": [self.cols, self.rows],
            "black": self._grid.names(stones_of(self._cells, BLACK)),
            "white": self._grid.names(stones_of(self._cells, WHITE)),
            "ko": None if self._ko is None else str(self.ko),
        }

    def _diagram(self) -> Diagram:
        return Diagram(self._grid, self._cells)

    def _key(self) -> tuple[int, bytes, int | None]:
        return self._grid.cols, self._cells, self._ko

    def __eq__(self, other: object) -> bool:
        return self._key() == other._key() if isinstance(other, Board) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())

    def __repr__(self) -> str:
        parts = [str(self.cols if self.cols == self.rows else (self.cols, self.rows))]
        for colour in ("black", "white"):
            if stones := self.stones(colour):
                parts.append(f"{colour}='{' '.join(map(str, stones))}'")
        if self.ko:
            parts.append(f"ko='{self.ko}'")
        return f"Board({', '.join(parts)})"
