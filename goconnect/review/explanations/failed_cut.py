"""The move played is a cut that does not work. The better move may lie anywhere."""

from __future__ import annotations

from .explanation import LONGEST_LINE, Choice, Explanation
from .readings import Readings
from .wasted import failed_cut_at

FAILED_CUT = "failed cut"


def explain(choice: Choice, readings: Readings) -> Explanation | None:
    turn = choice.turn
    if not (link := failed_cut_at(turn, readings)):
        return None
    refutation = readings.fight(turn.next_position, link.stones, link.colour).plays(link.colour)
    at_stake = turn.before[link.colour].chain_from(link.stones[0])
    line = [(turn.colour, choice.better)]
    return Explanation(FAILED_CUT, at_stake, line, refutation[:LONGEST_LINE], link)
