"""A colour's parts: the sets of its chains that can still reach each other."""

from __future__ import annotations

from collections.abc import Sequence

from ..base.points import UNREACHABLE


def parts_of(matrix: Sequence[int], count: int) -> list[list[int]]:
    """Return the numbers of the chains in each part, given the moves between every two."""
    parts: list[list[int]] = []
    for chain in range(count):
        for part in parts:
            if matrix[chain * count + part[0]] != UNREACHABLE:
                part.append(chain)
                break
        else:
            parts.append([chain])
    return parts
