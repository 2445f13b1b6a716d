"""The evaluator's part of a review. A fast one has none, and so does not load it."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice

from ..sgf.conditions import assumed_terms, rules_of
from ..sgf.record import Record
from ..solvers.evaluation import built_in
from ..solvers.evaluation.evaluator import Evaluator, has_lead
from ..solvers.evaluation.katago.back_end import KataGoBackEnd
from ..solvers.evaluation.katago.engine import KataGo
from .advice.cases import case_of
from .advice.course import Course
from .advice.losses import Loss, losses_in
from .advice.repeats import distinct, is_a_repeat
from .advice.stakes import stake_of
from .facts.options import Report
from .facts.params import PARAMS
from .moments import shapes
from .moments.praise import praised
from .writing.findings import Json, Judgement
from .writing.moments import moment_dict
from .writing.telling import mistake_of

_COMPARED, _EXPLAINING = 0.8, 0.08  # shares of the work: before the words, and for each list


def judged(
    record: Record, moments: Sequence[shapes.Moment], katago: KataGo | None, report: Report
) -> Judgement:
    """Raises GoConnectError if the evaluator cannot run, or KataGo fails."""
    terms = assumed_terms(record)
    if katago:
        katago.take_warnings()  # those of a game that failed
        rules = rules_of(record)
        evaluator = Evaluator(KataGoBackEnd(katago, rules.name if rules else "japanese", terms))
    else:
        evaluator = built_in("varied")
    judge = "katago" if katago else "estimate"
    course = Course(record, terms, evaluator, report)
    are_strong = course.has_strong_players()
    unlikely = {ply.number for ply in course.plies if ply.prior < PARAMS.strong_prior}
    losses = [x for x in losses_in(course, evaluator) if x.number in unlikely or not are_strong]
    told = distinct(x for x in losses if x.points >= PARAMS.least_loss and x.is_sure)
    stakes = {loss.number: stake_of(loss, evaluator) for loss in losses}

    def explained(some: list[Loss], start: float) -> list[Json]:
        found = []
        for i, loss in enumerate(some):
            report(start + _EXPLAINING * i / len(some), loss.number, len(record.moves))
            case = case_of(loss, stakes[loss.number], course, evaluator)
            found.append(mistake_of(case, judge).to_dict())
        return found

    mistakes = explained(told, _COMPARED)
    # Fights that are not told may still make a problem.
    known = [loss for loss, mistake in zip(told, mistakes, strict=True) if mistake["at_stake"]]
    fights = (loss for loss in losses if stakes[loss.number].stones)
    untold = distinct(x for x in fights if not any(is_a_repeat(x, other) for other in known))
    exercises = explained(untold, _COMPARED + _EXPLAINING)
    key = islice(shapes.distinct(praised(moments, course, evaluator)), PARAMS.most_moments)
    return Judgement(
        judge,
        [moment_dict(moment, mistakes) for moment in sorted(key, key=lambda m: m.turn.number)],
        are_strong=are_strong,
        mistakes=mistakes,
        exercises=exercises,
        lead=course.graph() if katago or has_lead(record.grid) else (),
        warnings=katago.take_warnings() if katago else (),
    )
