"""The optimal anticodes without centres. Each row of a table is the offsets in its formulas."""

from __future__ import annotations

from math import isqrt

from .centred import diamond
from .icosihexahedra import Icosihexahedron
from .octagons import Hexagon, Octagon


def grid_distance(d: int) -> list[Octagon]:
    """Theorem 6: the sphere of radius d/2, about a point or the middle of an edge."""
    return [diamond((d // 2, d // 2), d, (d % 2, 0))]


def king_distance(d: int) -> list[Octagon]:
    """Section 3.1: the square."""
    return [Octagon.truncated(d, d, 0)]


def hex_distance(d: int) -> list[Hexagon]:
    """The remark after Theorem 27: the sphere about a point, or about the middle of a triangle."""
    return [Hexagon.truncated(d, d, d // 2, (d + 1) // 2)]


def grid_tristance(d: int) -> list[Octagon]:
    """Theorem 15 and Table 1."""
    rows = [
        [(0, 0, 0)],
        [(3, -4, -1)],
        [(-1, -1, -2)],
        [(2, -5, -3)],
        [(-2, -2, -4)],
        [(1, 1, 2), (1, -6, -5)],
        [(-3, -3, -6), (4, -3, 1)],
    ]
    return [
        Octagon.truncated((4 * d + a) // 7, (4 * d + b) // 7, (d + c) // 7)
        for a, b, c in rows[d % 7]
    ]


def king_tristance(d: int) -> list[Octagon]:
    """Theorem 20 and Table 2."""
    rows = [(0, 0, 0), (1, -2, 5), (2, 3, 3), (-4, -6, -6), (-3, -8, -1), (-2, -3, -3), (-1, -5, 2)]
    a, even, odd = rows[d % 7]
    side, cuts = (6 * d + a) // 7, [(2 * d + even) // 7, (2 * d + odd) // 7]
    return [Octagon.truncated(side, side, *cuts * 2)]


def hex_tristance(d: int) -> list[Hexagon]:
    """Theorem 27 and Table 3."""
    rows = [[(0, 0, 0)], [(1, 1, 2), (1, -2, -1)], [(-1, -1, -2), (2, -1, 1)]]
    return [
        Hexagon.truncated((2 * d + a) // 3, (2 * d + b) // 3, (d + c) // 3, (d + c) // 3)
        for a, b, c in rows[d % 3]
    ]


def space_tristance(d: int) -> list[Icosihexahedron]:
    """Table 4, and any other edge cut that ties with it, as one does for d = 4."""
    square = 2 * (d + 1) * (d + 2) + (d % 3 > 0)  # three times the table's radicand
    listed = d + 1 - (isqrt(4 * square // 3) + 1) // 2
    cuts = [e for e in (listed, listed - 1, listed + 1) if 0 <= e <= d // 3]
    shapes = [
        Icosihexahedron.truncated((d + 2) // 3 + e, (d + 1) // 3 + e, d // 3 + e, e) for e in cuts
    ]
    return [shape for shape in shapes if shape.size == shapes[0].size]


def quadristance(d: int) -> list[Octagon]:
    """Theorem 38 and Table 5, whose a and b count points: the octagon is O(a - 1, b - 1, c)."""
    rows = [
        [(3, 3, 0)],
        [(4, 2, -1)],
        [(5, 1, -2)],
        [(6, 0, -3), (0, 3, -3)],
        [(1, 2, -4)],
        [(2, 1, -5), (2, 4, 1)],
    ]
    return [
        Octagon.truncated((2 * d + a) // 3 - 1, (d + b) // 3 - 1, (d + c) // 6)
        for a, b, c in rows[d % 6]
    ]
