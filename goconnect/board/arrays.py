"""From a caller's array to a position. Bots do this for every question, so it is kept short."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

from ..base.colours import BLACK, EMPTY, WHITE
from ..base.errors import GoConnectError, one_of
from ..base.points import Geometry, sized
from .position import Position

_CELLS = bytes((EMPTY, BLACK, WHITE))
_ONLY_STONES = "a board's array holds only +1, -1 and 0"


def position_in(a: Any, origin: str) -> Position:
    """Return the position in an array. Raises GoConnectError for any other shape or value."""
    import numpy as np

    try:
        array = np.asarray(a)
    except ValueError:
        raise GoConnectError("the rows of the array differ in length", "a") from None
    if array.ndim != 2:
        raise GoConnectError(f"a board is an array [rows, cols], not {array.shape}", "a")
    grid = _grid_for(array.shape)
    if origin != "lower" and one_of(origin, "origin", ("lower", "upper")):
        array = array[::-1]
    kind = array.dtype.kind
    if kind == "i" and array.itemsize == 1:
        cells = array.tobytes()
    elif kind in "biuf":
        # Comparing never warns, as a cast of NaN would. Any other value makes the counts differ.
        stones = array == 1 if kind in "bu" else (array == 1).view("b") - (array == -1).view("b")
        if np.count_nonzero(stones) != np.count_nonzero(array):
            raise GoConnectError(_ONLY_STONES, "a")
        cells = stones.tobytes()
    else:
        raise GoConnectError(_ONLY_STONES, "a")
    if cells.translate(None, _CELLS):
        raise GoConnectError(_ONLY_STONES, "a")
    return Position(grid, cells)


@lru_cache(maxsize=8)
def _grid_for(shape: tuple[int, int]) -> Geometry:
    return sized(shape[::-1])
