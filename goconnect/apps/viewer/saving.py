"""What the user has on the board, as SGF."""

from __future__ import annotations

from ...base.colours import BLACK, EMPTY, LETTER, WHITE, parse_colour
from ...base.errors import GoConnectError
from ...board.position import Position
from ...sgf.coordinates import raw_point
from ...sgf.record import Record
from ...sgf.tree import Node, Properties, raw_of, serialise
from ..positions import Json, last_position, point_in

_CELLS = {".": EMPTY, "B": BLACK, "W": WHITE}
_SETUP = {BLACK: "AB", WHITE: "AW", EMPTY: "AE"}
HEADER = ("PB", "PW", "BR", "WR", "KM", "HA", "RU", "DT")


def sgf_of(request: Json) -> bytes:
    """The request has the page's "positions" from the start on, and may have a game's "header".

    Where no move led to a position, its stones are set up.
    """
    now, header = Position.empty(last_position(request).grid), request.get("header", {})
    root = node = Record.of_position(now).tree()
    root.properties["CA"] = [b"UTF-8"]
    try:
        root.properties |= {key: [raw_of(header[key])] for key in HEADER if key in header}
        before = now  # the last setup
        for each in request["positions"]:
            if each["colour"]:
                colour, point = parse_colour(each["colour"]), each["point"] or "pass"
                point = point_in(point, now.grid, "positions")
                node = _below(node, {LETTER[colour]: [raw_point(point, now.grid)]})
                before = now = now.play(colour, point)[0]
            cells = bytes(_CELLS[letter] for letter in each["cells"])
            if cells != now.cells:
                if node.properties.keys() & LETTER.values():
                    node = _below(node, {})
                now = Position(now.grid, cells, None)
                _set_up(node, before, now)
    except (AttributeError, KeyError, TypeError, ValueError):
        raise GoConnectError("the request has no list of positions", "positions") from None
    return serialise(root)


def _below(node: Node, properties: Properties) -> Node:
    node.children.append(Node(properties))
    return node.children[0]


def _set_up(node: Node, before: Position, after: Position) -> None:
    pairs = list(enumerate(zip(before.cells, after.cells, strict=True)))
    for cell, name in _SETUP.items():
        node.properties.pop(name, None)
        if points := [point for point, (old, new) in pairs if old != new == cell]:
            node.properties[name] = [raw_point(point, after.grid) for point in points]
