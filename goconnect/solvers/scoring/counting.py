"""Whose each point is, once it is known which stones are dead."""

from __future__ import annotations

from collections.abc import Collection
from typing import NamedTuple

from ...base.colours import BLACK, EMPTY, WHITE
from ...board.chains import flood, liberties_at, regions_at, stones_of
from ...board.life import capturable_chains
from ...board.position import Position

_LARGEST_EYE = 6  # points; stones with more territory are not in seki


class Partition(NamedTuple):
    cleared: Position  # without the dead stones
    territory: bytes  # for each of its empty points, the one colour that surrounds it, or EMPTY
    dame: list[int]  # the other empty points


def partition(position: Position, dead: Collection[int]) -> Partition:
    grid, cells, _ = cleared = position.with_stones(EMPTY, dead)
    territory, dame = bytearray(len(cells)), []
    for region in regions_at(cells, grid, stones_of(cells, EMPTY)):
        around = {cells[near] for point in region for near in grid.neighbours[point]} - {EMPTY}
        if len(around) == 1:
            for point in region:
                territory[point] = min(around)
        else:
            dame += region
    return Partition(cleared, bytes(territory), dame)


def without_dame(parted: Partition) -> Partition:
    """Fill each dame that either side can fill without putting a chain in atari."""
    position, left = parted.cleared, []
    for point in parted.dame:
        tries = (position.with_stones(colour, [point]) for colour in (BLACK, WHITE))
        if calm := next((each for each in tries if _is_calm(each, point)), None):
            position = calm
        else:
            left.append(point)
    return Partition(position, parted.territory, left)


def _is_calm(position: Position, point: int) -> bool:
    grid, cells, _ = position
    stones = (near for near in (point, *grid.neighbours[point]) if cells[near])
    return all(len(liberties_at(cells, grid, stone)) > 1 for stone in stones)


def in_seki(filled: Partition) -> set[int]:
    """Return the stones in seki and their eyes, where all dame that can be filled are filled.

    They border on a point that neither side can take without self-atari, and lack two eyes.
    """
    grid, cells, _ = position = filled.cleared
    shared = [p for p in filled.dame if all(is_self_atari(position, c, p) for c in (BLACK, WHITE))]
    held, found = bytes(map(max, cells, filled.territory)), set[int]()
    for colour in (BLACK, WHITE) if shared else ():
        weak = {stone for chain, _ in capturable_chains(cells, grid, colour) for stone in chain}
        for stone in weak.intersection(near for p in shared for near in grid.neighbours[p]):
            group = flood(held, grid, stone, (colour,))
            if sum(cells[point] == EMPTY for point in group) <= _LARGEST_EYE:
                found.update(group)
    return found


def is_self_atari(position: Position, colour: int, point: int) -> bool:
    (grid, cells, _), fault = position.play(colour, point)
    return bool(fault) or len(liberties_at(cells, grid, point)) < 2
