"""What every judge does."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import NamedTuple, Protocol

from ..facts.stake import Stake
from ..facts.turns import Turn


class Judgement(NamedTuple):
    """Another point may have been much better than the move played."""

    turn: Turn
    better: int
    loss: float  # in points
    change: Sequence[float]  # of the mover's ownership of each point, from the one to the other
    reply: int | None  # the opponent's likeliest answer to the move played
    owned: Sequence[float] = ()  # the mover's ownership after the better move


class Trust(NamedTuple):
    """What a judge makes of a judgement, once he knows what reading says of some stones."""

    merit: float  # by which advice is ranked; below 0 it is too doubtful to give
    loss: float
    worst: frozenset[Hashable] = frozenset()  # the player's worst fights that it would tell of
    needs: float = 0  # so many of those that no other advice tells of, to make up for its doubt


class Judge(Protocol):
    """The judge of one game. Ownership runs from -1 to 1."""

    def lead(self) -> list[float]:
        """Return Black's lead in points, before each move and after the last."""

    def judgements(self, colours: Sequence[int]) -> list[Judgement]:
        """Return those of these players' moves that look costly, the most telling first."""

    def trust(self, judgement: Judgement, stake: Stake | None) -> Trust:
        """Weigh the advice that these stones, or else none, are what the move cost.

        No reading may earn more merit than a sure one of the whole group, whose fate turns.
        """

    def policy(self, turn: Turn, line: Sequence[int | None]) -> Sequence[float]:
        """Return each point's chance of being next, if this line had been played from the turn."""

    def attack(self, judgement: Judgement, stake: Stake) -> list[int]:
        """Return the line in which he sees the stones lost, if he does.

        It starts with the answer to the move played if they are the mover's, and else with the
        better move. Its last move is the attacker's too.
        """

    def confirm(self, judgements: Sequence[Judgement]) -> list[Judgement | None]:
        """Return each after a closer look, or None if its move lost too little after all."""

    def final_ownership(self) -> list[float]:
        """Return whose each point is at the end of the game: 1 is Black's."""
