"""Exhaustive search for optimal anticodes, one bounding box at a time."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import permutations, product
from math import prod

from ..base.errors import whole_number
from . import search_plane, search_space
from .anticodes import Anticode, anticode
from .dispersions import Vector
from .masks import Box
from .shapes import Scatter

_LARGEST_D = 100


def search(
    d: int,
    *,
    model: str = "grid",
    dim: int = 2,
    order: int = 3,
    progress: Callable[[Sequence[Vector]], Iterable[Vector]] = iter,
) -> Anticode:
    """Return every optimal anticode of diameter d up to symmetry, found by exhaustive search.

    The paper's shape serves only as the size to equal or beat. `progress` wraps the list of
    bounding boxes, as `tqdm` can. The time grows steeply with d: see docs/paper.md.
    """
    known = anticode(whole_number(d, "d", 0, _LARGEST_D), model=model, dim=dim, order=order)
    size, found = known.size, set[tuple[Vector, ...]]()
    boxes = search_space.boxes(d) if dim == 3 else search_plane.boxes(d, order)
    for sides in progress([box for box in boxes if prod(side + 1 for side in box) >= size]):
        box = Box(sides)
        masks = (
            search_space.largest(box, d, size)
            if dim == 3
            else search_plane.largest(box, d, model, order, size)
        )
        for mask in masks:
            if mask.bit_count() > size:
                size, found = mask.bit_count(), set()
            found.add(canonical(box.listed(mask), model))
    return replace(
        known,
        shapes=tuple(map(Scatter, sorted(found))),
        status="verified",
        source="exhaustive search",
    )


def canonical(points: Sequence[Vector], model: str) -> tuple[Vector, ...]:
    """Return one form for all translations, rotations and reflections of a set: a lying one."""
    forms = []
    for image in _images(points, model):
        lows, highs = ([pick(axis) for axis in zip(*image, strict=True)] for pick in (min, max))
        moved = sorted(
            tuple(x - low for x, low in zip(point, lows, strict=True)) for point in image
        )
        forms.append(([low - high for low, high in zip(lows, highs, strict=True)], tuple(moved)))
    return min(forms)[1]


def _images(points: Sequence[Vector], model: str) -> Iterator[Sequence[Vector]]:
    if model == "hex":
        for _ in range(6):
            points = [(x - y, x) for x, y in points]
            yield from (list(points), [(y, x) for x, y in points])
        return
    dim = len(points[0])
    for axes, signs in product(permutations(range(dim)), product((1, -1), repeat=dim)):
        yield [
            tuple(sign * point[i] for i, sign in zip(axes, signs, strict=True)) for point in points
        ]
