"""One game's pass through the review."""

from __future__ import annotations

from itertools import islice
from typing import TYPE_CHECKING

from ..base.errors import GoConnectError
from ..sgf.record import Record
from ..solvers.evaluation.evaluator import is_roomy
from .facts.branches import longer_branch
from .facts.options import Options, Report
from .facts.params import PARAMS
from .facts.tracking import follow
from .facts.turns import turns_of
from .moments.shapes import distinct, moments_of
from .writing.findings import Findings, Judgement
from .writing.moments import moment_dict

if TYPE_CHECKING:
    from ..solvers.evaluation.katago.engine import KataGo

MOST_MOVES = 2000


def study(
    record: Record, options: Options, katago: KataGo | None = None, report: Report = lambda *_: None
) -> Findings:
    """Review a game, and `report` how far that has come. Raises GoConnectError."""
    if len(record.moves) > MOST_MOVES:
        raise GoConnectError(
            f"a review takes up to {MOST_MOVES:,} moves, not {len(record.moves):,}"
        )
    findings = findings_with(Judgement("", ()), record, options)  # a bad option fails first
    return findings._replace(judgement=_judgement(record, options, katago, report))


def findings_with(judgement: Judgement, record: Record, options: Options) -> Findings:
    """Return the review of a game that is judged already."""
    positions = map(record.position, range(len(record.moves) + 1))
    track = list(follow(list(positions), options.track)) if options.track else []
    branch = None if options.variation else longer_branch(record)
    return Findings(record, options, judgement, branch, track)


def _judgement(
    record: Record, options: Options, katago: KataGo | None, report: Report
) -> Judgement:
    moments = moments_of(list(turns_of(record)))
    if not (silence := _silence(record, options)):
        from .judging import judged

        return judged(record, moments, katago, report)
    weighty = (moment for moment in moments if moment.weight >= PARAMS.least_weight)
    key = sorted(islice(distinct(weighty), PARAMS.most_moments), key=lambda m: m.turn.number)
    judge = "katago" if katago else "estimate"
    return Judgement(judge, [moment_dict(moment, ()) for moment in key], silence)


def _silence(record: Record, options: Options) -> str:
    if not record.moves:
        return "no moves"
    if not record.played:
        return "no play"
    if not options.reading:
        return "no reading"
    return "" if options.katago or is_roomy(record.grid) else "size"
