"""A line of play on a part of the board, as compact SVG that a style sheet colours."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import NamedTuple
from xml.etree.ElementTree import Element

from ..base.colours import BLACK, LETTER, WHITE
from ..base.points import COLUMNS, Geometry
from ..base.words import listing
from .canvas import element, markup_of
from .diagram import Move, star_points

_STEP = 20
_MARGIN, _LEAST_SIDE = 2, 7  # lines around the fight, and in all


class Window(NamedTuple):
    rows: range
    cols: range

    @classmethod
    def around(cls, grid: Geometry, points: Collection[int]) -> Window:
        """An edge of the board that lies just outside is taken in."""

        def span(places: Sequence[int], side: int) -> range:
            low, high = min(places) - _MARGIN, max(places) + _MARGIN + 1
            short = max(_LEAST_SIDE - (high - low), 0)
            low, high = low - short // 2, high + (short + 1) // 2
            low, high = min(low, side - _LEAST_SIDE), max(high, _LEAST_SIDE)
            return range(low if low > 1 else 0, high if high < side - 1 else side)

        rows, cols = zip(*grid.at(points), strict=True)
        return cls(span(rows, grid.rows), span(cols, grid.cols))


class _Stay(NamedTuple):
    """A stone stands after the moves numbered from `start` until before `end`."""

    point: int
    colour: int
    start: int
    end: int


class Figure:
    """As in a book, it shows the first stone on each point. `notes` tell the rest.

    A stone that comes or goes has the steps at which it stands in `data-from` and `data-until`.
    """

    def __init__(
        self, grid: Geometry, boards: Sequence[bytes], line: Sequence[Move], window: Window
    ) -> None:
        """`boards` has the cells before the line, and after each move. All lie in the window."""
        self._grid, self._boards, self._line, self._window = grid, boards, line, window
        self._points = [row * grid.cols + col for row in window.rows for col in window.cols]

    def notes(self) -> Iterator[str]:
        first, latest = dict[int, int](), dict[int, int]()  # the numbers of the moves on a point
        for number, (_, point) in enumerate(self._line, 1):
            if point is None:
                yield f"{number} passes"
            elif self._boards[0][point] or first.setdefault(point, number) != number:
                yield f"{number} at {first.get(point) or self._grid.points[point]}"
            before, after = self._boards[number - 1 : number + 1]
            if taken := [n for p, n in latest.items() if before[p] and not after[p]]:
                yield f"{number} captures {listing(sorted(taken))}"
            if point is not None:
                latest[point] = number

    def svg(self, marked: Collection[int], shaded: Collection[int], label: str) -> str:
        """`label` is for those who cannot see the figure."""
        width, height = (_STEP * (len(side) + 1) for side in self._window[::-1])
        size = {"viewBox": f"0 0 {width} {height}", "width": round(width * 1.6)}
        root = element(None, "svg", "", class_="board", role="img", aria_label=label, **size)
        element(root, "rect", width="100%", height="100%", rx=4)
        _path(root, "area", self._dots(shaded))
        self._lines(root)
        stays = [stay for point in self._points for stay in self._stays(point)]
        still = [s for s in stays if (s.start, s.end) == (0, len(self._boards))]
        for colour in (BLACK, WHITE):
            self._stones(root, [s.point for s in still if s.colour == colour], colour)
        self._triangles(root, (s.point for s in still if s.point in marked))
        for stay in stays:
            if stay not in still:
                self._passing(root, stay, marked)
        return markup_of(root)

    def _stays(self, point: int) -> Iterator[_Stay]:
        cells, start = [board[point] for board in self._boards], 0
        for step, cell in enumerate([*cells[1:], None], 1):
            if cell != cells[start]:
                if cells[start]:
                    yield _Stay(point, cells[start], start, step)
                start = step

    def _at(self, point: int) -> tuple[int, int]:
        row, col = self._grid.points[point]
        return _STEP * (col - self._window.cols[0]) + 28, _STEP * (self._window.rows[-1] - row) + 12

    def _lines(self, root: Element) -> None:
        """Where the board goes on, its lines run past the last points."""
        (rows, cols), grid = self._window, self._grid
        (left, bottom), (right, top) = self._at(self._points[0]), self._at(self._points[-1])
        xs, ys = range(left, right + 1, _STEP), range(bottom, top - 1, -_STEP)
        across = f"{left - 9 * (cols[0] > 0)} %dH{right + 9 * (cols.stop < grid.cols)}"
        down = f"%d {top - 9 * (rows.stop < grid.rows)}V{bottom + 9 * (rows[0] > 0)}"
        path = "".join([*(f"M{across % y}" for y in ys), *(f"M{down % x}" for x in xs)])
        _path(root, "lines", path)
        _path(root, "stars", self._dots(star_points(grid) & set(self._points)))
        names, letters = element(root, "g", class_="names"), "".join(COLUMNS[col] for col in cols)
        element(names, "text", letters, x=" ".join(map(str, xs)), y=bottom + 23)
        for row, y in zip(rows, ys, strict=True):
            element(names, "text", str(row + 1), x=9, y=y + 3)

    def _dots(self, points: Iterable[int]) -> str:
        return "".join("M{} {}h0".format(*self._at(point)) for point in sorted(points))

    def _stones(self, parent: Element, points: Sequence[int], colour: int) -> None:
        """A white stone is a black one with white on it, which leaves a rim."""
        for layer in "B" if colour == BLACK else "BW":
            _path(parent, layer, self._dots(points))

    def _triangles(self, parent: Element, points: Iterable[int]) -> None:
        _path(parent, "mark", "".join(f"M{x} {y - 6}l5 9h-10z" for x, y in map(self._at, points)))

    def _passing(self, root: Element, stay: _Stay, marked: Collection[int]) -> None:
        point, colour, start, end = stay
        (x, y), group = self._at(point), element(root, "g", data_from=start, data_until=end)
        if any(board[point] for board in self._boards[:start]):
            group.set("class", "later")
        self._stones(group, [point], colour)
        if start:
            element(group, "text", str(start), class_=f"on-{LETTER[colour]}", x=x, y=y + 4)
        elif point in marked:
            self._triangles(group, [point])


def _path(parent: Element, kind: str, path: str) -> None:
    if path:
        element(parent, "path", class_=kind, d=path)
