"""What a server's record says, whatever its format."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from ...base.colours import parse_colour
from ...base.points import MAX_SIDE, MIN_SIDE
from ...base.trouble import Unreadable, Warnings
from ...board.handicap import fixed_stones, most_fixed_stones, placing_moves

Place = tuple[int, int]  # from the left and from the top, counted from 0


@dataclass
class Transcript:
    size: int
    handicap: int = 0
    info: dict[str, str] = field(default_factory=dict)  # SGF's root properties; "" is left out
    setup: list[tuple[str, Place]] = field(default_factory=list)  # "B" or "W", and where
    moves: list[tuple[str, Place | None]] = field(default_factory=list)
    warnings: Warnings = field(default_factory=Warnings)

    def __post_init__(self) -> None:
        if not MIN_SIDE <= self.size <= MAX_SIDE:
            limits = f"boards have {MIN_SIDE} to {MAX_SIDE} lines a side"
            raise Unreadable(f"the board is {self.size}x{self.size}, but {limits}")

    def place(self, across: int, down: int, line: int) -> Place:
        if not (0 <= across < self.size and 0 <= down < self.size):
            raise Unreadable(f"the move is off the {self.size}x{self.size} board", line)
        return across, down

    def stones(self) -> list[tuple[str, Place]]:
        """Return the set-up. A handicap whose stones are not listed takes the usual points."""
        return self.setup or (self._handicap_stones() if self.handicap > 1 else [])

    def places_a_handicap(self) -> bool:
        """Return whether the first moves are handicap stones, which Black places freely."""
        moves = ((parse_colour(colour), place is not None) for colour, place in self.moves)
        return bool(placing_moves(moves, self.handicap))

    def _handicap_stones(self) -> list[tuple[str, Place]]:
        if self.places_a_handicap():
            return []
        if self.handicap > most_fixed_stones(self.size):
            raise Unreadable(f"it does not say where {self.handicap} handicap stones stand")
        stones = fixed_stones(self.handicap, self.size)
        return [("B", (col, self.size - 1 - row)) for row, col in stones]


def whole(text: str, default: int = 0) -> int:
    """Return the whole number with which a field starts, or the default."""
    return int(found[0]) if (found := re.match(r"\s*-?[0-9]{1,6}", text)) else default


def date_in(text: str) -> str:
    """Return the first date in a text as SGF writes it, or ""."""
    found = re.search(
        r"([0-9]{4})(?:([0-9]{2})([0-9]{2})|\D{1,2}([0-9]{1,2})\D{1,2}([0-9]{1,2}))", text
    )
    return "-".join(part.zfill(2) for part in found.groups() if part) if found else ""
