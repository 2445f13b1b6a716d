"""The eight ways to turn and mirror a board."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from operator import itemgetter
from typing import Any, NamedTuple

from ..base.colours import BLACK, SWAP
from ..base.points import Geometry, geometry
from .position import Position


class Symmetry(NamedTuple):
    source: Geometry
    grid: Geometry  # of the image
    origin: tuple[int, ...]  # where each point of the image comes from
    image: tuple[int, ...]  # where each point goes
    rows: itemgetter[Any]  # those of the image of a table of the points
    back: itemgetter[Any]  # a table from its image

    def turned(self, cells: bytes) -> bytes:
        return b"".join(self.rows(cells))


@lru_cache(maxsize=8)
def symmetries(grid: Geometry) -> list[Symmetry]:
    table = [tuple(range(row * grid.cols, (row + 1) * grid.cols)) for row in range(grid.rows)]
    found = []
    for _ in range(4):
        table = list(zip(*reversed(table), strict=True))
        for rows in (table, table[::-1]):
            origin = tuple(point for row in rows for point in row)
            image = tuple(sorted(range(len(origin)), key=origin.__getitem__))
            turned = geometry(len(rows[0]), len(rows))
            slices = itemgetter(*map(_as_slice, rows))
            found.append(Symmetry(grid, turned, origin, image, slices, itemgetter(*image)))
    return found


def standard_board(position: Position, to_play: int) -> tuple[Position, Symmetry]:
    """Return a whole position turned, with the side to play as black, and the symmetry."""
    cells = position.cells if to_play == BLACK else position.cells.translate(SWAP)
    turns = [each for each in symmetries(position.grid) if each.grid.cols <= each.grid.rows]
    return least_image(cells, position.ban(to_play), turns)


def least_image(
    cells: bytes, ko: int | None, turns: Iterable[Symmetry]
) -> tuple[Position, Symmetry]:
    turned = ((each.turned(cells), -1 if ko is None else each.image[ko], each) for each in turns)
    cells, banned, chosen = min(turned, key=lambda found: found[:2])
    return Position(chosen.grid, cells, None if ko is None else banned), chosen


def _as_slice(line: tuple[int, ...]) -> slice:
    step = line[1] - line[0]
    return slice(line[0], line[-1] + step if line[-1] + step >= 0 else None, step)
