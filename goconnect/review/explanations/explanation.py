"""What every kind of explanation is given, and what it gives back."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ...board.position import Position
from ...render.diagram import Move
from ...solvers.maps.links import Link
from ..facts.turns import Turn
from .readings import Readings

LONGEST_LINE = 9  # moves that are shown; later ones have been read the least


class Choice(NamedTuple):
    """A position with the move played, and a legal move that is better."""

    turn: Turn
    better: int
    change: Sequence[float]  # of each point's ownership by the move played: where to look first

    @property
    def improved(self) -> Position:
        """The position after the better move."""
        return self.turn.position.play(self.turn.colour, self.better)[0]


class Explanation(NamedTuple):
    reason: str  # a constant of the module that found it
    at_stake: Sequence[int]  # the first of these stones names them all
    line: Sequence[Move]  # starts with the better move
    refutation: Sequence[Move]  # follows the move played
    link: Link | None = None  # if one is the means
    wasted: Link | None = None  # another link, at which the move played achieved nothing

    @property
    def stones(self) -> Sequence[int]:
        """Those to point at: the link's ends, or else the stones at stake."""
        return self.link.stones if self.link else self.at_stake


Explain = Callable[[Choice, Readings], Explanation | None]
