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


class Look(NamedTuple):
    """The evaluation after a move of a line."""

    point: int | None
    lead: float  # Black's, with the prisoners that are taken in the line
    ownership: Table


class Outcome(NamedTuple):
    looks: list[Look]

    @property
    def lead(self) -> float:
        return fmean(look.lead for look in self.looks)

    def ownership(self, fading: float = 1) -> Table:
        """Return the mean, in which each look has `fading` times the weight of the one before."""
        import numpy as np

        weights = np.float32(fading) ** np.arange(len(self.looks), dtype=np.float32)
        mean: Table = np.average([look.ownership for look in self.looks], 0, weights)
        return mean


def outcomes(evaluator: Evaluator, plays: Iterable[Play], depth: int) -> list[Outcome]:
    """Return the evaluations after each move, and after `depth` likeliest replies."""
    lines = [(play, 0, list[Look]()) for play in plays]
    for _ in range(depth + 1):
        made = [(*play.made(), opponent(play.colour)) for play, _, _ in lines]
        found = evaluator.many((after, to_play) for after, _, to_play in made)
        for i, ((after, taken, to_play), evaluation) in enumerate(zip(made, found, strict=True)):
            play, prisoners, seen = lines[i]
            seen.append(Look(play.point, evaluation.lead + prisoners + taken, evaluation.ownership))
            lines[i] = Play(after, to_play, evaluation.best), prisoners + taken, seen
    return [Outcome(seen) for _, _, seen in lines]
