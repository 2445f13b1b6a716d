"""The result of one search, whatever its goal."""

from __future__ import annotations

from typing import NamedTuple

from ...base.colours import in_turn


class Fight(NamedTuple):
    verdict: str
    line: list[int | None]  # the sides in turn; None is a pass
    firm: bool | None = False  # None until `proved` has tried
    nodes: int = 0
    ko_favours_owner: bool = False  # in a ko: whether he wins it if neither side has a threat
    doubt: float = 0  # of a fate's search, from 0 to 0.5
    safe: bool | None = None  # of a link that is connected
    zone: int = 0  # the points that it looked at, as a number with a byte of 255 for each

    def move(self, other_way: Fight, aim: str) -> int | None:
        """Of a link: return the move with which the side to play gets `aim`, if he needs one."""
        works = self.verdict == aim and (
            other_way.verdict != aim or (self.safe and not other_way.safe)
        )
        return self.line[0] if self.line and (works or self.verdict == "ko") else None

    def is_won(self, *, by_owner: bool) -> bool:
        """Of a link: return whether the owner connects safely; or else whether it is cut."""
        return bool(self.safe) if by_owner else self.verdict == "cut"

    def plays(self, first: int) -> list[tuple[int, int | None]]:
        """Return the line with the colour of each move."""
        return in_turn(first, self.line)
