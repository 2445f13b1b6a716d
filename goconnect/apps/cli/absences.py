"""Counting the games that lack the player named by --player, for one warning about them all."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field

from ...base.errors import quoted
from ...base.words import listing
from ...bulk.work import GameResult

_MOST_NAMES = 3


@dataclass
class Absences:
    games: int = 0
    present: int = 0  # the games in which the player does play
    _names: Counter[str] = field(default_factory=Counter)
    _last: str = ""

    def add(self, result: GameResult) -> None:
        self.present += not result.fault
        if result.others:
            self.games, self._last = self.games + 1, str(result.fault)
            self._names.update(result.others)

    def told(self, player: str | None) -> str:
        if self.present:
            share = f"{self.games} of the {self.games + self.present} games"
            return f"passed over {share}, in which {quoted(player)} does not play"
        if self.games == 1:
            return self._last
        names = listing(quoted(name) for name, _ in self._names.most_common(_MOST_NAMES))
        return f"{quoted(player)} plays in none of the {self.games} games; {names} play most"
