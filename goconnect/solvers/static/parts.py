"""A colour's parts: the sets of its chains that can still reach each other."""

from __future__ import annotations

from collections.abc import Sequence

from ...base import kernels
from ...base.colours import EMPTY
from ...board.chains import regions_at
from ...board.position import Position
from ..problem import Problem


def parts_of(position: Position, colour: int) -> Sequence[tuple[int, ...]]:
    """Return, for each part, the lowest point of each of its chains. All are in rising order."""
    if kernels.available:
        return kernels.native.parts(Problem(position, colour, ()))
    firsts = [chain[0] for chain in position.chains(colour)]
    regions = regions_at(position.cells, position.grid, firsts, (EMPTY, colour))
    return [tuple(sorted(set(region).intersection(firsts))) for region in regions]
