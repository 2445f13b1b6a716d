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


def prisoners_in(plays: Iterable[tuple[Position, int, int | None]]) -> tuple[int, int]:
    """Return those that Black and White take in these moves, each with its position and colour."""
    lost = {BLACK: 0, WHITE: 0}
    for before, colour, point in plays:
        if point is not None:
            placed, after = before.with_stones(colour, [point]), before.play(colour, point)[0]
            for each in lost:
                lost[each] += placed.cells.count(each) - after.cells.count(each)
    return lost[WHITE], lost[BLACK]
