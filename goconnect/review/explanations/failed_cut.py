"""The move played is a cut that does not work. It is blamed only if the loss lies around it."""

from __future__ import annotations

from .explanation import LONGEST_LINE, Choice, Explanation
from .readings import Readings
from .wasted import failed_cut_at

FAILED_CUT = "failed cut"

_AROUND = 3  # lines from the cut


def explain(choice: Choice, readings: Readings) -> Explanation | None:
    turn = choice.turn
    if choice.stake or not (_loses_most_there(choice) and (link := failed_cut_at(turn, readings))):
        return None
    refutation = readings.fight(turn.next_position, link.stones, link.colour).plays(link.colour)
    line = [(turn.colour, choice.better)]
    return Explanation(FAILED_CUT, (), line, refutation[:LONGEST_LINE], link)


def _loses_most_there(choice: Choice) -> bool:
    """Most failed cuts are costly only because something else was left undone."""
    played, grid = choice.turn.point, choice.turn.position.grid
    if played is None:
        return False
    there = sum(c for point, c in enumerate(choice.change) if grid.lines(point, played) <= _AROUND)
    return there <= sum(choice.change) - there
