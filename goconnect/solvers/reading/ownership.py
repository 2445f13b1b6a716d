"""An estimate, without search, of who will own each point of a board."""

from __future__ import annotations

from array import array
from collections.abc import Sequence

from ...base import kernels
from ...base.colours import BLACK
from ...board.position import Position
from ...board.symmetries import standard_board
from ..problem import Problem
from .kernel import network


def ownership(position: Position, to_play: int) -> Sequence[float]:
    """Return a value for each point: 1 if it is surely that of the side to play, -1 if the other's.

    The network sees one standard orientation, so swapping colours or turning changes nothing.
    """
    turned, turn = standard_board(position, to_play)
    problem, ko = Problem(turned, BLACK, ()), -1 if turned.ko is None else turned.ko
    values = array("f", kernels.native.ownership(network("ownership"), problem, ko))
    found: Sequence[float] = turn.back(values)
    return found
