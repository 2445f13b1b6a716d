"""Every optimal anticode in the plane that fills one bounding rectangle.

No shape is assumed. The search takes or drops one point at a time, and keeps for each candidate
the candidates that it could not be taken with. Each such clash costs at least one point.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cache
from itertools import combinations_with_replacement, product

from .centred import ABOUT_TWO, near_box
from .dispersions import Vector, dispersion, grid_tristance, median
from .masks import Box, members
from .octagons import HEXAGON_FORMS, OCTAGON_FORMS
from .shapes import inequalities

_SIDES = ((1, 0), (-1, 0), (0, 1), (0, -1))


def boxes(d: int, order: int) -> Iterator[Vector]:
    """Yield the bounding rectangles to try. Four points can touch all four sides."""
    return (
        (a, b) for a, b in product(range(d + 1), repeat=2) if a >= b and (order < 4 or a + b <= d)
    )


def _allowed(box: Box, d: int, model: str, order: int) -> Callable[[tuple[int, ...]], int]:
    """Return a function from order - 1 points to those within d of them (the centred anticode)."""
    cuts = {u: (box.reach(u), box.cuts(u)) for u in product((-1, 0, 1), repeat=2) if any(u)}

    def within(limits: Iterator[tuple[Vector, int]]) -> int:
        mask = box.all
        for u, bound in limits:
            reach, masks = cuts[u]
            mask &= masks[min(max(reach - bound, 0), len(masks) - 1)]
        return mask

    @cache
    def leg(end: Vector, hub: Vector, c: int) -> int:
        return within(inequalities(OCTAGON_FORMS, near_box(OCTAGON_FORMS, [end, hub], c)))

    @cache
    def allowed(indices: tuple[int, ...]) -> int:
        centres = [box.points[i] for i in indices]
        if order < 4:
            if dispersion(centres, model) > d:
                return 0
            forms = HEXAGON_FORMS if model == "hex" else OCTAGON_FORMS
            return within(inequalities(forms, ABOUT_TWO[model](d, centres).bounds))
        hub, c = median(centres), d - grid_tristance(centres)
        return (
            leg(centres[0], hub, c) | leg(centres[1], hub, c) | leg(centres[2], hub, c)
            if c >= 0
            else 0
        )

    return allowed


def largest(box: Box, d: int, model: str, order: int, at_least: int) -> Iterator[int]:
    """Yield every largest anticode that touches all sides, if it has `at_least` points."""
    allowed = _allowed(box, d, model, order)
    sides = [box.all ^ box.cuts(u)[1] for u in _SIDES]
    a, b = box.sides
    outward = [abs(2 * x - a) + abs(2 * y - b) for x, y in box.points]
    start = {p: ~allowed((p,) * (order - 1)) for p in range(len(box.points))}
    stack: list[tuple[tuple[int, ...], int, int, dict[int, int]]] = [((), 0, box.all, start)]
    while stack:
        chosen, taken, free, clashes = stack.pop()
        hope = taken | free
        if (
            not all(hope & side for side in sides)
            or hope.bit_count() - _matching(free, clashes) < at_least
        ):
            continue
        if not free:
            at_least = taken.bit_count()
            yield taken
            continue
        choices = next((free & side for side in sides if not taken & side), free)
        point = max(members(choices), key=lambda p: ((clashes[p] & free).bit_count(), outward[p]))
        free ^= 1 << point
        stack.append((chosen, taken, free, clashes))

        free &= ~clashes[point]
        chosen, clashes = (*chosen, point), {p: clashes[p] for p in members(free)}
        for others in combinations_with_replacement(chosen, order - 3) if order > 2 else ():
            for p in clashes:
                clashes[p] |= ~allowed((*others, point, p))
        stack.append((chosen, taken | 1 << point, free, clashes))


def _matching(free: int, clashes: dict[int, int]) -> int:
    """Return the size of a set of disjoint clashing pairs, the pickiest points first."""
    pairs, picky = (
        0,
        sorted((rivals.bit_count(), p) for p in members(free) if (rivals := clashes[p] & free)),
    )
    for _, point in picky:
        if free >> point & 1 and (rivals := clashes[point] & free):
            free ^= 1 << point | 1 << next(p for _, p in picky if rivals >> p & 1)
            pairs += 1
    return pairs
