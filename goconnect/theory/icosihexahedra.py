"""The shape in three dimensions: a cuboid with its twelve edges and eight vertices cut off."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from itertools import combinations, pairwise
from math import comb

from ..base.errors import GoConnectError, whole_number
from .dispersions import Vector
from .octagons import OCTAGON_FORMS, Octagon, plane_reach
from .shapes import Convex, dot, widest_box

SPACE_FORMS = (
    *((1, 0, 0), (0, 1, 0), (0, 0, 1)),
    *((1, 1, 0), (1, 0, 1), (0, 1, 1), (1, -1, 0), (1, 0, -1), (0, 1, -1)),
    *((1, 1, 1), (1, -1, -1), (1, -1, 1), (1, 1, -1)),
)


class Icosihexahedron(Convex):
    """The points at which 13 forms lie between 13 lower and 13 upper bounds.

    The forms are x, y, z, x+y, x+z, y+z, x-y, x-z, y-z, x+y+z, x-y-z, x-y+z and x+y-z.
    """

    __slots__ = ()
    _FORMS = SPACE_FORMS

    @classmethod
    def truncated(cls, a: int, b: int, c: int, e: int, theta: int | None = None) -> Icosihexahedron:
        """Return the paper's I(a, b, c, e, theta): edges cut by e, vertices by theta or 2e."""
        *sides, e = (whole_number(n, "a side or cut") for n in (a, b, c, e))
        cuts = {1: 0, 2: e, 3: 2 * e if theta is None else whole_number(theta, "theta")}
        lows = [dot([min(x, 0) for x in u], sides) + cuts[dot(u, u)] for u in cls._FORMS]
        highs = [dot([max(x, 0) for x in u], sides) - cuts[dot(u, u)] for u in cls._FORMS]
        return cls(*lows, *highs)

    def _layer(self, z: int) -> Octagon:
        limits: dict[Vector, int] = {}
        for u, bound in self._limits():
            limits[u[:2]] = min(bound - u[2] * z, limits.get(u[:2], bound - u[2] * z))
        forms = OCTAGON_FORMS
        return Octagon(*(-limits[-x, -y] for x, y in forms), *(limits[form] for form in forms))

    @property
    def size(self) -> int:
        """Between key layers the size of every second layer is a quadratic, which sums at once."""
        keys = _key_layers(tuple(self._limits()))
        total = sum(self._layer(z).size for z in keys)
        for below, above in pairwise(keys):
            for layers in (range(below + 1, above, 2), range(below + 2, above, 2)):
                if layers:
                    p, q, r = [*(self._layer(z).size for z in layers[:3]), 0, 0][:3]
                    n = (layers[-1] - layers[0]) // 2 + 1
                    total += n * p + comb(n, 2) * (q - p) + comb(n, 3) * (r - 2 * q + p)
        return total

    def _reach(self) -> dict[Vector, int]:
        layers = [
            (z, h)
            for z in _key_layers(tuple(self._limits()))
            if (h := plane_reach(OCTAGON_FORMS, self._layer(z).bounds))
        ]
        if not layers:
            return {}
        return {u: max(h.get(u[:2], 0) + u[2] * z for z, h in layers) for u, _ in self._limits()}

    def _listed(self) -> Iterable[Vector]:
        if reach := self._reach():
            for z in range(-reach[0, 0, -1], reach[0, 0, 1] + 1):
                yield from ((x, y, z) for x, y in self._layer(z).points)

    def diameter(self, order: int = 3) -> int:
        """Return the greatest distance (order 2) or tristance (Lemma 31) between its points."""
        return widest_box(self._reach(), whole_number(order, "order", 2, 3))


@lru_cache(maxsize=64)
def _key_layers(limits: tuple[tuple[Vector, int], ...]) -> list[int]:
    """Return the heights z close to a vertex of the solid. Between them, layers change evenly."""
    heights: set[int] = set()
    for (u, p), (v, q), (w, r) in combinations(limits, 3):
        if scale := dot(u, across := _cross(v, w)):  # Cramer's rule: the vertex is point / scale
            point = [
                p * i + q * j + r * k
                for i, j, k in zip(across, _cross(w, u), _cross(u, v), strict=True)
            ]
            if all((dot(form, point) - bound * scale) * scale <= 0 for form, bound in limits):
                heights.update(range(point[2] // scale - 2, point[2] // scale + 4))
    bounds = dict(limits)
    return sorted(z for z in heights if -bounds[0, 0, -1] <= z <= bounds[0, 0, 1])


def _cross(u: Vector, v: Vector) -> Vector:
    return u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]


def icosihexahedron_volume(a: int, b: int, c: int, e: int, theta: int) -> int:
    """Lemma 33: the size of I(a, b, c, e, theta), for 3e/2 <= theta <= 2e <= min(a, b, c)."""
    a, b, c, e, theta = (whole_number(n, "a side or cut") for n in (a, b, c, e, theta))
    if not 3 * e <= 2 * theta <= 4 * e <= 2 * min(a, b, c):
        raise GoConnectError("Lemma 33 needs 3e/2 <= theta <= 2e <= min(a, b, c)")
    vertices = theta * (3 * theta * (6 * e - 1) - 9 * e * (3 * e - 1) - (4 * theta * theta - 1))
    edges = 2 * e * (e + 1) * (a + b + c + 3)
    return (a + 1) * (b + 1) * (c + 1) - edges + 24 * e**3 + 4 * vertices // 3
