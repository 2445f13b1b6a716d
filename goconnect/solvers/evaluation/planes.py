"""What the network is told about a position. engines/evaluator/planes.h names the planes."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from ...base import kernels
from ...board.position import Position
from ..problem import Problem

PLANES = 12  # the bits below this one are the planes, and this one is set on the legal points
_SHIFTS = np.arange(PLANES, dtype=np.int16)
_UNPACKED = (np.arange(2 << PLANES, dtype=np.int16)[:, None] >> _SHIFTS & 1).astype(np.uint8)


def describe(position: Position, to_play: int) -> NDArray[np.int16]:
    """Return two tables [row, col] from the top left: each point's bits, and its block's number.

    A block is a chain, or a region of empty points.
    """
    ko, grid = position.ban(to_play), position.grid
    tables = kernels.native.planes(Problem(position, to_play, ()), -1 if ko is None else ko)
    return np.frombuffer(tables, np.int16).reshape(2, grid.rows, grid.cols)[:, ::-1]


def unpacked(bits: NDArray[np.int16]) -> NDArray[np.uint8]:
    """Return the planes along a new last axis."""
    return _UNPACKED.take(bits, axis=0)
