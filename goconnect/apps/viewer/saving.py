"""What the user has on the board, as SGF."""

from __future__ import annotations

from ...base.colours import BLACK, EMPTY, LETTER, WHITE, parse_colour
from ...base.errors import GoConnectError
from ...base.points import Geometry
from ...base.version import __version__
from ...board.position import Position
from ...sgf.coordinates import raw_point
from ...sgf.record import Record
from ...sgf.tree import Node, Properties, raw_of, serialise
from ..positions import Json, last_position, point_in

_CELLS = {".": EMPTY, "B": BLACK, "W": WHITE}
_SETUP = {BLACK: "AB", WHITE: "AW", EMPTY: "AE"}
HEADER = ("PB", "PW", "BR", "WR", "KM", "HA", "RU", "DT", "EV", "RO", "PC", "GN", "GC", "TM", "OT")
MARKS = {"TR": "triangle", "SQ": "square", "CR": "circle", "MA": "cross", "LB": "label"}
MAKER = "goconnect position"  # by which the viewer knows to open the file at its end


def sgf_of(request: Json) -> bytes:
    """The request has the page's "positions" from the start on, and may have a game's "header".

    Where no move led to a position, its stones are set up. It may have a "comment" and "marks".
    """
    now, header = Position.empty(last_position(request).grid), request.get("header", {})
    root = node = Record.of_position(now).tree()
    root.properties |= {"CA": [b"UTF-8"], "AP": [f"{MAKER}:{__version__}".encode()]}
    try:
        root.properties |= {key: [raw_of(header[key])] for key in HEADER if key in header}
        before, is_open = now, True  # before the node's set-up, and whether that may still grow
        for each in request["positions"]:
            if each["colour"]:
                colour, point = parse_colour(each["colour"]), each["point"] or "pass"
                point = point_in(point, now.grid, "positions")
                node = node.grow({LETTER[colour]: [raw_point(point, now.grid)]})
                now, is_open = now.play(colour, point)[0], False
            cells = bytes(_CELLS[letter] for letter in each["cells"])
            if cells != now.cells or not each["colour"] or each.get("to_play") == each["colour"]:
                if not is_open:
                    node, before = node.grow({}), now
                now, is_open = Position(now.grid, cells, None), True
                _set_up(node, before, now)
                node.properties["PL"] = [LETTER[parse_colour(each.get("to_play", "b"))].encode()]
            notes = _notes(each, now.grid)
            node.properties |= notes
            is_open = is_open and not notes
    except (AttributeError, KeyError, TypeError, ValueError):
        raise GoConnectError("the request has no list of positions", "positions") from None
    return serialise(root)


def _notes(position: Json, grid: Geometry) -> Properties:
    notes = {"C": [raw_of(position["comment"])]} if position.get("comment") else {}
    names = {kind: name for name, kind in MARKS.items()}
    for point, mark in position.get("marks", {}).items():
        label = b":" + raw_of(mark["label"]) if mark["kind"] == "label" else b""
        notes.setdefault(names[mark["kind"]], []).append(raw_point(grid.index(point), grid) + label)
    return notes


def _set_up(node: Node, before: Position, after: Position) -> None:
    pairs = list(enumerate(zip(before.cells, after.cells, strict=True)))
    for cell, name in _SETUP.items():
        node.properties.pop(name, None)
        if points := [point for point, (old, new) in pairs if old != new == cell]:
            node.properties[name] = [raw_point(point, after.grid) for point in points]
