"""Which cuts and connections were good moves, and what each was worth."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ...base.colours import SIGN, opponent
from ...solvers.evaluation.evaluator import Evaluator
from ...solvers.evaluation.outcomes import outcomes
from ...solvers.problem import Problem
from ...solvers.reading.kernel import DEFAULT_NODES
from ...solvers.reading.links import fight
from ..advice.course import Course, Ply
from ..advice.lines import is_near
from ..facts.params import PARAMS
from .shapes import Moment


def praised(moments: Sequence[Moment], course: Course, evaluator: Evaluator) -> Iterator[Moment]:
    """Yield the good ones that reading confirms, those that were worth most first.

    A move's worth is the difference to the opponent's playing there, as that of a link is.
    """
    plies = {ply.number: ply for ply in course.plies}
    good = [m for m in moments if _is_good(plies.get(m.turn.number), plies, course)]
    good = good[: PARAMS.weighed_moments]
    own = [plies[moment.turn.number].play for moment in good]
    theirs = [play._replace(colour=opponent(play.colour)) for play in own]
    pairs = zip(outcomes(evaluator, own, 1), outcomes(evaluator, theirs, 1), strict=True)
    weighed = [
        moment._replace(weight=SIGN[moment.turn.colour] * (played.lead - lost.lead))
        for moment, (played, lost) in zip(good, pairs, strict=True)
    ]
    for moment in sorted(weighed, key=lambda each: -each.weight):
        if moment.weight >= PARAMS.least_worth and (confirmed := _read(moment)):
            yield confirmed


def _is_good(ply: Ply | None, plies: dict[int, Ply], course: Course) -> bool:
    if not ply or course.drop(ply) > PARAMS.sound_loss or ply.prior < PARAMS.least_prior:
        return False
    last = [before.play.point] if (before := plies.get(ply.number - 1)) else []
    is_an_answer = is_near(ply.play.position.grid, ply.play.point, last)
    return not (is_an_answer and ply.prior > PARAMS.obvious_prior)


def _read(moment: Moment) -> Moment | None:
    """The move must work, and be needed."""
    turn, other = moment.turn, opponent(moment.turn.colour)
    after, before = (
        fight(Problem(position, moment.owner, moment.stones), other, DEFAULT_NODES)
        for position in (turn.next_position, turn.position)
    )
    by_owner = moment.kind != "cut"
    if not after.is_won(by_owner=by_owner) or before.is_won(by_owner=by_owner):
        return None
    return moment._replace(verdict=after.verdict, reading=after.plays(other))
