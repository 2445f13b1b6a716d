"""Colours. A cell is one byte, which read as int8 is +1 for black, -1 for white and 0 for empty."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import cycle

from .errors import GoConnectError, quoted

EMPTY, BLACK, WHITE = 0, 1, 255

NAME = {BLACK: "black", WHITE: "white"}
TITLE = {BLACK: "Black", WHITE: "White"}
SIGN = {BLACK: 1, WHITE: -1}
LETTER = {BLACK: "B", WHITE: "W"}
SWAP = bytes.maketrans(bytes((BLACK, WHITE)), bytes((WHITE, BLACK)))  # for cells.translate

_BY_NAME = {"b": BLACK, "black": BLACK, "w": WHITE, "white": WHITE}


def opponent(colour: int) -> int:
    return 256 - colour


def parse_colour(colour: object, field: str = "colour") -> int:
    """Return the cell value for "b", "w", "black" or "white", in any letter case."""
    if isinstance(colour, str) and colour.lower() in _BY_NAME:
        return _BY_NAME[colour.lower()]
    raise GoConnectError(f"{field} must be black or white, not {quoted(colour)}", field)


def is_a_colour(word: str) -> bool:
    return word.strip().lower() in _BY_NAME


def in_turn(first: int, points: Iterable[int | None]) -> list[tuple[int, int | None]]:
    """Return a line of play with the colour of each move."""
    return list(zip(cycle((first, opponent(first))), points, strict=False))
