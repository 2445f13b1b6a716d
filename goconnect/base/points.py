"""Points and their names. Inside the package a point is its index, row * cols + col."""

from __future__ import annotations

import operator
import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from .errors import GoConnectError, quoted, whole_number

COLUMNS = "ABCDEFGHJKLMNOPQRSTUVWXYZ"
MIN_SIDE, MAX_SIDE = 2, len(COLUMNS)
UNREACHABLE = 32767


class Point(NamedTuple):
    """A point, counted from 0 with row 0 at the bottom. It prints as its GTP name."""

    row: int
    col: int

    def __repr__(self) -> str:
        return f"{COLUMNS[self.col]}{self.row + 1}"


PointLike = str | Sequence[int]
PointsLike = str | Iterable[PointLike]


class Geometry:
    """The points of a board of one size. Get one from `geometry`."""

    __slots__ = ("_known", "cols", "neighbours", "points", "rows")

    def __init__(self, cols: int, rows: int) -> None:
        self.cols, self.rows = cols, rows
        self.points = tuple(Point(row, col) for row in range(rows) for col in range(cols))
        self.neighbours = tuple(
            tuple(
                r * cols + c
                for r, c in ((row - 1, col), (row, col - 1), (row, col + 1), (row + 1, col))
                if 0 <= r < rows and 0 <= c < cols
            )
            for row, col in self.points
        )
        self._known: dict[object, int] = {}
        for index, point in enumerate(self.points):
            self._known[point] = self._known[str(point)] = index

    def __reduce__(self) -> tuple[object, tuple[int, int]]:
        return geometry, (self.cols, self.rows)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Geometry) and (self.cols, self.rows) == (other.cols, other.rows)

    def __hash__(self) -> int:
        return hash((self.cols, self.rows))

    def index(self, point: Any, field: str = "point") -> int:
        """Return the index of a name or a (row, col). Raises GoConnectError if there is none."""
        try:
            return self._known[point]
        except (KeyError, TypeError):
            row, col = _parse(point, field)
        if not (0 <= row < self.rows and 0 <= col < self.cols):
            name = point.strip().upper() if isinstance(point, str) else quoted((row, col))
            raise GoConnectError(f"{name} is off the {self.cols}x{self.rows} board", field)
        return row * self.cols + col

    def move(self, point: Any) -> int | None:
        """Return the index of a point, or None for None or "pass"."""
        if point is None or (isinstance(point, str) and point.lower() == "pass"):
            return None
        return self.index(point)

    def indices(self, points: Any, field: str = "stones") -> tuple[int, ...]:
        """Return the indices of "D4,Q16", "d4 q16", an iterable of points, or one (row, col)."""
        if isinstance(points, str):
            points = points.replace(",", " ").split()
        elif type(points) is not list and not isinstance(points, tuple):
            try:
                points = list(points)
            except TypeError:
                message = f"{field} must be a list of points, not {quoted(points)}"
                raise GoConnectError(message, field) from None
        try:
            if len(points) == 2:  # the commonest case, in a third of the time
                return self._known[points[0]], self._known[points[1]]
            return tuple(map(self._known.__getitem__, points))
        except (KeyError, TypeError):
            if isinstance(points, tuple) and [type(part) for part in points] == [int, int]:
                points = [points]
            return tuple(self.index(point, field) for point in points)

    def steps(self, a: int, b: int) -> int:
        """Return how far two points are apart along the lines."""
        return abs(a // self.cols - b // self.cols) + abs(a % self.cols - b % self.cols)

    def lines(self, a: int, b: int) -> int:
        """Return how far two points are apart if a diagonal step counts as one."""
        return max(abs(a // self.cols - b // self.cols), abs(a % self.cols - b % self.cols))

    def height(self, point: int) -> int:
        """Return how many lines lie between a point and the nearest edge."""
        row, col = self.points[point]
        return min(row, col, self.rows - 1 - row, self.cols - 1 - col)

    def point(self, index: int | None) -> Point | None:
        return None if index is None else self.points[index]

    def at(self, indices: Iterable[int]) -> tuple[Point, ...]:
        return tuple(map(self.points.__getitem__, indices))

    def names(self, indices: Iterable[int]) -> list[str]:
        return [str(self.points[index]) for index in indices]


@lru_cache(maxsize=32)
def geometry(cols: int, rows: int) -> Geometry:
    return Geometry(cols, rows)


def sized(size: Any) -> Geometry:
    """Return the geometry for n or (cols, rows). Raises GoConnectError for any other size."""
    sides = size if isinstance(size, (tuple, list)) and len(size) == 2 else (size, size)
    cols, rows = (whole_number(side, "size", MIN_SIDE, MAX_SIDE) for side in sides)
    return geometry(cols, rows)


def _parse(point: Any, field: str) -> tuple[int, int]:
    if isinstance(point, str):
        if match := re.fullmatch(r"([A-Za-z])([0-9]{1,4})", point.strip()):
            letter = match[1].upper()
            if letter == "I":
                raise GoConnectError(
                    f"{match[0].upper()} is not a point: Go has no column I", field
                )
            return int(match[2]) - 1, COLUMNS.index(letter)
    elif not isinstance(point, (bytes, dict)):
        try:
            row, col = point
            return operator.index(row), operator.index(col)
        except (TypeError, ValueError):
            pass
    raise GoConnectError(f"{quoted(point)} is not a point: give a name such as D4", field)
