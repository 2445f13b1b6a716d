"""Up to four stones on an otherwise empty board, by the paper's closed forms.

A shortest tree stays inside the bounding rectangle of its stones, so the edge never matters.
"""

from __future__ import annotations

from ...base.colours import opponent
from ...base.points import UNREACHABLE
from ..problem import Costs, Problem, Tree

Place = tuple[int, int]


def applies(problem: Problem, add: int = 0) -> bool:
    """Return whether the board holds only the named stones, and with `add` at most four."""
    (_, cells, _), own, stones = problem
    return len(stones) + add <= 4 and opponent(own) not in cells and cells.count(own) == len(stones)


def tree(problem: Problem) -> Tree:
    """Theorems 1 and 34: three stones meet at their median; a fourth joins the nearest leg."""
    cols = problem.grid.cols
    places = [divmod(stone, cols) for stone in problem.stones]
    hub = _median(places[:3])
    legs = [(place, hub) for place in places[:3]]
    if len(places) == 4:
        last = places[3]
        _, foot, leg = min((_distance(last, p := _median([*leg, last])), p, leg) for leg in legs)
        legs.remove(leg)
        legs += [(leg[0], foot), (foot, hub), (last, foot)]
    line: set[int] = set()
    for (row, col), (to_row, to_col) in legs:
        line.update(range(row * cols + min(col, to_col), row * cols + max(col, to_col) + 1))
        line.update(
            range(min(row, to_row) * cols + to_col, max(row, to_row) * cols + to_col + 1, cols)
        )
    line.difference_update(problem.stones)
    return Tree(tuple(line), len(line), "theorem")


def costs(problem: Problem) -> Costs:
    """Theorems 8 and 36: the cost grows with the distance from the union of shortest trees.

    By Lemma 35 that union is the rectangles between each stone and the median.
    """
    places = [divmod(stone, problem.grid.cols) for stone in problem.stones]
    hub = _median(places)
    least = sum(_distance(place, hub) for place in places) - len(places)
    tables = []
    for row, col in places if len(places) != 2 else places[1:]:
        across = _gaps(col, hub[1], problem.grid.cols, least)
        tables.append(
            [up + over for up in _gaps(row, hub[0], problem.grid.rows, 0) for over in across]
        )
    table = tables[0]
    for other in tables[1:]:
        table = [a if a < b else b for a, b in zip(table, other, strict=True)]
    for stone in problem.stones:
        table[stone] = UNREACHABLE
    return Costs(table, table, "theorem")


def _gaps(a: int, b: int, side: int, base: int) -> list[int]:
    """Return `base` plus the distance from each line of the board to those from a to b."""
    low, high = (a, b) if a < b else (b, a)
    return [*range(base + low, base, -1), *[base] * (high - low), *range(base, base + side - high)]


def _median(places: list[Place]) -> Place:
    if len(places) < 3:
        return places[0]
    (a, x), (b, y), (c, z) = places
    return sorted((a, b, c))[1], sorted((x, y, z))[1]


def _distance(a: Place, b: Place) -> int:
    return abs(a[0] - b[0]) + abs(a[1] - b[1])
