"""GTP's types. What cannot be parsed is a syntax error; what only does not fit is the caller's."""

from __future__ import annotations

import re

from ...base.colours import EMPTY, is_a_colour, parse_colour
from ...base.errors import GoConnectError
from ...base.points import Geometry
from ...board.board import Board, position_of

SYNTAX_ERROR = "syntax error"


def integer(word: str) -> int:
    if not re.fullmatch("[0-9]{1,10}", word):
        raise GoConnectError(SYNTAX_ERROR)
    return int(word)


def number(word: str) -> str:
    if not re.fullmatch(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?", word):
        raise GoConnectError(SYNTAX_ERROR)
    return word


def colour(word: str) -> int:
    if not is_a_colour(word):
        raise GoConnectError(SYNTAX_ERROR)
    return parse_colour(word)


def vertex(word: str, grid: Geometry, off_board: str) -> int | None:
    """Return the point, or None for a pass. `off_board` is the error beyond the edge."""
    if word.lower() == "pass":
        return None
    if not re.fullmatch("[A-HJ-Za-hj-z][0-9]{1,2}", word):
        raise GoConnectError(SYNTAX_ERROR)
    try:
        return grid.index(word)
    except GoConnectError:
        raise GoConnectError(off_board) from None


def owners(board: Board, words: tuple[str, ...], count: int) -> list[int]:
    """Return the colours of so many vertices, or raise GNU Go's errors."""
    if len(words) != count:
        raise GoConnectError(SYNTAX_ERROR)
    grid, cells, _ = position_of(board)
    points = [vertex(word, grid, "invalid coordinate") for word in words]
    colours = [EMPTY if point is None else cells[point] for point in points]
    if EMPTY in colours:
        raise GoConnectError("vertex must not be empty")
    return colours
