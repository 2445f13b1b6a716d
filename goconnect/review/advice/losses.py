"""Rule 1: a mistake is a move after which the evaluator's line ends well below a better move's."""

from __future__ import annotations

from collections import defaultdict
from statistics import fmean, pstdev
from typing import TYPE_CHECKING, NamedTuple

from ...base.colours import BLACK, SIGN, WHITE, opponent
from ...solvers.evaluation.evaluator import Evaluator
from ...solvers.evaluation.outcomes import Outcome, Play, outcomes
from ..facts.params import PARAMS
from .course import Course, Ply
from .lines import is_near

if TYPE_CHECKING:
    from ...solvers.evaluation.evaluator import Table


class Loss(NamedTuple):
    """Ownership is the mover's here: 1 is his."""

    number: int
    played: Play
    better: Play
    points: float
    is_sure: bool  # whether the looks along the two lines agree that it is a loss
    if_played: Table
    if_better: Table

    @property
    def change(self) -> Table:
        return self.if_better - self.if_played


def losses_in(course: Course, evaluator: Evaluator) -> list[Loss]:
    """Return the moves for which there is a better one, and correct the graph at each suspect.

    A loss is at most the drop of the graph, so that the two always agree.
    """
    suspects = [ply for colour in (BLACK, WHITE) for ply in _suspects(course, colour)]
    played = outcomes(evaluator, (ply.play for ply in suspects), PARAMS.depth)
    better = outcomes(evaluator, _rivals(suspects, evaluator), PARAMS.depth)
    rows = list(zip(suspects, played, better, strict=True))
    _correct(course, rows)
    losses = (_without_forcing(*row, course.drop(row[0]), evaluator) for row in rows)
    return [loss for loss in losses if loss.points >= PARAMS.least_exercise]


def _loss(ply: Ply, worse: Outcome, best: Outcome, drop: float) -> Loss:
    """The drop of the graph gives the points, as far as the two lines bear it out."""
    sign, better = SIGN[ply.play.colour], ply.play._replace(point=best.looks[0].point)
    gains = [sign * (b.lead - w.lead) for b, w in zip(best.looks, worse.looks, strict=True)]
    points = min(drop, fmean(gains) / PARAMS.borne_out)
    is_sure = fmean(gains) - pstdev(gains) >= PARAMS.least_sure
    owned = (sign * outcome.ownership(PARAMS.fading) for outcome in (worse, best))
    return Loss(ply.number, ply.play, better, points, is_sure, *owned)


def _without_forcing(
    ply: Ply, worse: Outcome, best: Outcome, drop: float, evaluator: Evaluator
) -> Loss:
    """The better line may start with a forcing exchange, around which little changes hands.

    What was missed is then the move after it, if that does about as well at once.
    """
    loss, grid, sequel = _loss(ply, worse, best, drop), ply.play.position.grid, best.looks[2].point
    if loss.points < PARAMS.least_exercise or sequel is None or not ply.evaluation.policy[sequel]:
        return loss
    changed = (loss.change >= PARAMS.touched).nonzero()[0].tolist()
    first, second = (
        loss.change[[point for point in changed if is_near(grid, move, [point])]].sum()
        for move in (loss.better.point, sequel)
    )
    if first >= PARAMS.forcing_share * second:
        return loss
    (direct,) = outcomes(evaluator, [ply.play._replace(point=sequel)], PARAMS.depth)
    at_once = _loss(ply, worse, direct, drop)
    return at_once if at_once.is_sure and at_once.points >= PARAMS.as_well * loss.points else loss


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


def _correct(course: Course, rows: list[tuple[Ply, Outcome, Outcome]]) -> None:
    """A position is worth its best move's outcome, and the next one that of the move played."""
    looks = defaultdict[int, list[float]](list)
    for ply, worse, best in rows:
        number, colour, taken = ply.number, ply.play.colour, course.prisoners[ply.number - 1]
        looks[number - 1].append(taken + (max if colour == BLACK else min)(worse.lead, best.lead))
        follows = course.positions[number].cells, course.to_play[number]
        if follows == (ply.play.made()[0].cells, opponent(colour)):
            looks[number].append(taken + worse.lead)
    for number, leads in looks.items():
        course.lead[number] = fmean(leads)
