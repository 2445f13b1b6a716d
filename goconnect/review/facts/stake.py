"""Stones whose fate may turn on a move."""

from __future__ import annotations

from typing import NamedTuple

_HOPE = {"dies": 0, "ko": 1, "lives": 2}


class Prospect(NamedTuple):
    """What reading says of them after one move, with the other player to play."""

    verdict: str  # "lives", "dies" or "ko"
    danger: float  # the search's chance that they die


class Stake(NamedTuple):
    stones: tuple[int, ...]
    is_group: bool  # as they were read; or else as one chain
    saved: Prospect  # after the move that the judge finds better for their owner
    lost: Prospect  # after the other
    share: float  # of the loss, that lies on and around them

    @property
    def turns(self) -> bool:
        """Whether the verdicts differ, the way the judge expects."""
        return _HOPE[self.saved.verdict] > _HOPE[self.lost.verdict]

    @property
    def rise(self) -> float:
        """Of their danger."""
        return self.lost.danger - self.saved.danger
