"""The games that the estimate can judge."""

from __future__ import annotations

from typing import Literal

from ....sgf.record import Record
from ...facts.players import has_a_professional

OPENING = 8  # moves in which nothing is at stake yet

_SIDES = range(7, 26)  # of the boards that are judged


def lacks_skill(record: Record) -> Literal["size", "professional", "short"] | None:
    """Return what makes this a game on which the estimate is too poor, if anything."""
    if record.grid.cols not in _SIDES or record.grid.rows not in _SIDES:
        return "size"
    if has_a_professional(record):
        return "professional"
    return "short" if len(record.played) <= OPENING else None
