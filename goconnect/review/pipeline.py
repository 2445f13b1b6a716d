"""One game's pass through the review: facts, a judge, explanations and key moments."""

from __future__ import annotations

from collections.abc import Callable

from ..base.errors import GoConnectError
from ..sgf.record import Record
from .choosing import mistakes_by
from .explanations.mistake import Mistake
from .explanations.readings import Readings
from .facts.branches import longer_branch
from .facts.options import Options
from .facts.tracking import follow
from .facts.turns import turns_of
from .judges.estimate.judge import EstimateJudge, lacks_skill
from .judges.katago.engine import KataGo
from .judges.katago.judge import KataGoJudge
from .moments.moments import key_moments, moments_of
from .moments.outcomes import with_outcomes
from .moments.weighing import weighed
from .writing.findings import Findings
from .writing.mistakes import branch_warnings

MOST_MOVES = 2000

Progress = Callable[[float], None]


def study(
    record: Record,
    options: Options,
    katago: KataGo | None = None,
    progress: Progress = lambda _: None,
) -> Findings:
    """Review a game, telling `progress` the share that is done. Raises GoConnectError."""
    if len(record.moves) > MOST_MOVES:
        raise GoConnectError(
            f"a review takes up to {MOST_MOVES:,} moves, not {len(record.moves):,}"
        )
    positions = map(record.position, range(len(record.moves) + 1))
    track = list(follow(list(positions), options.track)) if options.track else []
    share, turns = 0.02 if katago else 0.2 if options.reading else 0.5, []
    for turn in turns_of(record):
        turns.append(turn)
        progress(share * len(turns) / len(record.moves))

    silence = _silence(record, options)
    mistakes, moments, warnings = list[Mistake](), list(moments_of(turns)), record.warnings
    if turns:
        estimate, readings = EstimateJudge(turns, record.played), Readings(patient=bool(katago))
        if katago:
            katago.take_warnings()  # those of a game that failed
            judge = KataGoJudge(
                katago, record, turns, lambda done: progress(share + (1 - share) * done)
            )
            mistakes = mistakes_by(judge, turns, options.colours, readings, record.handicap_moves)
            warnings += katago.take_warnings()
        elif not silence:
            mistakes = mistakes_by(
                estimate, turns, options.colours, readings, record.handicap_moves
            )
        moments = weighed(moments, turns, estimate.worth)
        moments = with_outcomes(moments, mistakes, readings) if options.reading else moments
    key, name = key_moments(moments), "katago" if katago else "estimate"
    branch = None if options.variation else longer_branch(record)
    warnings += branch_warnings(record, branch)
    return Findings(
        record, options, turns, branch, track, silence, name, mistakes, moments, key, warnings
    )


def _silence(record: Record, options: Options) -> str | None:
    if not record.moves:
        return "no moves"
    if not record.played:
        return "no play"
    if not options.reading:
        return "no reading"
    return None if options.katago else lacks_skill(record)
