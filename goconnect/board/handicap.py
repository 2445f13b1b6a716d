"""Handicaps: where fixed stones go, as GTP and the servers have it, and who plays next."""

from __future__ import annotations

from collections.abc import Iterable

from ..base.colours import BLACK, WHITE, opponent
from .position import Position


def most_fixed_stones(size: int) -> int:
    return 0 if size < 7 else 9 if size % 2 and size > 7 else 4


def fixed_stones(count: int, size: int) -> list[tuple[int, int]]:
    """Return (row, col) for each of 2 to `most_fixed_stones(size)` stones."""
    low = 3 if size >= 13 else 2
    high, middle = size - 1 - low, size // 2
    corners = [(low, low), (high, high), (high, low), (low, high)]
    sides = [(middle, low), (middle, high), (low, middle), (high, middle)]
    if count > 4 and count % 2:
        return [*(corners + sides)[: count - 1], (middle, middle)]
    return (corners + sides)[:count]


def placing_moves(moves: Iterable[tuple[int, bool]], stated: int) -> int:
    """Return how many of a game's first moves only place a handicap: Black's, and White's passes.

    Each move is its colour, and whether it is a stone. A `stated` handicap takes no more stones
    than that. One that is not stated shows only when White then starts to play.
    """
    stones = length = 0
    for number, (colour, is_stone) in enumerate(moves, 1):
        if colour == WHITE and is_stone:
            return length if stones > 1 else 0
        if colour == BLACK:
            if not is_stone or stones == stated > 1:
                break
            stones, length = stones + 1, number
    return length if stones > 1 and stated > 1 else 0


def is_handicap(position: Position) -> bool:
    return position.cells.count(BLACK) >= 2 and WHITE not in position.cells


def to_play(position: Position, last_move: tuple[int, int | None] | None) -> int:
    return opponent(last_move[0]) if last_move else WHITE if is_handicap(position) else BLACK
