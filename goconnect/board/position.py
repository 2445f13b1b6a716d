"""The plain value that stands for a position everywhere inside the package."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from ..base.colours import EMPTY
from ..base.points import Geometry
from .chains import chains_at, liberties, stones_of, with_stones
from .rules import execute, is_banned


class Position(NamedTuple):
    """A point is an index into `cells`, and a colour is the value of a cell. Nothing is checked."""

    grid: Geometry
    cells: bytes
    ko: int | None = None

    @classmethod
    def empty(cls, grid: Geometry) -> Position:
        return cls(grid, bytes(len(grid.points)))

    def stones(self, colour: int) -> list[int]:
        return stones_of(self.cells, colour)

    def chains(self, colour: int) -> list[list[int]]:
        """Return the colour's chains in order, each starting with its lowest point."""
        return self.chains_at(self.stones(colour))

    def chains_at(self, points: Iterable[int]) -> list[list[int]]:
        return chains_at(self.cells, self.grid, points)

    def joined_to(self, *stones: int) -> tuple[int, ...]:
        """Return all the stones of these stones' chains, in order."""
        return tuple(sorted(stone for chain in self.chains_at(stones) for stone in chain))

    def liberties(self, stones: Iterable[int]) -> set[int]:
        return liberties(self.cells, self.grid, stones)

    def with_stones(self, colour: int, points: Iterable[int]) -> Position:
        """Return the position with these points set. Nothing is captured, and the ko stays."""
        return Position(self.grid, with_stones(self.cells, colour, points), self.ko)

    def without_ko(self) -> Position:
        return Position(self.grid, self.cells)

    def ban(self, colour: int) -> int | None:
        """Return the empty point that the ko forbids to this colour, if there is one."""
        grid, cells, ko = self
        banned = ko is not None and cells[ko] == EMPTY and is_banned(cells, grid, ko, colour, ko)
        return ko if banned else None

    def play(self, colour: int, point: int | None) -> tuple[Position, str | None]:
        """Return the position after a move or a pass, and why the move is illegal, if it is."""
        if point is None:
            return self.without_ko(), None
        cells = bytearray(self.cells)
        ko, fault = execute(cells, self.grid, self.ko, colour, point)
        return Position(self.grid, bytes(cells), ko), fault
