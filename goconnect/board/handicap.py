"""Where fixed handicap stones go, as GTP has it and as the servers do."""

from __future__ import annotations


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
