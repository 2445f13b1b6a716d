"""A new game as SGF, from a position and a caller's moves."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from ..base.colours import BLACK, LETTER, TITLE, WHITE, opponent, parse_colour
from ..base.errors import GoConnectError, quoted
from ..base.points import PointLike
from ..board.handicap import to_play
from ..board.position import Position
from ..board.rules import execute
from .coordinates import raw_point
from .limits import MOST_MOVES
from .tree import Node, raw_of, serialise

MoveLike = tuple[str, PointLike | None] | PointLike | None


def root_for(position: Position) -> Node:
    """Return the root of a game that starts from the position."""
    grid, cols, rows = position.grid, position.grid.cols, position.grid.rows
    size = str(cols) if cols == rows else f"{cols}:{rows}"
    root = Node({"FF": [b"4"], "GM": [b"1"], "CA": [b"UTF-8"], "SZ": [size.encode()]})
    for name, colour in (("AB", BLACK), ("AW", WHITE)):
        if colour in position.cells:
            root.properties[name] = [raw_point(stone, grid) for stone in position.stones(colour)]
    return root


def compose(start: Position, moves: Any, info: Mapping[str, object]) -> bytes:
    """Return the game's text. Raises GoConnectError for an illegal move or a bad property."""
    node = root = root_for(start)
    _add_info(root, info)
    for colour, point in _legal_moves(start, moves):
        node = node.grow({LETTER[colour]: [raw_point(point, start.grid)]})
    return serialise(root)


def _add_info(root: Node, info: Mapping[str, object]) -> None:
    """The `info` of another game may be passed on, as long as it starts as this one does."""
    if not isinstance(info, Mapping):
        raise GoConnectError(f"info must be a mapping, not {quoted(info)}", "info")
    for name, value in info.items():
        if not (isinstance(name, str) and re.fullmatch("[A-Z]+", name)):
            raise GoConnectError(f"info: {quoted(name)} is no SGF property, such as PB", "info")
        is_written = name in root.properties
        if name == "SZ" and str(value) != root.text(name):
            raise GoConnectError(f"info has SZ {value}, but size is {root.text(name)}", "info")
        if name in ("AB", "AW", "AE", "B", "W") and not is_written:
            raise GoConnectError(f"info has {name}: give stones as black, white or moves", "info")
        if not is_written and value is not None:
            root.properties[name] = [raw_of(str(value))]


def _legal_moves(start: Position, moves: Any) -> Iterator[tuple[int, int | None]]:
    if isinstance(moves, str):
        moves = moves.replace(",", " ").split()
    if not isinstance(moves, Iterable):
        raise GoConnectError(f"moves must be a list of moves, not {quoted(moves)}", "moves")
    grid, cells, ko, colour = start.grid, bytearray(start.cells), None, to_play(start, None)
    for number, move in enumerate(moves, 1):
        try:
            if number > MOST_MOVES:
                raise GoConnectError(f"a game has at most {MOST_MOVES:,} moves")
            if isinstance(move, (tuple, list)) and len(move) == 2 and isinstance(move[0], str):
                colour, move = parse_colour(move[0]), move[1]
            point = grid.move(move)
            ko, fault = (None, None) if point is None else execute(cells, grid, ko, colour, point)
            if point is not None and fault:
                raise GoConnectError(f"{TITLE[colour]} {grid.points[point]} {fault}")
        except GoConnectError as error:
            raise GoConnectError(f"move {number}: {error}", "moves") from None
        yield colour, point
        colour = opponent(colour)
