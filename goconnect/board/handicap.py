"""Handicaps: where fixed stones go, as GTP and the servers have it, and who plays next."""

from __future__ import annotations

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


def is_handicap(position: Position) -> bool:
    return position.cells.count(BLACK) >= 2 and WHITE not in position.cells


def to_play(position: Position, last_move: tuple[int, int | None] | None) -> int:
    return opponent(last_move[0]) if last_move else WHITE if is_handicap(position) else BLACK
