"""Subsets of a box as the bits of an integer, for the searches."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

from .dispersions import Vector
from .shapes import dot


def members(mask: int) -> Iterator[int]:
    while mask:
        low = mask & -mask
        yield low.bit_length() - 1
        mask ^= low


class Box:
    """The points from the origin to `sides`. Bit i of a mask stands for `points[i]`."""

    def __init__(self, sides: Vector) -> None:
        self.sides = sides
        self.points: list[Vector] = list(product(*(range(side + 1) for side in sides)))
        self.all = (1 << len(self.points)) - 1

    def reach(self, u: Vector) -> int:
        return dot([max(x, 0) for x in u], self.sides)

    def cuts(self, u: Vector) -> list[int]:
        """Return what is left after a cut of depth 0, 1, ... from direction u. The last is 0."""
        depths = [self.reach(u) - dot(u, point) for point in self.points]
        levels = [0] * (max(depths) + 1)
        for i, depth in enumerate(depths):
            levels[depth] |= 1 << i
        masks = [self.all]
        for level in levels:
            masks.append(masks[-1] ^ level)
        return masks

    def listed(self, mask: int) -> list[Vector]:
        return [self.points[i] for i in members(mask)]
