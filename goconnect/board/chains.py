"""Chains and liberties, over cells and point indices."""

from __future__ import annotations

from collections.abc import Container, Iterable

from ..base.colours import EMPTY
from ..base.points import Geometry

Cells = bytes | bytearray


def flood(cells: Cells, grid: Geometry, start: int, through: Container[int]) -> list[int]:
    """Return the start and the points that it reaches through cells of the given values."""
    found, seen = [start], {start}
    for point in found:
        for near in grid.neighbours[point]:
            if near not in seen and cells[near] in through:
                seen.add(near)
                found.append(near)
    return found


def chain_at(cells: Cells, grid: Geometry, point: int) -> list[int]:
    return flood(cells, grid, point, (cells[point],))


def regions_at(
    cells: Cells, grid: Geometry, points: Iterable[int], through: Container[int] | None = None
) -> list[list[int]]:
    """Return the distinct floods that hold these points, each starting with the first of them.

    Without `through`, each goes through cells like the one that it starts on.
    """
    seen: set[int] = set()
    regions = []
    for point in points:
        if point not in seen:
            regions.append(flood(cells, grid, point, through or (cells[point],)))
            seen.update(regions[-1])
    return regions


def chains_at(cells: Cells, grid: Geometry, points: Iterable[int]) -> list[list[int]]:
    """Return the distinct chains that hold these points, each starting with the first of them."""
    return regions_at(cells, grid, points)


def stones_of(cells: Cells, colour: int) -> list[int]:
    return [point for point, cell in enumerate(cells) if cell == colour]


def changed_points(one: Cells, other: Cells) -> list[int]:
    """Return the points at which two tables differ. It is quick where they are few."""
    differ, points = int.from_bytes(one, "little") ^ int.from_bytes(other, "little"), []
    while differ:
        points.append((differ.bit_length() - 1) // 8)
        differ &= (1 << 8 * points[-1]) - 1
    return points


def liberties(cells: Cells, grid: Geometry, chain: Iterable[int]) -> set[int]:
    return {near for stone in chain for near in grid.neighbours[stone] if cells[near] == EMPTY}


def liberties_at(cells: Cells, grid: Geometry, stone: int) -> set[int]:
    return liberties(cells, grid, chain_at(cells, grid, stone))


def smothered(cells: Cells, grid: Geometry, point: int) -> list[int]:
    """Return the chain at the point if it has no liberty, else an empty list."""
    chain, seen, colour = [point], {point}, cells[point]
    for stone in chain:
        for near in grid.neighbours[stone]:
            if cells[near] == EMPTY:
                return []
            if cells[near] == colour and near not in seen:
                seen.add(near)
                chain.append(near)
    return chain


def with_stones(cells: Cells, colour: int, points: Iterable[int]) -> bytes:
    """Return the cells with stones put on the points. Nothing is captured."""
    changed = bytearray(cells)
    for point in points:
        changed[point] = colour
    return bytes(changed)
