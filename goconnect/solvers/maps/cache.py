"""A cache of a map's quick readings. Each is kept until a change in its zone may turn it."""

from __future__ import annotations

from collections.abc import Callable
from math import inf
from typing import Any, NamedTuple, TypeVar

from ...base.colours import BLACK, opponent
from ..problem import Problem
from ..reading.fight import Fight
from ..reading.kernel import Effort
from ..reading.links import QUICK, fight, threats
from ..static.sides import Side
from .changes import Change, Snapshot

Result = TypeVar("Result")
Zoned = tuple[Result, int]

_BRIEF = QUICK._replace(max_visits=12)
_TRUSTED = 16  # positions for which a result may outlast changes in its zone, lest an error stay


class _Kept(NamedTuple):
    result: Any
    zone: int
    snapshot: Snapshot  # of the last position in which it was found or confirmed
    until: float = inf


class ReadingCache:
    """Call `look_at` with each position of one board in turn, and then ask about its links."""

    def __init__(self, budget: int) -> None:
        self._budget, self._now = budget, 0
        self._kept: dict[object, _Kept] = {}

    def look_at(self, sides: dict[int, Side]) -> None:
        self.position, self._snapshot = sides[BLACK].position, Snapshot(sides)
        self._older, self._kept, self._now = self._kept, {}, self._now + 1

    def fight(self, stones: tuple[int, int], owner_first: bool, *moves: int) -> Fight:
        """Read a link, after any moves by the cutter and the owner in turn."""
        return self._recalled(
            (self.position.cells[stones[0]], stones, owner_first, moves),
            lambda: self._read(stones, owner_first, moves, QUICK),
            lambda earlier, change: self._confirmed(stones, owner_first, moves, earlier, change),
        )

    def threats(self, stones: tuple[int, int]) -> list[int]:
        """Return the cutter's threats. A change that only helps the owner adds none."""
        own = self.position.cells[stones[0]]
        return self._recalled(
            (own, stones),
            lambda: threats(Problem(self.position, own, stones)),
            lambda earlier, change: (earlier, 0) if change.only_helps(own) else None,
        )

    def _recalled(
        self,
        key: object,
        find: Callable[[], Zoned[Result]],
        confirm: Callable[[Result, Change], Zoned[Result] | None],
    ) -> Result:
        """`confirm` gives the result after a change and any points to add to its zone, or None."""
        kept, snapshot = self._kept.get(key) or self._older.get(key), self._snapshot
        if kept and kept.until <= self._now:
            kept = None
        elif kept and snapshot.differ(kept.snapshot, kept.zone):
            still = confirm(kept.result, Change(kept.snapshot, snapshot, kept.zone))
            until = min(kept.until, self._now + _TRUSTED)
            kept = still and _Kept(still[0], still[1] | kept.zone, snapshot, until)
        kept = self._kept[key] = kept or _Kept(*find(), snapshot)
        result: Result = kept.result
        return result

    def _confirmed(
        self,
        stones: tuple[int, int],
        owner_first: bool,
        moves: tuple[int, ...],
        earlier: Fight,
        change: Change,
    ) -> Zoned[Fight] | None:
        """A won fight stands if the change only helps its winner, or if a brief reading agrees.

        If the first player won, his move is part of the result. It must still be free, and a stone
        near the link may make another one better.
        """
        own, by_owner = self.position.cells[stones[0]], bool(earlier.safe)
        if not earlier.is_won(by_owner=by_owner):
            return None
        names_a_move, away = by_owner == owner_first, change.is_away_from(stones)
        taken = any(move is not None and self.position.cells[move] for move in earlier.line)
        helps = change.only_helps(own if by_owner else opponent(own))
        if helps and (not names_a_move or (away and not taken)):
            return earlier, 0
        if not away:
            return None
        found, zone = self._read(stones, owner_first, moves, _BRIEF)
        agrees = found.is_won(by_owner=by_owner) and (
            found.line == earlier.line or not names_a_move
        )
        return (found, zone) if agrees else None

    def _read(
        self, stones: tuple[int, int], owner_first: bool, moves: tuple[int, ...], effort: Effort
    ) -> Zoned[Fight]:
        position, own = self.position, self.position.cells[stones[0]]
        for colour, move in zip((opponent(own), own), moves, strict=False):
            position, fault = position.play(colour, move)
            if fault or any(position.cells[stone] != own for stone in stones):
                return Fight("cut" if colour == own or not fault else "connected", []), -1
        mover = own if owner_first else opponent(own)
        found = fight(Problem(position, own, stones), mover, self._budget, effort)
        return found, found.zone | sum(0xFF << 8 * move for move in moves)
