"""What to draw: a position with marks, the same for the terminal, SVG and SGF."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

from ..base.colours import BLACK, WHITE
from ..base.points import Geometry

LIKELY = 0.5  # the ownership from which a point is marked as someone's

Move = tuple[int, int | None]  # colour and point; None is a pass


class Fates(NamedTuple):
    """What a map with fates draws besides."""

    dead: Sequence[int]
    unsettled: Sequence[int]  # stones
    vital: Sequence[int]  # the points that decide their fates
    kills: Mapping[int, int]  # for each cutting point that kills, how many stones
    at_stake: Sequence[int]  # all of those


class Diagram(NamedTuple):
    grid: Geometry
    cells: bytes
    headline: str = ""
    notes: Sequence[str] = ()
    colour: int = BLACK
    named: Sequence[int] = ()
    region: Mapping[int, int | None] = MappingProxyType({})  # point to cost, where it has one
    line: Sequence[Move] = ()
    numbered: bool = False  # whether the order of the line matters
    vital: Sequence[int] = ()
    other_line: Sequence[Move] = ()  # not drawn; in SGF it is a second variation
    links: Sequence[tuple[int, int, bool]] = ()  # two stones, and whether their link holds
    cuts: Sequence[tuple[int, int]] = ()  # whose stones can be cut, and at which point
    fates: Fates | None = None
    owners: Sequence[float] = ()  # of each point, from -1 for White to 1 for Black

    def shades(self, levels: int) -> dict[int, int]:
        """Return a level for each point of the region: 0 for the cheapest, below `levels`."""
        costs = {point: cost or 0 for point, cost in self.region.items()}
        least = min(costs.values(), default=0)
        spread = max(max(costs.values(), default=0) - least, 1)
        step = min((levels - 1) / spread, 2)
        return {point: round((cost - least) * step) for point, cost in costs.items()}

    def least_cost(self) -> int | None:
        return min((cost for cost in self.region.values() if cost is not None), default=None)

    def higher_costs(self) -> dict[int, int]:
        """Return the costs that are written on the board: those above the least."""
        least = self.least_cost()
        return {point: cost for point, cost in self.region.items() if cost and cost != least}

    def claims(self, least: float = LIKELY) -> dict[int, tuple[int, float]]:
        """Return who owns each point that holds no stone of his, and how surely."""
        found = ((p, BLACK if x > 0 else WHITE, abs(x)) for p, x in enumerate(self.owners))
        return {p: (c, sure) for p, c, sure in found if sure >= least and self.cells[p] != c}

    def territory(self, colour: int) -> list[int]:
        return [point for point, (owner, _) in self.claims().items() if owner == colour]

    def cut_points(self) -> dict[int, tuple[int, ...]]:
        """Return each cutting point, with the colours that can be cut there."""
        points: dict[int, tuple[int, ...]] = {}
        for colour, point in sorted(self.cuts):
            points[point] = (*points.get(point, ()), colour)
        return points

    def prisoners(self, colour: int) -> list[int]:
        """Return the dead stones of the other colour."""
        dead = self.fates.dead if self.fates else ()
        return [stone for stone in dead if self.cells[stone] != colour]

    def first_moves(self) -> dict[int, tuple[int, int]]:
        """Return the number and colour of the first move on each point of the line."""
        first: dict[int, tuple[int, int]] = {}
        for number, (colour, point) in enumerate(self.line, 1):
            if point is not None:
                first.setdefault(point, (number, colour))
        return first


def moves_named(grid: Geometry, line: Sequence[Move]) -> list[str]:
    return ["pass" if point is None else str(grid.points[point]) for _, point in line]


def star_points(grid: Geometry) -> set[int]:
    def lines(side: int) -> list[int]:
        edge = 3 if side >= 12 else 2
        middle = [side // 2] if side % 2 and side >= 15 else []
        return [edge, side - 1 - edge, *middle] if side >= 7 else []

    stars = {row * grid.cols + col for row in lines(grid.rows) for col in lines(grid.cols)}
    if grid.rows % 2 and grid.cols % 2 and min(grid.rows, grid.cols) >= 5:
        stars.add(len(grid.points) // 2)
    return stars
