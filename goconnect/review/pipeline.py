"""One game's pass through the review: facts, a judge, explanations and key moments."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..base.errors import GoConnectError
from ..sgf.record import Record
from .explanations.readings import Readings
from .facts.branches import longer_branch
from .facts.options import Options
from .facts.progress import Progress, Report
from .facts.tracking import follow
from .facts.turns import turns_of
from .judges.estimate.skill import lacks_skill
from .judges.estimate.view import GameView
from .moments.moments import key_moments, moments_of
from .moments.outcomes import with_outcomes
from .moments.weighing import weighed
from .writing.findings import Findings
from .writing.mistakes import branch_warnings

if TYPE_CHECKING:
    from .advice.mistake import Mistake
    from .judges.katago.engine import KataGo

MOST_MOVES = 2000


def study(
    record: Record,
    options: Options,
    katago: KataGo | None = None,
    report: Report = lambda *_: None,
) -> Findings:
    """Review a game, and `report` how far that has come. Raises GoConnectError."""
    if len(record.moves) > MOST_MOVES:
        raise GoConnectError(
            f"a review takes up to {MOST_MOVES:,} moves, not {len(record.moves):,}"
        )
    positions = map(record.position, range(len(record.moves) + 1))
    track = list(follow(list(positions), options.track)) if options.track else []
    share, turns = 0.01 if katago else 0.05 if options.reading else 0.7, []
    progress = Progress(report, len(record.moves))
    for turn in turns_of(record):
        turns.append(turn)
        progress(share * len(turns) / len(record.moves), turn.number)

    silence, lead, progress = _silence(record, options), None, progress.part(share, 1)
    mistakes: list[Mistake] = []
    moments, warnings = list(moments_of(turns)), record.warnings
    if turns:
        view, readings = GameView(turns), Readings(patient=bool(katago))
        if katago or (options.colours and not silence):
            from .judging import judged

            mistakes, lead = judged(record, view, options, katago, readings, progress)
        warnings += katago.take_warnings() if katago else ()
        moments = weighed(moments, turns, view.worth)
        moments = with_outcomes(moments, mistakes, readings) if options.reading else moments
    key, name = key_moments(moments), "katago" if katago else "estimate"
    branch = None if options.variation else longer_branch(record)
    warnings += branch_warnings(record, branch)
    return Findings(
        record, options, turns, branch, track, silence, name, lead, mistakes, moments, key, warnings
    )


def _silence(record: Record, options: Options) -> str | None:
    if not record.moves:
        return "no moves"
    if not record.played:
        return "no play"
    if not options.reading:
        return "no reading"
    return None if options.katago else lacks_skill(record)
