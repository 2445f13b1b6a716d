"""From a caller's array to a position. A bot does this before every question."""

from __future__ import annotations

from typing import Any

from ..base import kernels
from ..base.errors import GoConnectError, one_of
from ..base.points import geometry, sized
from .position import Position


def position_in(a: Any, origin: str) -> Position:
    """Return the position in an array. Raises GoConnectError for any other shape or value."""
    upper = origin != "lower" and one_of(origin, "origin", ("lower", "upper")) == "upper"
    if kernels.available and (found := kernels.native.cells(a, upper)):
        cols, rows, cells = found
        return tuple.__new__(Position, (geometry(cols, rows), cells, None))  # half the time
    return _by_numpy(a, upper)


def _by_numpy(a: Any, upper: bool) -> Position:
    """Take what the kernel does not, such as lists and tensors, or name the fault."""
    import numpy as np

    try:
        array = np.asarray(a)
    except ValueError:
        raise GoConnectError("the rows of the array differ in length", "a") from None
    if array.ndim != 2:
        raise GoConnectError(f"a board is an array [rows, cols], not {array.shape}", "a")
    grid = sized(array.shape[::-1])
    if array.dtype.kind not in "biuf" or not ((array == 0) | (abs(array) == 1)).all():
        raise GoConnectError("a board's array holds only +1, -1 and 0", "a")
    return Position(grid, array[:: -1 if upper else 1].astype(np.int8).tobytes())
