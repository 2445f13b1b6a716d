"""Capture, suicide and simple ko."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from ..base.colours import EMPTY, opponent
from ..base.points import Geometry
from .chains import Cells, smothered

_IS_EMPTY = bytes(cell == EMPTY for cell in range(256))  # for cells.translate


class Outcome(NamedTuple):
    ko: int | None
    fault: str | None  # why the move was illegal, worded to follow "Black D4"


def is_banned(cells: Cells, grid: Geometry, ko: int | None, colour: int, point: int) -> bool:
    """Return whether the ko bans this move. The side that took the ko may fill it."""
    return point == ko and any(cells[near] != colour for near in grid.neighbours[point])


def execute(cells: bytearray, grid: Geometry, ko: int | None, colour: int, point: int) -> Outcome:
    """Play on the cells as FF[4] does, even where the move is illegal."""
    fault = None
    if cells[point] != EMPTY:
        fault = "is played on a stone"
    elif is_banned(cells, grid, ko, colour, point):
        fault = "retakes a ko at once"
    cells[point] = colour
    enemy, around = opponent(colour), grid.neighbours[point]
    surrounded = True
    captured = []
    for near in around:
        if cells[near] != enemy:
            surrounded = False
            continue
        for stone in smothered(cells, grid, near):
            cells[stone] = EMPTY
            captured.append(stone)
    if not captured:
        for stone in smothered(cells, grid, point):
            cells[stone] = EMPTY
            fault = fault or "is suicide"
    return Outcome(captured[0] if surrounded and len(captured) == 1 else None, fault)


def legal_points(cells: bytes, grid: Geometry, ko: int | None, colour: int) -> bytearray:
    """Return 1 for each point on which the colour may play, and 0 for the others.

    A point beside an empty one is never suicide, so only the few others are tried. They are found
    all at once, in an integer that has a byte for each point.
    """
    legal = bytearray(cells.translate(_IS_EMPTY))
    empty, row = int.from_bytes(legal, "little"), 8 * grid.cols
    inner = _before_last_column(grid.cols, grid.rows)
    beside_empty = empty << row | empty >> row | (empty & inner) << 8 | empty >> 8 & inner
    doubtful = empty & ~beside_empty | (0 if ko is None else 1 << 8 * ko)
    while doubtful:
        point = doubtful.bit_length() // 8
        doubtful ^= 1 << 8 * point
        legal[point] = not execute(bytearray(cells), grid, ko, colour, point).fault
    return legal


@lru_cache(maxsize=32)
def _before_last_column(cols: int, rows: int) -> int:
    return int.from_bytes((b"\1" * (cols - 1) + b"\0") * rows, "little")
