"""SGF's points: two letters, column then row, counted from the top left."""

from __future__ import annotations

from ..base.points import Geometry


def point_of(raw: bytes, grid: Geometry) -> int | None:
    """Return the point, or None if the value is not one on this board."""
    if len(raw) != 2:
        raw = b"".join(raw.split())
        if len(raw) != 2:
            return None
    col, down = raw[0] - ord("a"), raw[1] - ord("a")
    if 0 <= col < grid.cols and 0 <= down < grid.rows:
        return (grid.rows - 1 - down) * grid.cols + col
    return None


def points_of(raw: bytes, grid: Geometry) -> list[int] | None:
    """Return the points of one point or a rectangle such as aa:cc, or None."""
    first, colon, second = raw.partition(b":")
    a, b = point_of(first, grid), point_of(second if colon else first, grid)
    if a is None or b is None:
        return None
    (low, high), (left, right) = map(sorted, zip(grid.points[a], grid.points[b], strict=True))
    return [row * grid.cols + col for row in range(low, high + 1) for col in range(left, right + 1)]


def raw_point(point: int | None, grid: Geometry) -> bytes:
    """Return the value for a point; None is a pass."""
    if point is None:
        return b""
    row, col = grid.points[point]
    return bytes((ord("a") + col, ord("a") + grid.rows - 1 - row))
