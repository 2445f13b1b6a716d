"""Questions 1 and 2 on an empty board of any size: Theorems 15 and 7, with edges.

The board is an octagon, so by the argument of Lemma 10 an optimal region is one too. What is left
is to choose its bounding rectangle and how deep each corner is cut.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

from ..problem import Clique, Problem

Cuts = tuple[int, int, int, int]  # south-west, south-east, north-east, north-west


def for_three(problem: Problem, k: int) -> Clique:
    """Return a largest region in which any three stones connect in k moves, centred.

    By Corollaries 13 and 14 the four cuts are equal, and the diameter is a + b - c.
    """
    shapes = [
        ((a + 1) * (b + 1) - 2 * c * (c + 1), -c, a, b)
        for a, b in product(range(problem.grid.cols), range(problem.grid.rows))
        if 2 * (c := max(0, a + b - k - 2)) <= min(a, b)
    ]
    _, cut, a, b = max(shapes)
    left, bottom = (problem.grid.cols - 1 - a) // 2, (problem.grid.rows - 1 - b) // 2
    points = _octagon(problem.grid.cols, left, bottom, a, b, (-cut, -cut, -cut, -cut))
    return Clique(points, len(points), "theorem")


def for_two(problem: Problem, k: int) -> Clique:
    """Return a largest region in which any two stones connect with the named one in k moves.

    By Theorem 1 the tristance is what one stone reaches in some directions from the named one,
    plus what the other reaches in the rest. So the octagon's reaches in any two directions that
    share no side must add up to at most d = k + 2.
    """
    (stone,), d = problem.stones, k + 2
    row, col = divmod(stone, problem.grid.cols)
    best, shape = 0, (0, 0, 0, 0, (0, 0, 0, 0))
    for west, south, east, north in _reaches(
        (col, row, problem.grid.cols - 1 - col, problem.grid.rows - 1 - row), d
    ):
        area = (west + east + 1) * (south + north + 1)
        if area > best:
            sw, ne = _opposite_cuts(west, south, east, north, d)
            se, nw = _opposite_cuts(east, south, west, north, d)
            size = area - (sw * sw + sw + se * se + se + ne * ne + ne + nw * nw + nw) // 2
            if size > best:
                best, shape = (
                    size,
                    (col - west, row - south, west + east, south + north, (sw, se, ne, nw)),
                )
    points = [point for point in _octagon(problem.grid.cols, *shape) if point != stone]
    return Clique(points, len(points), "theorem")


def _reaches(room: tuple[int, ...], d: int) -> Iterator[tuple[int, ...]]:
    """Yield the four reaches that fit the room and of which no two add up to more than d."""
    yield from product(*(range(min(side, d // 2), -1, -1) for side in room))
    for long, side in enumerate(room):
        for far in range(d // 2 + 1, min(side, d) + 1):
            yield from product(
                *(
                    (far,) if i == long else range(min(other, d - far) + 1)
                    for i, other in enumerate(room)
                )
            )


def _opposite_cuts(x: int, y: int, back_x: int, back_y: int, d: int) -> tuple[int, int]:
    """Return the cheapest cuts for the corner reaching (x, y) and for the one opposite."""
    near = max(0, x + y + max(back_x, back_y) - d)
    far = max(0, back_x + back_y + max(x, y) - d)
    both = x + y + back_x + back_y - d
    if near + far >= both:
        return near, far
    near = min(max(near, both // 2), both - far)
    return near, both - near


def _octagon(cols: int, left: int, bottom: int, a: int, b: int, cuts: Cuts) -> list[int]:
    sw, se, ne, nw = cuts
    return [
        (bottom + y) * cols + left + x
        for y in range(b + 1)
        for x in range(max(0, sw - y, nw - b + y), min(a, a - se + y, a + b - ne - y) + 1)
    ]
