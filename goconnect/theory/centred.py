"""Optimal anticodes about given centres, which may come in any order and orientation."""

from __future__ import annotations

from collections.abc import Sequence

from .dispersions import Vector, grid_tristance, hex_tristance, king_tristance, median
from .icosihexahedra import SPACE_FORMS, Icosihexahedron
from .octagons import HEXAGON_FORMS, OCTAGON_FORMS, Hexagon, Octagon, OctagonUnion
from .shapes import dot


def diamond(centre: Vector, d: int, shift: Vector) -> Octagon:
    """Return the grid sphere of radius d/2 about the centre moved by half of `shift`."""
    middles = [2 * dot(form, centre) + dot(form, shift) for form in OCTAGON_FORMS]
    return Octagon(*(-((d - m) // 2) for m in middles), *((m + d) // 2 for m in middles))


def about_one(d: int, centre: Vector) -> list[Octagon]:
    """Theorem 7: the sphere of radius d/2, moved half a step one of four ways where d is odd."""
    shifts = [(1, 0), (0, 1), (-1, 0), (0, -1)] if d % 2 else [(0, 0)]
    return [diamond(centre, d, shift) for shift in shifts]


def near_box(forms: Sequence[Vector], corners: Sequence[Vector], c: int) -> list[int]:
    """Return the bounds of the points within c grid steps of the corners' bounding box."""
    axes = list(zip(*corners, strict=True))
    spans = [
        [(u * min(axis), u * max(axis)) for u, axis in zip(form, axes, strict=True)]
        for form in forms
    ]
    return [sum(map(min, span)) - c for span in spans] + [sum(map(max, span)) + c for span in spans]


def grid_about_two(d: int, centres: Sequence[Vector]) -> Octagon | Icosihexahedron:
    """Theorems 8 and 29: the points near enough to the bounding box of the centres."""
    c = d - grid_tristance(centres)
    if len(centres[0]) == 2:
        return Octagon(*near_box(OCTAGON_FORMS, centres, c))
    return Icosihexahedron(*near_box(SPACE_FORMS, centres, c))


def king_about_two(d: int, centres: Sequence[Vector]) -> Octagon:
    """Theorem 17: Theorem 8 at twice the diameter, in the axes x - y and x + y."""
    turned, c = [(x - y, x + y) for x, y in centres], d - king_tristance(centres)
    low_u, low_v, low_2x, low_back, u, v, twice_x, back = near_box(OCTAGON_FORMS, turned, 2 * c)
    # u + v is 2x, and u - v is -2y.
    return Octagon(-(-low_2x // 2), -(back // 2), low_v, low_u, twice_x // 2, -low_back // 2, v, u)


def hex_about_two(d: int, centres: Sequence[Vector]) -> Hexagon:
    """Lemma 23 and Theorem 24: the points near enough to the centres' bounding parallelogram."""
    values = [[dot(form, v) for v in centres] for form in HEXAGON_FORMS]
    c = d - hex_tristance(centres)
    return Hexagon(*(min(value) - c for value in values), *(max(value) + c for value in values))


def about_three(d: int, centres: Sequence[Vector]) -> OctagonUnion:
    """Lemma 35 and Theorem 36: an octagon round the rectangle from each centre to the median."""
    hub, c = median(centres), d - grid_tristance(centres)
    return OctagonUnion(*(Octagon(*near_box(OCTAGON_FORMS, [z, hub], c)) for z in centres))


ABOUT_TWO = {"grid": grid_about_two, "king": king_about_two, "hex": hex_about_two}
