"""The eight ways to turn and mirror a board."""

from __future__ import annotations

from functools import lru_cache
from operator import itemgetter
from typing import Any, NamedTuple

from ..base.points import Geometry, geometry


class Symmetry(NamedTuple):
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
            found.append(Symmetry(turned, origin, image, slices, itemgetter(*image)))
    return found


def _as_slice(line: tuple[int, ...]) -> slice:
    step = line[1] - line[0]
    return slice(line[0], line[-1] + step if line[-1] + step >= 0 else None, step)
