"""Every optimal tristance anticode in three dimensions that fills one bounding cuboid.

By Corollary 30 it is an icosihexahedron. Let D be a + b + c - d. By Lemma 31, three edges that
span the cuboid are cut by at least D in all, and so are a vertex and each edge opposite to it.
The best vertex cuts thus follow from the twelve edge cuts, and the search halves their ranges.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations, product

from .dispersions import Vector
from .masks import Box
from .shapes import dot

_DIRECTIONS = list(product((-1, 0, 1), repeat=3))
_FACES, _EDGES, _VERTICES = ([u for u in _DIRECTIONS if dot(u, u) == n] for n in (1, 2, 3))
_SPANNING = [
    t
    for t in combinations(range(12), 3)
    if not any(map(sum, zip(*(_EDGES[i] for i in t), strict=True)))
]
_OPPOSITE = [[i for i, edge in enumerate(_EDGES) if dot(edge, v) == -2] for v in _VERTICES]


def boxes(d: int) -> Iterator[Vector]:
    """Yield the cuboids to try, longest side first. Two points touch the ends of a side."""
    for a, b, c in product(range(d + 1), repeat=3):
        if a >= b >= c:
            yield a, b, c


def largest(box: Box, d: int, at_least: int) -> Iterator[int]:
    """Yield every largest anticode that touches all faces, if it has `at_least` points."""
    depth = max(sum(box.sides) - d, 0)
    edge_masks = [box.cuts(edge) for edge in _EDGES]
    vertex_masks = [
        (box.cuts(vertex) + [0] * depth, _OPPOSITE[i]) for i, vertex in enumerate(_VERTICES)
    ]
    faces = [box.all ^ box.cuts(face)[1] for face in _FACES]
    # A deeper edge cut would miss a face, and one deeper than D gains nothing.
    deepest = [
        min(depth, *(side for side, x in zip(box.sides, edge, strict=True) if x)) for edge in _EDGES
    ]
    stack = [([0] * 12, deepest)]
    while stack:
        low, high = stack.pop()
        for i, j, k in _SPANNING:
            if (slack := high[i] + high[j] + high[k] - depth) < 0:
                break
            for edge in (i, j, k):
                low[edge] = max(low[edge], high[edge] - slack)
        else:
            hope = box.all  # holds every anticode whose edge cuts are within the ranges
            for masks, cut in zip(edge_masks, low, strict=True):
                hope &= masks[cut]
            for masks, (i, j, k) in vertex_masks:
                hope &= masks[depth - min(high[i], high[j], high[k])]
            if hope.bit_count() < at_least or not all(hope & face for face in faces):
                continue
            width, edge = max((high[i] - low[i], i) for i in range(12))
            if not width:
                at_least = hope.bit_count()
                yield hope
                continue
            middle = low[edge] + width // 2
            stack.append((low[:], [*high[:edge], middle, *high[edge + 1 :]]))
            stack.append(([*low[:edge], middle + 1, *low[edge + 1 :]], high))
