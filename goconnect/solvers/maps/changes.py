"""What a reading sees of each point, and how that has changed within its zone."""

from __future__ import annotations

from ...base.colours import BLACK, WHITE, opponent
from ...board.chains import changed_points, liberties
from ..static.sides import Side

# A point's state is its stone's colour plus its chain's liberties, or else a ko, or nothing.
_STONE = {BLACK: 0x10, WHITE: 0x20}
_KO, _LIBERTIES = 0x80, 0x0F
_MANY = 5  # liberties beyond which a change seldom matters
_AWAY = 3  # steps from a link at which a move seldom turns it


class Snapshot:
    """The state of each point in one position. A zone is as in a `Fight`."""

    def __init__(self, sides: dict[int, Side]) -> None:
        self.grid, cells, ko = sides[BLACK].position
        self.points = bytearray(len(cells))
        for colour, side in sides.items():
            for chain in side.chains:
                state = _STONE[colour] + min(len(liberties(cells, self.grid, chain)), _MANY)
                for stone in chain:
                    self.points[stone] = state
        if ko is not None:
            self.points[ko] = _KO
        self.number = int.from_bytes(self.points, "little")

    def differ(self, other: Snapshot, zone: int) -> bool:
        return bool((self.number ^ other.number) & zone)


class Change:
    """From one position to a later one, within a zone."""

    def __init__(self, old: Snapshot, new: Snapshot, zone: int) -> None:
        points = (p for p in changed_points(old.points, new.points) if zone >> 8 * p & 1)
        self._grid, self._states = new.grid, {p: (old.points[p], new.points[p]) for p in points}

    def only_helps(self, colour: int) -> bool:
        """Return whether he lost no stone and got into no atari, and the other gained nothing."""
        his, others = _STONE[colour], _STONE[opponent(colour)]
        return all(
            old != _KO and new & _LIBERTIES > 1 if new & his else old & others and new < old
            for old, new in self._states.values()
        )

    def is_away_from(self, stones: tuple[int, int]) -> bool:
        """Return whether no stone came or went near the rectangle of these two."""
        steps = self._grid.steps
        return all(
            sum(steps(point, stone) for stone in stones) - steps(*stones) >= 2 * _AWAY
            for point, (old, new) in self._states.items()
            if (old ^ new) & ~_LIBERTIES
        )
