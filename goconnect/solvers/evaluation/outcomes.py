"""What a move leads to. One evaluation is noisy in a fight, so it is a mean along the policy."""

from __future__ import annotations

from collections.abc import Iterable
from statistics import fmean
from typing import TYPE_CHECKING, NamedTuple

from ...base.colours import SIGN, opponent
from ...board.position import Position
from .evaluator import Evaluator

if TYPE_CHECKING:
    from .evaluator import Table


class Play(NamedTuple):
    position: Position
    colour: int
    point: int | None

    def made(self) -> tuple[Position, int]:
        """Return the next position, and the prisoners that the move adds to Black's lead."""
        after, enemy = self.position.play(self.colour, self.point)[0], opponent(self.colour)
        return after, SIGN[self.colour] * (
            self.position.cells.count(enemy) - after.cells.count(enemy)
        )


class Outcome(NamedTuple):
    lead: float  # Black's, with the prisoners that are taken from the move on
    ownership: Table


def outcomes(evaluator: Evaluator, plays: Iterable[Play], depth: int) -> list[Outcome]:
    """Return the mean of the evaluations after each move, and after `depth` likeliest replies."""
    import numpy as np

    lines = [(play, 0, list[Outcome]()) for play in plays]
    for _ in range(depth + 1):
        made = [(*play.made(), opponent(play.colour)) for play, _, _ in lines]
        found = evaluator.many((after, to_play) for after, _, to_play in made)
        for i, ((after, taken, to_play), evaluation) in enumerate(zip(made, found, strict=True)):
            _, prisoners, seen = lines[i]
            seen.append(Outcome(evaluation.lead + prisoners + taken, evaluation.ownership))
            lines[i] = Play(after, to_play, evaluation.best), prisoners + taken, seen
    return [
        Outcome(
            fmean(each.lead for each in seen), np.mean([each.ownership for each in seen], axis=0)
        )
        for _, _, seen in lines
    ]
