"""The plane shapes: octagons, hexagons and unions of octagons."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import combinations, product

from ..base.errors import GoConnectError, one_of, whole_number
from .dispersions import Vector, quadristance
from .shapes import Convex, Shape, inequalities, widest_box

OCTAGON_FORMS = ((1, 0), (0, 1), (1, 1), (1, -1))
HEXAGON_FORMS = ((1, 0), (0, 1), (1, -1))

_AXES = ((1, 0), (-1, 0), (0, 1), (0, -1))
_CORNERS = ((-1, -1), (1, -1), (1, 1), (-1, 1))  # in the order of the paper's c0 to c3
_MOST_CORNERS = 80


def plane_reach(forms: Sequence[Vector], bounds: Sequence[int]) -> dict[Vector, int]:
    """Tighten the bounds: shortest paths among +x, -x, +y and -y, then round to integers."""
    limits = dict(inequalities(forms, bounds))
    far = 4 * max(map(abs, bounds))
    steps = {(u, v): (u[0] - v[0], u[1] - v[1]) for u, v in product(_AXES, repeat=2)}
    gap = {pair: limits.get(step, far) if any(step) else 0 for pair, step in steps.items()}
    for u in _AXES:
        gap[u, _back(u)] = 2 * limits[u]
    for via, u, v in product(_AXES, repeat=3):
        gap[u, v] = min(gap[u, v], gap[u, via] + gap[via, v])
    reach: dict[Vector, int] = {u: gap[u, _back(u)] // 2 for u in _AXES}
    if any(gap[u, u] < 0 or reach[u] + reach[_back(u)] < 0 for u in _AXES):
        return {}
    for x, y in _CORNERS:
        reach[x, y] = min(gap[(x, 0), (0, -y)], reach[x, 0] + reach[0, y])
    return reach


class _Plane(Convex):
    __slots__ = ()

    def _reach(self) -> dict[Vector, int]:
        return plane_reach(self._FORMS, self._bounds)

    @property
    def parameters(self) -> tuple[int, ...]:
        """The sides a and b of the bounding rectangle, and the cuts c0 to c3; () if empty."""
        if not (reach := self._reach()):
            return ()
        cuts = (reach[x, 0] + reach[0, y] - reach[x, y] for x, y in _CORNERS)
        return reach[1, 0] + reach[-1, 0], reach[0, 1] + reach[0, -1], *cuts

    @property
    def size(self) -> int:
        if not (parameters := self.parameters):
            return 0
        a, b, *cuts = parameters
        return (a + 1) * (b + 1) - sum(c * (c + 1) // 2 for c in cuts)

    def _listed(self) -> Iterable[Vector]:
        h = self._reach()
        for x in range(-h[-1, 0], h[1, 0] + 1) if h else ():
            low = -min(h[0, -1], h[1, -1] - x, h[-1, -1] + x)
            yield from ((x, y) for y in range(low, min(h[0, 1], h[1, 1] - x, h[-1, 1] + x) + 1))


def _back(u: tuple[int, int]) -> tuple[int, int]:
    return -u[0], -u[1]


class Octagon(_Plane):
    """The points with x, y, x + y and x - y between four lower and four upper bounds."""

    __slots__ = ()
    _FORMS = OCTAGON_FORMS

    @classmethod
    def truncated(cls, a: int, b: int, *cuts: int) -> Octagon:
        """Return the paper's O(a, b, c0, c1, c2, c3), or O(a, b, c) for one cut."""
        if len(cuts) not in (1, 4):
            raise GoConnectError("an octagon takes one cut or four")
        a, b, c0, c1, c2, c3 = (whole_number(n, "a side or cut") for n in (a, b, *(cuts * 4)[:4]))
        return cls(0, 0, c0, c3 - b, a, b, a + b - c2, a - c1)

    def diameter(self, model: str = "grid", order: int = 3) -> int:
        """Return the greatest dispersion of `order` points (Corollary 13, Lemmas 19 and 37)."""
        grid = one_of(model, "model", ("grid", "king")) == "grid"
        if whole_number(order, "order", 2, 4 if grid else 3) == 4:
            return self._quadristance()
        reach = self._reach()
        if grid:
            return widest_box(reach, order)
        turned: dict[Vector, int] = {  # Theorem 16, with the axes x - y and x + y
            (x - y, x + y) if not (x and y) else ((x - y) // 2, (x + y) // 2): h
            * (1 if x and y else 2)
            for (x, y), h in reach.items()
        }
        return (widest_box(turned, order) + 1) // 2

    def _quadristance(self) -> int:
        a, b, *cuts = self.parameters or (0, 0, 0)
        if len(set(cuts)) == 1:
            return a + b + min(a, b) - 2 * cuts[0]
        # Along a row or column the quadristance is greatest at an end, so corners are enough.
        corners = [
            (x, y)
            for x, y in self.points
            if not all((x + s, y) in self for s in (1, -1))
            and not all((x, y + s) in self for s in (1, -1))
        ]
        if len(corners) > _MOST_CORNERS:
            raise GoConnectError(
                "Lemma 37 needs equal cuts, and this octagon is too large to search"
            )
        return max([self.diameter(), *map(quadristance, combinations(corners, 4))])


class Hexagon(_Plane):
    """The points of the hexagonal lattice with x, y and x - y between three pairs of bounds."""

    __slots__ = ()
    _FORMS = HEXAGON_FORMS

    @classmethod
    def truncated(cls, a: int, b: int, c1: int, c3: int) -> Hexagon:
        """Return the paper's H(a, b, c1, c3)."""
        a, b, c1, c3 = (whole_number(n, "a side or cut") for n in (a, b, c1, c3))
        return cls(0, 0, c3 - b, a, b, a - c1)

    def diameter(self, order: int = 3) -> int:
        """Return the greatest distance (order 2) or tristance (Lemma 26) in the hexagonal graph."""
        a, b, _, c1, _, c3 = self.parameters or (0,) * 6
        if whole_number(order, "order", 2, 3) == 2:
            return max(a, b, a + b - c1 - c3)
        return a + b - min(c1, c3)


class OctagonUnion(Shape):
    """The three octagons of Theorem 36, as one shape."""

    __slots__ = ("_parts",)

    def __init__(self, first: Octagon, second: Octagon, third: Octagon) -> None:
        self._parts = first, second, third

    @property
    def size(self) -> int:
        a, b, c = self._parts
        return (
            a.size + b.size + c.size - (a & b).size - (a & c).size - (b & c).size + (a & b & c).size
        )

    def _holds(self, point: Vector) -> bool:
        return any(point in part for part in self._parts)

    def _listed(self) -> Iterable[Vector]:
        return {point for part in self._parts for point in part.points}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, OctagonUnion) and set(self._parts) == set(other._parts)

    def __hash__(self) -> int:
        return hash(frozenset(self._parts))

    def __repr__(self) -> str:
        return " | ".join(map(repr, self._parts))
