"""A diagram as SVG."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator
from contextlib import contextmanager

from ..base.colours import BLACK, EMPTY, TITLE, WHITE
from ..base.points import COLUMNS
from .canvas import BLUE, INK, MUTED, ORANGE, Canvas
from .diagram import Diagram, Fates, star_points

_STEP, _MARGIN, _BORDER = 30, 12, 38
_FAINTEST = 0.2  # the least ownership that gets a square
_WOOD, _GRID, _HARMLESS = "#e6c588", "#6b5226", "#a88a55"
SHADES = ("#5aa7dc", "#73b5e2", "#8cc3e8", "#a5d0ee", "#bcdcf3", "#d2e8f7", "#e6f2fb")
_FILL = {BLACK: "#1b1b1b", WHITE: "#fbfbf8"}
_CONTRAST = {BLACK: "#ffffff", WHITE: INK}

Place = tuple[int, int]
Places = list[Place]


def diagram_svg(diagram: Diagram) -> str:
    """Return an SVG document with the headline, the board, its legend and the notes."""
    grid, canvas = diagram.grid, Canvas()
    across, down = ((side - 1) * _STEP + 2 * _BORDER for side in (grid.cols, grid.rows))
    width = max(across, 440 if diagram.headline else 0)
    left = _MARGIN + (width - across) // 2
    top = round(canvas.paragraphs([diagram.headline], _MARGIN, 4, width, 15)) + _MARGIN
    places = [
        (left + _BORDER + col * _STEP, top + down - _BORDER - row * _STEP)
        for row, col in grid.points
    ]
    canvas.add("rect", x=left, y=top, width=across, height=down, rx=6, fill=_WOOD)
    _board(canvas, diagram, places)
    _marks(canvas, diagram, places)
    _legend(legend := _Legend(canvas, top + down, width), diagram)
    end = canvas.paragraphs(diagram.notes, _MARGIN, legend.bottom, width, 12, MUTED)
    return canvas.document(width + 2 * _MARGIN, end + _MARGIN, diagram.headline or "Go position")


def _board(canvas: Canvas, diagram: Diagram, places: Places) -> None:
    grid = diagram.grid
    for point, level in diagram.shades(len(SHADES)).items():
        canvas.square(*places[point], _STEP, SHADES[level])
    (left, bottom), (right, top) = places[0], places[-1]
    columns, rows = [x for x, _ in places[: grid.cols]], [y for _, y in places[:: grid.cols]]
    lines = [f"M{x} {top}V{bottom}" for x in columns] + [f"M{left} {y}H{right}" for y in rows]
    canvas.add("path", d="".join(lines), stroke=_GRID, stroke_width=0.8, stroke_linecap="square")
    for x, letter in zip(columns, COLUMNS, strict=False):
        canvas.label(letter, x, top - 26, 11, _GRID)
        canvas.label(letter, x, bottom + 26, 11, _GRID)
    for number, y in enumerate(rows, 1):
        canvas.label(number, left - 26, y, 11, _GRID)
        canvas.label(number, right + 26, y, 11, _GRID)
    for point in sorted(star_points(grid)):
        canvas.circle(*places[point], 2.6, _GRID)
    for point in diagram.fates.unsettled if diagram.fates else ():
        canvas.circle(*places[point], 18, SHADES[0])
    for a, b, holds in sorted(diagram.links, key=lambda link: not link[2]):
        _link(canvas, places[a], places[b], diagram.cells[a], holds)
    dead = {*(diagram.fates.dead if diagram.fates else ()), *diagram.claims()}
    for point, cell in enumerate(diagram.cells):
        if cell != EMPTY:
            _stone(canvas, *places[point], 14, cell, point in dead)
    for point, (owner, sure) in diagram.claims(_FAINTEST).items():
        canvas.square(*places[point], round(14 * sure), _FILL[owner])  # as Go servers draw it


def _marks(canvas: Canvas, diagram: Diagram, places: Places) -> None:
    line, shades = diagram.first_moves(), diagram.shades(len(SHADES))
    for point, cost in diagram.higher_costs().items():
        canvas.circle(*places[point], 9, SHADES[shades[point]])
        canvas.label(cost, *places[point], 11)
    for point in diagram.vital:
        _vital(canvas, *places[point], 15)
    for point, (number, colour) in line.items():
        if diagram.cells[point] == EMPTY:
            _stone(canvas, *places[point], 12 if diagram.numbered else 7, colour)
            if diagram.numbered:
                canvas.label(number, *places[point], 13, _CONTRAST[colour])
    if fates := diagram.fates:
        for point in fates.vital:
            _vital(canvas, *places[point], 12, BLUE)
        for point in fates.at_stake:
            _triangle(canvas, *places[point], 7)
    for point, colours in diagram.cut_points().items():
        _cut(canvas, *places[point], colours, fates.kills.get(point, 0) if fates else None)
    for point in diagram.named:
        _ring(canvas, *places[point], 7, _CONTRAST.get(diagram.cells[point], BLUE))


class _Legend:
    """Rows of symbols, each followed by its caption."""

    def __init__(self, canvas: Canvas, top: int, width: int) -> None:
        self._canvas, self._width, self.bottom = canvas, width, top
        self._x, self._y = _MARGIN + 9, top + 19

    @contextmanager
    def entry(self, text: str, wider: int = 0) -> Iterator[tuple[Canvas, int, int]]:
        """Give the place for a symbol, and then write its caption."""
        if self._x + wider + 6 * len(text) > self._width:
            self._x, self._y = _MARGIN + 9, self._y + 24
        x, y = self._x, self._y
        yield self._canvas, x, y
        self._canvas.text(text, x + wider + 14, y + 4, 12, MUTED)
        self._x, self.bottom = x + wider + 42 + 6 * len(text), y + 10


def _legend(legend: _Legend, diagram: Diagram) -> None:
    if diagram.named:
        with legend.entry("named") as at:
            _stone(*at, 9, diagram.colour)
            _ring(*at, 4, _CONTRAST[diagram.colour])
    if diagram.region:
        costs = f"cost {diagram.least_cost()}; numbers are higher costs"
        with legend.entry(costs if diagram.higher_costs() else "region") as at:
            Canvas.square(*at, 16, SHADES[0])
    if diagram.line and not diagram.numbered:
        with legend.entry("line") as at:
            _stone(*at, 6, diagram.colour)
    if diagram.owners:
        with legend.entry("whose point it is") as at:
            Canvas.square(*at, 12, _FILL[BLACK])
    if diagram.vital:
        with legend.entry("vital") as at:
            _vital(*at, 9)
    for holds, text in ((True, "holds"), (False, "can be cut")) if diagram.links else ():
        with legend.entry(text, 13) as (canvas, x, y):
            _link(canvas, (x - 8, y), (x + 19, y), BLACK, holds)
    if diagram.fates:
        _legend_of_fates(legend, diagram.fates, diagram.cut_points())
        return
    for colour in sorted({colour for colour, _ in diagram.cuts}):
        with legend.entry(f"{TITLE[colour]} is cut") as at:
            _cut(*at, (colour,), None)


def _legend_of_fates(legend: _Legend, fates: Fates, cuts: Collection[int]) -> None:
    if fates.kills:
        with legend.entry("a cut that kills") as at:
            _cut(*at, (BLACK,), 3)
        with legend.entry("what it kills") as at:
            _triangle(*at, 8)
    if len(cuts) > len(fates.kills):
        with legend.entry("kills nothing") as at:
            _cut(*at, (BLACK,), 0)
    if fates.unsettled:
        with legend.entry("unsettled") as at:
            Canvas.circle(*at, 10, SHADES[0])
            _stone(*at, 7, WHITE)
    if fates.vital:
        with legend.entry("vital point") as at:
            _vital(*at, 9, BLUE)
    if fates.dead:
        with legend.entry("dead") as at:
            _stone(*at, 9, BLACK, dead=True)


def _stone(canvas: Canvas, x: int, y: int, radius: int, colour: int, dead: bool = False) -> None:
    style: dict[str, object] = {"opacity": 0.38} if dead else {}
    canvas.circle(x, y, radius, _FILL[colour], stroke=INK, stroke_width=0.9, **style)


def _triangle(canvas: Canvas, x: int, y: int, reach: int) -> None:
    path = f"M{x} {y - reach}l{0.87 * reach:.1f} {1.5 * reach}h{-1.74 * reach:.1f}Z"
    canvas.add("path", d=path, fill=ORANGE)


def _link(canvas: Canvas, a: Place, b: Place, colour: int, holds: bool) -> None:
    """Draw a link in the colour of its stones: a solid bar, or dashes."""
    path = "M{} {}L{} {}".format(*a, *b)
    dashes: dict[str, object] = {} if holds else {"stroke_dasharray": "4 4"}
    for stroke, width in ((INK, 9.6 if holds else 4.6), (_FILL[colour], 8 if holds else 3.2)):
        canvas.add("path", "", d=path, stroke=stroke, stroke_width=width, **dashes)


def _cut(canvas: Canvas, x: int, y: int, colours: tuple[int, ...], kills: int | None) -> None:
    """Draw a cross in the colours of the stones that are cut, on a disc as large as the kill."""
    radius = 9 if kills is None else min(4 + math.isqrt(12 * kills), 15) if kills else 5
    canvas.circle(x, y, radius, _HARMLESS if kills == 0 else ORANGE)
    arm, width = radius // 2, 2.6 if kills is None else radius / 3.5
    for slope, colour in ((1, colours[0]), (-1, colours[-1])):
        path = f"M{x - arm} {y - arm * slope}l{2 * arm} {2 * arm * slope}"
        canvas.add("path", d=path, stroke=_FILL[colour], stroke_width=width, stroke_linecap="round")


def _ring(canvas: Canvas, x: int, y: int, radius: int, stroke: str) -> None:
    canvas.circle(x, y, radius, "none", stroke=stroke, stroke_width=2)


def _vital(canvas: Canvas, x: int, y: int, reach: int, fill: str = ORANGE) -> None:
    path = f"M{x - reach} {y}L{x} {y - reach}L{x + reach} {y}L{x} {y + reach}Z"
    canvas.add("path", d=path, fill=fill)
