"""Distance, tristance and quadristance: the edges of a shortest tree through the points."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..base.errors import GoConnectError, one_of, quoted, whole_number

MODELS = ("grid", "king", "hex")

Vector = tuple[int, ...]


def vectors(points: Iterable[Sequence[int]], field: str) -> list[Vector]:
    """Return the points as tuples of one length. Raises GoConnectError if they are not."""
    try:
        found = [tuple(whole_number(x, "a coordinate", None) for x in point) for point in points]
    except TypeError:
        raise GoConnectError(
            f"{field} must be tuples of integers, not {quoted(points)}", field
        ) from None
    if len(set(map(len, found))) > 1 or () in found:
        raise GoConnectError(f"{field} must all have the same dimension, of 1 or more", field)
    return found


def dispersion(points: Iterable[Sequence[int]], model: str = "grid") -> int:
    """Return the edges of a shortest tree through the points (Theorems 1, 16, 22, 28 and 34).

    The paper has formulas for up to three distinct points, and for four in the plane grid; for
    any more this raises GoConnectError. "king" and "hex" are plane models.
    """
    distinct = list(dict.fromkeys(vectors(points, "points")))
    if not distinct:
        raise GoConnectError("dispersion takes at least one point", "points")
    plane = len(distinct[0]) == 2
    if one_of(model, "model", MODELS) != "grid" and not plane:
        raise GoConnectError(f"the {model} model takes points (x, y)", "points")
    if len(distinct) <= 3:
        return {"grid": grid_tristance, "king": king_tristance, "hex": hex_tristance}[model](
            distinct
        )
    if len(distinct) == 4 and plane and model == "grid":
        return quadristance(distinct)
    raise GoConnectError(
        "there are formulas for three points, and four in the plane grid", "points"
    )


def grid_tristance(points: Sequence[Vector]) -> int:
    """Theorems 1 and 28: the sides of the bounding box, added up."""
    return sum(max(axis) - min(axis) for axis in zip(*points, strict=True))


def king_tristance(points: Sequence[Vector]) -> int:
    """Theorem 16: half the grid tristance after a turn through 45 degrees, rounded up."""
    return (grid_tristance([(x - y, x + y) for x, y in points]) + 1) // 2


def hex_tristance(points: Sequence[Vector]) -> int:
    """Theorem 22: the distances to the median point, added up."""
    mid_x, mid_y = median(points)
    return sum(max(x - mid_x, y - mid_y, 0) - min(x - mid_x, y - mid_y, 0) for x, y in points)


def quadristance(points: Sequence[Vector]) -> int:
    """Theorem 34: the bounding box, plus the lesser middle gap unless two pairs lie diagonally."""
    by_x, by_y = sorted(points), sorted(points, key=lambda point: point[1])
    if set(by_x[:2]) in (set(by_y[:2]), set(by_y[2:])):
        return grid_tristance(points)
    return grid_tristance(points) + min(by_x[2][0] - by_x[1][0], by_y[2][1] - by_y[1][1])


def median(points: Sequence[Vector]) -> Vector:
    """Return the point where a shortest tree through at most three points branches."""
    if len(points) < 3:
        return points[0]
    return tuple(sorted(axis)[1] for axis in zip(*points, strict=True))
