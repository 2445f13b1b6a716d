"""A diagram as SVG."""

from __future__ import annotations

from ..base.colours import BLACK, EMPTY, TITLE, WHITE
from ..base.points import COLUMNS
from .canvas import BLUE, INK, MUTED, ORANGE, Canvas
from .diagram import Diagram, star_points

_STEP, _MARGIN, _BORDER = 30, 12, 38
_WOOD, _GRID = "#e6c588", "#6b5226"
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
    bottom = _legend(canvas, diagram, top + down)
    end = canvas.paragraphs(diagram.notes, _MARGIN, bottom, width, 12, MUTED)
    return canvas.document(width + 2 * _MARGIN, end + _MARGIN, diagram.headline or "Go position")


def _board(canvas: Canvas, diagram: Diagram, places: Places) -> None:
    grid = diagram.grid
    for point, level in diagram.shades(len(SHADES)).items():
        _shade(canvas, *places[point], _STEP, level)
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
        canvas.add("circle", cx=places[point][0], cy=places[point][1], r=2.6, fill=_GRID)
    for a, b, holds in sorted(diagram.links, key=lambda link: not link[2]):
        _link(canvas, places[a], places[b], diagram.cells[a], holds)
    for (x, y), cell in zip(places, diagram.cells, strict=True):
        if cell != EMPTY:
            _stone(canvas, x, y, 14, cell)


def _marks(canvas: Canvas, diagram: Diagram, places: Places) -> None:
    line = diagram.first_moves()
    for point, level in diagram.shades(len(SHADES)).items():
        x, y = places[point]
        if diagram.region[point] is not None and point not in line:
            canvas.add("circle", cx=x, cy=y, r=9, fill=SHADES[level])
            canvas.label(diagram.region[point], x, y, 11)
    for point in diagram.vital:
        _vital(canvas, *places[point], 15)
    for point, (number, colour) in line.items():
        if diagram.cells[point] == EMPTY:
            _stone(canvas, *places[point], 12 if diagram.numbered else 7, colour)
            if diagram.numbered:
                canvas.label(number, *places[point], 13, _CONTRAST[colour])
    for point, colours in diagram.cut_points().items():
        _cut(canvas, *places[point], colours)
    for point in diagram.named:
        _ring(canvas, *places[point], 7, _CONTRAST.get(diagram.cells[point], BLUE))


def _legend(canvas: Canvas, diagram: Diagram, top: int) -> int:
    x, y = _MARGIN + 9, top + 19

    def caption(text: str) -> None:
        nonlocal x
        canvas.add("text", text, x=x + 14, y=y + 4, font_size=12, fill=MUTED)
        x += 42 + 6 * len(text)

    if diagram.named:
        _stone(canvas, x, y, 9, diagram.colour)
        _ring(canvas, x, y, 4, _CONTRAST[diagram.colour])
        caption("named")
    if diagram.region:
        _shade(canvas, x, y, 16, 0)
        caption("region" if None in diagram.region.values() else "region, with cost")
    if diagram.line and not diagram.numbered:
        _stone(canvas, x, y, 6, diagram.colour)
        caption("line")
    if diagram.vital:
        _vital(canvas, x, y, 9)
        caption("vital")
    if diagram.links:
        for holds, text in ((True, "holds"), (False, "can be cut")):
            _link(canvas, (x - 8, y), (x + 19, y), BLACK, holds)
            x += 13
            caption(text)
    for colour in sorted({colour for colour, _ in diagram.cuts}):
        _cut(canvas, x, y, (colour,))
        caption(f"{TITLE[colour]} is cut")
    return top if x == _MARGIN + 9 else y + 10


def _stone(canvas: Canvas, x: int, y: int, radius: int, colour: int) -> None:
    canvas.add("circle", cx=x, cy=y, r=radius, fill=_FILL[colour], stroke=INK, stroke_width=0.9)


def _link(canvas: Canvas, a: Place, b: Place, colour: int, holds: bool) -> None:
    """Draw a link in the colour of its stones: a solid bar, or dashes."""
    path = "M{} {}L{} {}".format(*a, *b)
    dashes: dict[str, object] = {} if holds else {"stroke_dasharray": "4 4"}
    for stroke, width in ((INK, 9.6 if holds else 4.6), (_FILL[colour], 8 if holds else 3.2)):
        canvas.add("path", "", d=path, stroke=stroke, stroke_width=width, **dashes)


def _cut(canvas: Canvas, x: int, y: int, colours: tuple[int, ...]) -> None:
    """Draw a cross on a disc. Its strokes have the colours of the stones that are cut."""
    canvas.add("circle", cx=x, cy=y, r=9, fill=ORANGE)
    for slope, colour in ((1, colours[0]), (-1, colours[-1])):
        path = f"M{x - 4} {y - 4 * slope}l8 {8 * slope}"
        canvas.add("path", d=path, stroke=_FILL[colour], stroke_width=2.6, stroke_linecap="round")


def _ring(canvas: Canvas, x: int, y: int, radius: int, stroke: str) -> None:
    canvas.add("circle", cx=x, cy=y, r=radius, fill="none", stroke=stroke, stroke_width=2)


def _shade(canvas: Canvas, x: int, y: int, side: int, level: int) -> None:
    canvas.add(
        "rect", x=x - side // 2, y=y - side // 2, width=side, height=side, fill=SHADES[level]
    )


def _vital(canvas: Canvas, x: int, y: int, reach: int) -> None:
    canvas.add(
        "path", d=f"M{x - reach} {y}L{x} {y - reach}L{x + reach} {y}L{x} {y + reach}Z", fill=ORANGE
    )
