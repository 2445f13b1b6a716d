"""Quick readings for a map, each kept for as long as its zone of the board stays the same."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeVar

from ..base.colours import BLACK, WHITE, opponent
from ..base.points import Geometry
from ..board.chains import liberties
from ..board.position import Position
from .problem import Problem
from .reader import QUICK, Fight, fight, threats

Result = TypeVar("Result")

_MANY = 5  # liberties beyond which a change seldom matters
_KO = 0x80


class Glances:
    """Call `look_at` with each position in turn, and then ask about its links."""

    def __init__(self, budget: int) -> None:
        self._budget, self._marks = budget, 0
        self._grid: Geometry | None = None
        self._kept: dict[object, tuple[int, int, Any]] = {}  # a zone, its marks, and the result
        self._older: dict[object, tuple[int, int, Any]] = {}

    def look_at(self, position: Position) -> None:
        """Mark each point with what a reading sees of it, as one byte of a large number."""
        if self._grid != position.grid:
            self._grid, self._kept = position.grid, {}
        grid, cells, ko = self.position = position
        marks = bytearray(len(cells))
        for colour, mark in ((BLACK, 0x10), (WHITE, 0x20)):
            for chain in position.chains(colour):
                free = min(len(liberties(cells, grid, chain)), _MANY)
                for stone in chain:
                    marks[stone] = mark + free
        if ko is not None:
            marks[ko] = _KO
        self._marks, self._older, self._kept = int.from_bytes(marks, "little"), self._kept, {}

    def fight(self, stones: tuple[int, int], owner_first: bool, *moves: int) -> Fight:
        """Read a link, after any moves by the cutter and the owner in turn."""

        def read() -> tuple[Fight, int]:
            position, own = self.position, self.position.cells[stones[0]]
            for colour, move in zip((opponent(own), own), moves, strict=False):
                position, fault = position.play(colour, move)
                if fault or any(position.cells[stone] != own for stone in stones):
                    return Fight("cut" if colour == own or not fault else "connected", []), -1
            mover = own if owner_first else opponent(own)
            found = fight(Problem(position, own, stones), mover, self._budget, QUICK)
            return found, found.zone | sum(0xFF << 8 * move for move in moves)

        return self._recalled((stones, owner_first, moves), read)

    def threats(self, stones: tuple[int, int]) -> list[int]:
        problem = Problem(self.position, self.position.cells[stones[0]], stones)
        return self._recalled(stones, lambda: threats(problem))

    def _recalled(self, key: object, find: Callable[[], tuple[Result, int]]) -> Result:
        entry = self._kept.get(key) or self._older.get(key)
        if not entry or self._marks & entry[0] != entry[1]:
            result, zone = find()
            entry = zone, self._marks & zone, result
        self._kept[key] = entry
        found: Result = entry[2]
        return found
