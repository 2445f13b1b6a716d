"""Looking up the optimal anticode for a diameter, a model and centres."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from ..base.errors import GoConnectError, one_of, whole_number
from ..base.words import count, listing
from ..render.lattice import Figure, figures_svg, figures_text
from . import centred, tables
from .dispersions import MODELS, Vector, dispersion, vectors
from .shapes import Scatter, Shape

# The largest diameters for which `search` has confirmed the conjectures; see docs/paper.md.
VERIFIED = {"Table 4": 18, "Table 5": 22}

_TABLES: dict[tuple[str, int, int], tuple[Callable[[int], Sequence[Shape]], str]] = {
    ("grid", 2, 2): (tables.grid_distance, "Theorem 6"),
    ("king", 2, 2): (tables.king_distance, "section 3.1"),
    ("hex", 2, 2): (tables.hex_distance, "section 3.2"),
    ("grid", 2, 3): (tables.grid_tristance, "Theorem 15"),
    ("king", 2, 3): (tables.king_tristance, "Theorem 20"),
    ("hex", 2, 3): (tables.hex_tristance, "Theorem 27"),
    ("grid", 3, 3): (tables.space_tristance, "Table 4"),
    ("grid", 2, 4): (tables.quadristance, "Table 5"),
}
_ABOUT_TWO = {("grid", 2): 8, ("king", 2): 17, ("hex", 2): 24, ("grid", 3): 29}
_NOUNS = {2: "distance", 3: "tristance", 4: "quadristance"}
_MOST_DRAWN, _MOST_IN_JSON = 10_000, 100_000


@dataclass(frozen=True, repr=False)
class Anticode:
    """The largest sets in which any `order` points, centres included, are within `d`."""

    d: int
    model: str
    dim: int
    order: int
    centres: tuple[Vector, ...]
    shapes: tuple[Shape, ...]  # of one size: those that the paper lists, or all that a search found
    status: str  # "proved", "verified" (by search) or "conjectured"
    source: str

    @property
    def size(self) -> int:
        """The number of points, found without listing them."""
        return self.shapes[0].size

    @property
    def points(self) -> tuple[Vector, ...]:
        """The points of the first shape. Raises GoConnectError for more than a million."""
        return self.shapes[0].points

    @property
    def summary(self) -> str:
        about = f" about {listing(self.centres)}" if self.centres else ""
        graph = f"{'three-dimensional ' * (self.dim == 3)}{self.model} graph"
        shapes = f", shown in {len(self.shapes)} forms" if len(self.shapes) > 1 else ""
        return (
            f"The optimal {_NOUNS[self.order]} anticode of diameter {self.d}{about} in the {graph} "
            f"has {count(self.size, 'point')}{shapes} ({self.status}: {self.source})."
        )

    def __contains__(self, point: Sequence[int]) -> bool:
        return point in self.shapes[0]

    def to_dict(self) -> dict[str, Any]:
        """Return JSON values. Lists of points are None above 100,000 points."""
        shapes = [
            {"name": repr(s), "points": list(map(list, s)) if self.size <= _MOST_IN_JSON else None}
            for s in self.shapes
        ]
        plain = ("d", "model", "dim", "order", "size", "status", "source")
        return {name: getattr(self, name) for name in plain} | {
            "centres": list(map(list, self.centres)),
            "points": shapes[0]["points"],
            "shapes": shapes,
        }

    def _figures(self) -> list[Figure]:
        if self.size > _MOST_DRAWN:
            raise GoConnectError(
                f"{self.size:,} points are too many to draw; the limit is {_MOST_DRAWN:,}"
            )
        hexagonal = self.model == "hex"
        return [Figure(repr(s), s.points, self.centres, hexagonal) for s in self.shapes if s.size]

    def to_svg(self) -> str:
        """Return a picture of every shape; three dimensions are drawn as layers."""
        return figures_svg(self.summary, self._figures())

    def _repr_svg_(self) -> str | None:
        return self.to_svg() if self.size <= _MOST_DRAWN else None

    def __str__(self) -> str:
        if self.size > _MOST_DRAWN:
            return "\n".join([self.summary, *map(repr, self.shapes), "It is too large to draw."])
        return figures_text(self.summary, self._figures())

    def __repr__(self) -> str:
        return f"<Anticode: {self.summary}>"


def anticode(
    d: int,
    *,
    model: str = "grid",
    dim: int = 2,
    order: int = 3,
    centres: Iterable[Sequence[int]] = (),
) -> Anticode:
    """Return the largest sets in which any `order` points have dispersion at most d.

    `order` is 2, 3 or 4. Centres count among the `order` points; three of them imply order 4, and
    centres (x, y, z) imply dim 3. Raises GoConnectError for a case that the paper does not have.
    """
    d, model = whole_number(d, "d", 0, 10**100), one_of(model, "model", MODELS)
    dim, order = whole_number(dim, "dim", 2, 3), whole_number(order, "order", 2, 4)
    about = tuple(vectors(centres, "centres"))
    if about:
        dim = len(about[0]) if dim == 2 else dim
        order = 4 if (order, len(about)) == (3, 3) else order
        if len(set(about)) < len(about) or len(about[0]) != dim:
            raise GoConnectError(
                f"the centres must be distinct points in {dim} dimensions", "centres"
            )
        found = _centred(d, model, order, about)
    else:
        table = _TABLES.get((model, dim, order))
        found = table and (table[0](d), table[1])
    if not found:
        case = f"{_NOUNS[order]} anticode with {count(len(about), 'centre')}"
        raise GoConnectError(f"the paper has no {case} in the {model} graph in {dim} dimensions")
    shapes, source = found
    status = "proved"
    if source in VERIFIED:
        status = "verified" if d <= VERIFIED[source] else "conjectured"
    return Anticode(d, model, dim, order, about, tuple(shapes), status, source)


def _centred(
    d: int, model: str, order: int, about: Sequence[Vector]
) -> tuple[Sequence[Shape], str] | None:
    case = model, len(about[0])
    if case not in _ABOUT_TWO:
        return None
    if case == ("grid", 2) and (order, len(about)) == (3, 1):
        return centred.about_one(d, about[0]), "Theorem 7"
    if len(about) != order - 1 or (order == 4 and case != ("grid", 2)):
        return None
    shape: Shape = (
        centred.about_three(d, about) if order == 4 else centred.ABOUT_TWO[model](d, about)
    )
    if d < dispersion(about, model):
        shape = Scatter(())
    return [shape], {2: "section 1", 3: f"Theorem {_ABOUT_TWO[case]}", 4: "Theorem 36"}[order]
