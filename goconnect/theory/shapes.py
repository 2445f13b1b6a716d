"""Sets of lattice points as values."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import ClassVar, TypeVar

from ..base.errors import GoConnectError, whole_number
from .dispersions import Vector, vectors

MOST_POINTS = 1_000_000

_Convex = TypeVar("_Convex", bound="Convex")


def dot(a: Sequence[int], b: Sequence[int]) -> int:
    return sum(x * y for x, y in zip(a, b, strict=True))


def inequalities(forms: Sequence[Vector], bounds: Sequence[int]) -> Iterator[tuple[Vector, int]]:
    """Yield (u, b), meaning that u . point <= b, for each form's upper and lower bound."""
    for form, low, high in zip(forms, bounds, bounds[len(forms) :], strict=False):
        yield form, high
        yield tuple(-x for x in form), -low


class Shape(ABC):
    """An immutable, finite set of lattice points. It supports `in` and iteration."""

    __slots__ = ()

    @property
    @abstractmethod
    def size(self) -> int:
        """The number of points, found without listing them."""

    @abstractmethod
    def _holds(self, point: Vector) -> bool: ...

    @abstractmethod
    def _listed(self) -> Iterable[Vector]: ...

    @property
    def points(self) -> tuple[Vector, ...]:
        """The points in order. Raises GoConnectError for more than a million."""
        if self.size > MOST_POINTS:
            raise GoConnectError(
                f"{self.size:,} points are too many to list; the limit is {MOST_POINTS:,}"
            )
        return tuple(sorted(self._listed()))

    def __contains__(self, point: Sequence[int]) -> bool:
        return self._holds(vectors([point], "a point")[0])

    def __iter__(self) -> Iterator[Vector]:
        return iter(self.points)


class Scatter(Shape):
    """Points that a search has found."""

    __slots__ = ("_points",)

    def __init__(self, points: Iterable[Vector]) -> None:
        self._points = frozenset(points)

    @property
    def size(self) -> int:
        return len(self._points)

    def _holds(self, point: Vector) -> bool:
        return point in self._points

    def _listed(self) -> Iterable[Vector]:
        return self._points

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Scatter) and self._points == other._points

    def __hash__(self) -> int:
        return hash(self._points)

    def __repr__(self) -> str:
        return f"<{self.size} points>"


class Convex(Shape):
    """The points at which each of some linear forms lies between two bounds."""

    __slots__ = ("_bounds",)
    _FORMS: ClassVar[tuple[Vector, ...]]

    def __init__(self, *bounds: int) -> None:
        if len(bounds) != 2 * len(self._FORMS):
            raise GoConnectError(f"{type(self).__name__} takes {2 * len(self._FORMS)} bounds")
        self._bounds = tuple(whole_number(bound, "a bound", None) for bound in bounds)

    @property
    def bounds(self) -> tuple[int, ...]:
        """The paper's alphas: all the lower bounds, then all the upper ones."""
        return self._bounds

    @abstractmethod
    def _reach(self) -> dict[Vector, int]:
        """Return the greatest value of each form and its negative; nothing for an empty shape."""

    def _limits(self) -> Iterator[tuple[Vector, int]]:
        return inequalities(self._FORMS, self._bounds)

    def _holds(self, point: Vector) -> bool:
        return len(point) == len(self._FORMS[0]) and all(
            dot(u, point) <= b for u, b in self._limits()
        )

    def __and__(self: _Convex, other: _Convex) -> _Convex:
        """Lemma 9: two shapes of one kind meet in a shape of that kind."""
        if type(other) is not type(self):
            return NotImplemented
        pairs, count = list(zip(self._bounds, other._bounds, strict=True)), len(self._FORMS)
        return type(self)(*map(max, pairs[:count]), *map(min, pairs[count:]))

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Convex)
            and type(other) is type(self)
            and self._reach() == other._reach()
        )

    def __hash__(self) -> int:
        return hash(frozenset(self._reach().items()))

    def __repr__(self) -> str:
        return f"{type(self).__name__}{self._bounds}"


def widest_box(reach: dict[Vector, int], order: int) -> int:
    """Corollary 13 and Lemma 31: the grid diameter of a shape, for two or three points.

    Each face of their bounding box is touched by one of the points. Once the faces are dealt out,
    every point goes as far as it can in the direction of its own.
    """
    if not reach:
        return 0
    deals = [(up, down) for up, down in product(range(order), repeat=2) if up != down]
    return max(
        sum(reach.get(tuple((up == i) - (down == i) for up, down in deal), 0) for i in range(order))
        for deal in product(deals, repeat=len(next(iter(reach))))
    )
