"""What every judge does."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple, Protocol

from ..facts.turns import Turn


class Judgement(NamedTuple):
    """Another point may have been much better than the move played."""

    turn: Turn
    better: int
    loss: float  # in points
    change: Sequence[float]  # of the mover's ownership of each point, from the one to the other
    chance: float = 1  # that the other point is indeed better


class Judge(Protocol):
    """The judge of one game. Ownership runs from -1 to 1."""

    def judgements(self, colours: Sequence[int]) -> list[Judgement]:
        """Return those of these players' moves that look costly, the most telling first."""

    def confirm(self, judgements: Sequence[Judgement]) -> list[Judgement | None]:
        """Return each after a closer look, or None if its move lost too little after all."""

    def final_ownership(self) -> list[float]:
        """Return whose each point is at the end of the game: 1 is Black's."""
