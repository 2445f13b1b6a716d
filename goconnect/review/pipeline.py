"""One game's pass through the review: facts, a judge, explanations and key moments."""

from __future__ import annotations

from ..base.errors import GoConnectError
from ..sgf.record import Record
from .advice.mistake import Mistake
from .choosing import mistakes_by
from .explanations.readings import Readings
from .facts.branches import longer_branch
from .facts.options import Options
from .facts.progress import Progress, Report
from .facts.tracking import follow
from .facts.turns import Turn, turns_of
from .judges.estimate.judge import EstimateJudge, lacks_skill
from .judges.estimate.view import GameView
from .judges.judge import Judge
from .judges.katago.engine import KataGo
from .judges.katago.judge import READ, SCANNED, KataGoJudge
from .moments.moments import key_moments, moments_of
from .moments.outcomes import with_outcomes
from .moments.weighing import weighed
from .writing.findings import Findings
from .writing.mistakes import branch_warnings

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
    mistakes, moments, warnings = list[Mistake](), list(moments_of(turns)), record.warnings
    if turns:
        view, readings = GameView(turns), Readings(patient=bool(katago))
        judge: Judge | None = None
        if katago:
            katago.take_warnings()  # those of a game that failed
            judge, reading = KataGoJudge(katago, record, turns, progress), (SCANNED, READ)
        elif options.colours and not silence:
            judge, reading = EstimateJudge(record, view, progress.part(0, 0.4)), (0.4, 0.8)
        if judge:
            found = [j for j in judge.judgements(options.colours) if _counts(j.turn, record)]
            mistakes = mistakes_by(judge, turns, found, readings, progress.part(*reading))
            lead = tuple(round(points, 1) for points in judge.lead())
        warnings += katago.take_warnings() if katago else ()
        moments = weighed(moments, turns, view.worth)
        moments = with_outcomes(moments, mistakes, readings) if options.reading else moments
    key, name = key_moments(moments), "katago" if katago else "estimate"
    branch = None if options.variation else longer_branch(record)
    warnings += branch_warnings(record, branch)
    return Findings(
        record, options, turns, branch, track, silence, name, lead, mistakes, moments, key, warnings
    )


def _counts(turn: Turn, record: Record) -> bool:
    """Neither a handicap stone nor an illegal move is a mistake."""
    _, illegal = turn.position.play(turn.colour, turn.point)
    return turn.number > record.handicap_moves and not illegal


def _silence(record: Record, options: Options) -> str | None:
    if not record.moves:
        return "no moves"
    if not record.played:
        return "no play"
    if not options.reading:
        return "no reading"
    return None if options.katago else lacks_skill(record)
