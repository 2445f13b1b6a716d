"""The last step for an explanation that is told. It changes the lines, and what their ends show."""

from __future__ import annotations

from ...explanations.explanation import Choice, Explanation
from ...explanations.readings import Readings
from .blunders import before_a_blunder
from .guidance import Policy
from .line import Line
from .natural import natural
from .plain import until_plain


def polished(why: Explanation, choice: Choice, policy: Policy, readings: Readings) -> Explanation:
    """The policy's lines start with the move that the choice is about."""
    for is_better in (True, False):
        line = until_plain(Line(why, is_better, choice, readings))
        if not readings.are_thrifty and (other := natural(line, policy)):
            line = until_plain(other)
        saves = is_better and why.at_stake and not line.is_fatal
        why = before_a_blunder(line.why, choice.turn) if saves else line.why
    return why
