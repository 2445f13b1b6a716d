"""A diagram as terminal text."""

from __future__ import annotations

from ..base.colours import BLACK, EMPTY, WHITE
from ..base.points import COLUMNS
from ..base.words import printable
from .diagram import Diagram, Fates, star_points

_STONE = {BLACK: "X", WHITE: "O"}
_CUT = {(BLACK,): "x", (WHITE,): "o", (BLACK, WHITE): "!"}

# Colours from the 256 of xterm.
_WOOD, _GRID, _INK, _PAPER, _VITAL = 179, 94, 16, 231, 208
_DIMMED = {BLACK: 101, WHITE: 223}
_SHADES = (32, 39, 75, 111, 117, 153, 195)


def diagram_text(diagram: Diagram, *, colour: bool = False) -> str:
    """Return the headline, the board, its legend and the notes; with ANSI colours if asked."""
    grid = diagram.grid
    symbols = _symbols(diagram)
    width = 4 if any(len(symbol) > 2 and symbol.isdigit() for symbol in symbols) else 3
    cells = [
        f" {symbol}".ljust(width) if symbol[0] not in "[(<" else symbol.ljust(width)
        for symbol in symbols
    ]
    if colour:
        cells = _painted(diagram, cells)
    letters = "   " + "".join(f" {letter}".ljust(width) for letter in COLUMNS[: grid.cols]).rstrip()
    rows = [
        f"{row + 1:>2} {''.join(cells[row * grid.cols : (row + 1) * grid.cols])} {row + 1}"
        for row in reversed(range(grid.rows))
    ]
    footer = [*_legend(diagram, symbols), *map(printable, diagram.notes)]
    blocks = [[printable(diagram.headline)], [letters, *rows, letters], footer]
    return "\n\n".join("\n".join(block) for block in blocks if any(block))


def _symbols(diagram: Diagram) -> list[str]:
    stars = star_points(diagram.grid)
    symbols = [_STONE.get(c, "+" if p in stars else ".") for p, c in enumerate(diagram.cells)]
    for point, (owner, _) in diagram.claims().items():
        symbols[point] = f"({symbols[point]})" if diagram.cells[point] else _STONE[owner].lower()
    costs = diagram.higher_costs()
    for point in diagram.region:
        symbols[point] = str(costs.get(point, "#"))
    for point, (number, _) in diagram.first_moves().items():
        if diagram.cells[point] == EMPTY:
            symbols[point] = str(number) if diagram.numbered else "*"
    for point in diagram.vital:
        symbols[point] = "!"
    for point, colours in diagram.cut_points().items():
        symbols[point] = _CUT[colours]
    for point in diagram.named:
        symbols[point] = f"[{symbols[point]}]"
    if fates := diagram.fates:
        for point in fates.vital:
            symbols[point] = "*"
        frames = dict.fromkeys(fates.unsettled, " {}?") | dict.fromkeys(fates.dead, "({})")
        for point, frame in (
            frames | dict.fromkeys([*fates.at_stake, *fates.kills], "<{}>")
        ).items():
            symbols[point] = frame.format(symbols[point]).lstrip()
    return symbols


def _painted(diagram: Diagram, cells: list[str]) -> list[str]:
    shades, line, claims = diagram.shades(len(_SHADES)), diagram.first_moves(), diagram.claims()
    painted, cuts, fates = [], diagram.cut_points(), diagram.fates
    for point, text in enumerate(cells):
        stone = diagram.cells[point]
        ground = _SHADES[shades[point]] if point in shades else _WOOD
        ink = _INK if point in shades else _GRID
        if fates and point in fates.dead:
            ink = _DIMMED[stone]
        elif point in claims and point not in line:
            ink = _DIMMED[stone] if stone else _INK if claims[point][0] == BLACK else _PAPER
        elif fates and (ground := _ground(fates, point)) != _WOOD:
            ink = _PAPER if stone == WHITE else _INK
        elif point in diagram.vital or (point in cuts and not fates):
            ground, ink = _VITAL, _INK
        elif stone != EMPTY or point in line:
            ink = _INK if (stone or line[point][1]) == BLACK else _PAPER
        painted.append(
            f"\x1b[{1 if ink in (_INK, _PAPER) else 22};38;5;{ink};48;5;{ground}m{text}\x1b[0m"
        )
    return painted


def _ground(fates: Fates, point: int) -> int:
    if point in fates.kills or point in fates.at_stake:
        return _VITAL
    return _SHADES[0] if point in fates.unsettled or point in fates.vital else _WOOD


def _legend(diagram: Diagram, symbols: list[str]) -> list[str]:
    numbers = any(symbol.isdigit() for symbol in symbols)
    entries = [
        ("X black  O white  [ ] named", bool(diagram.named)),
        (f"# cost {diagram.least_cost()}" if numbers else "# region", "#" in symbols),
        ("* line", "*" in symbols and not diagram.fates),
        ("! vital", bool(diagram.vital)),
        ("X black  O white  Cutting points: x of Black, o of White, ! of both", bool(diagram.cuts)),
        ("X black  O white  Territory: x Black's, o White's  ( ) dead", bool(diagram.owners)),
        ("numbers: " + ("order of play" if diagram.numbered else "higher costs"), numbers),
    ]
    marks = "".join(symbols) if diagram.fates else ""
    of_fates = {
        "(": "( ) dead",
        "?": "? unsettled",
        "*": "* vital point",
        "<": "< > a cut and what it kills",
    }
    lines = (
        "  ".join(text for text, shown in entries if shown),
        "  ".join(text for mark, text in of_fates.items() if mark in marks),
    )
    return list(filter(None, lines))
