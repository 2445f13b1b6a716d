"""The reader cares for nothing but its stones, so its line may save them at too high a price."""

from __future__ import annotations

from ....base.colours import opponent
from ....solvers.reading.ownership import ownership
from ...explanations.explanation import Explanation
from ...explanations.kos import along
from ...facts.turns import Turn

_BLUNDER = 8  # points of the whole board, by the estimate of ownership


def before_a_blunder(why: Explanation, turn: Turn) -> Explanation:
    """End the better line before the mover gives away much of what its first move has won."""
    if why.ways and why.ways.lives == "ko":  # the line is there to show that ko
        return why
    after_his = along(turn.position, why.line)[::2]
    first, *later = (-sum(ownership(each, opponent(turn.colour))) for each in after_his)
    slip = next((number for number, lead in enumerate(later) if lead < first - _BLUNDER), None)
    return why if slip is None else why._replace(line=why.line[: 2 * slip + 1])
