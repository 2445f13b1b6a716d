"""What counts in a game besides the board: its rules, komi and prisoners."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NamedTuple

from ..base.colours import BLACK, SIGN, WHITE
from .position import Position

RULES = ("japanese", "chinese")  # which stand for counting by territory, and by area


class Terms(NamedTuple):
    komi: float = 0.0
    prisoners: tuple[int, int] = (0, 0)  # taken by Black, and by White
    rules: str = "japanese"
    handicap: int = 0  # the points that White gets for Black's handicap stones, by area

    @property
    def by_area(self) -> bool:
        return self.rules == "chinese"

    @property
    def credit(self) -> float:
        """The points that Black has besides those on the board."""
        besides = -self.handicap if self.by_area else self.prisoners[0] - self.prisoners[1]
        return besides - self.komi

    def lead(self, by_territory: float, position: Position, to_play: int) -> float:
        """Return Black's lead in the game, from his lead in territory and future prisoners."""
        return by_territory + self.credit + self.by_area * area_bonus(position, to_play)

    def to_dict(self) -> dict[str, Any]:
        return self._asdict() | {"prisoners": list(self.prisoners)}


def stone_lead(position: Position) -> int:
    return position.cells.count(BLACK) - position.cells.count(WHITE)


def area_bonus(position: Position, to_play: int) -> float:
    """Return what Black gains if area counts: his stones, and half the time the last dame."""
    return stone_lead(position) + SIGN[to_play] / 2


def prisoners_along(plays: Iterable[tuple[Position, int, int | None]]) -> list[tuple[int, int]]:
    """Return those that Black and White have taken before these moves, and after each."""
    taken = [(0, 0)]
    for before, colour, point in plays:
        placed = before.with_stones(colour, [] if point is None else [point]).cells
        after = before.play(colour, point)[0].cells
        black, white = (placed.count(lost) - after.count(lost) for lost in (WHITE, BLACK))
        taken.append((taken[-1][0] + black, taken[-1][1] + white))
    return taken
