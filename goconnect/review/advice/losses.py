"""Rule 1: a mistake is a move after which the evaluator's line ends well below a better move's."""

from __future__ import annotations

from collections import defaultdict
from statistics import fmean
from typing import TYPE_CHECKING, NamedTuple

from ...base.colours import BLACK, SIGN, WHITE, opponent
from ...solvers.evaluation.evaluator import Evaluator
from ...solvers.evaluation.outcomes import Outcome, Play, outcomes
from ..facts.params import PARAMS
from .course import Course, Ply

if TYPE_CHECKING:
    from ...solvers.evaluation.evaluator import Table


class Loss(NamedTuple):
    """Ownership is the mover's here: 1 is his."""

    number: int
    played: Play
    better: Play
    points: float
    if_played: Table
    if_better: Table

    @property
    def change(self) -> Table:
        return self.if_better - self.if_played


def losses_in(course: Course, evaluator: Evaluator) -> list[Loss]:
    """Return the moves for which there is a better one, and correct the graph at each suspect.

    A loss is then the drop of the graph, so that the two always agree.
    """
    suspects = [ply for colour in (BLACK, WHITE) for ply in _suspects(course, colour)]
    rivals = _rivals(suspects, evaluator)
    played = outcomes(evaluator, (ply.play for ply in suspects), PARAMS.depth)
    better = outcomes(evaluator, rivals, PARAMS.depth)
    rows = list(zip(suspects, rivals, played, better, strict=True))
    _correct(course, rows)
    return [
        Loss(ply.number, ply.play, rival, points, sign * worse.ownership, sign * best.ownership)
        for ply, rival, worse, best in rows
        if (sign := SIGN[rival.colour]) * (best.lead - worse.lead) > 0
        and (points := min(course.drop(ply), 2 * sign * (best.lead - worse.lead))) > 0
    ]


def _suspects(course: Course, colour: int) -> list[Ply]:
    own = (ply for ply in course.plies if ply.play.colour == colour)
    return sorted(own, key=course.drop, reverse=True)[: PARAMS.suspects]


def _rivals(suspects: list[Ply], evaluator: Evaluator) -> list[Play]:
    """Return for each move the likelier one that looks best at first sight, or else itself."""
    choices = [
        [
            ply.play._replace(point=point)
            for point in ply.evaluation.likeliest(PARAMS.candidates)
            if point is not None
            and ply.evaluation.policy[point] > max(PARAMS.least_prior, ply.prior)
        ]
        for ply in suspects
    ]
    every = [play for some in choices for play in some]
    looks = dict(zip(every, outcomes(evaluator, every, 0), strict=True))
    return [
        max(some, key=lambda play: SIGN[play.colour] * looks[play].lead, default=ply.play)
        for ply, some in zip(suspects, choices, strict=True)
    ]


def _correct(course: Course, rows: list[tuple[Ply, Play, Outcome, Outcome]]) -> None:
    """A position is worth its best move's outcome, and the next one that of the move played."""
    looks = defaultdict[int, list[float]](list)
    for ply, _, worse, best in rows:
        number, colour, taken = ply.number, ply.play.colour, course.prisoners[ply.number - 1]
        looks[number - 1].append(taken + (max if colour == BLACK else min)(worse.lead, best.lead))
        follows = course.positions[number].cells, course.to_play[number]
        if follows == (ply.play.made()[0].cells, opponent(colour)):
            looks[number].append(taken + worse.lead)
    for number, leads in looks.items():
        course.lead[number] = fmean(leads)
