"""Capture, suicide and simple ko."""

from __future__ import annotations

from typing import NamedTuple

from ..base.colours import EMPTY, opponent
from ..base.points import Geometry
from .chains import Cells, smothered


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
