"""A move that lost points, with all that is known of it."""

from __future__ import annotations

from typing import NamedTuple

from ..explanations.explanation import Explanation
from ..facts.turns import Turn
from .beyond import Beyond
from .sequel import Sequel


class Mistake(NamedTuple):
    """The public `Mistake` is this in names and words."""

    turn: Turn
    better: int
    loss: float  # in points, to one decimal
    why: Explanation
    sequel: Sequel
    dead: bool | None  # whether the stones at stake look dead at the end; None if it is not plain
    beyond: Beyond | None = None
