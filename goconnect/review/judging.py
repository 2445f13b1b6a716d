"""The judge's part of a review. A fast one has none, and so does not load it."""

from __future__ import annotations

from ..sgf.record import Record
from .advice.mistake import Mistake
from .choosing import mistakes_by
from .explanations.readings import Readings
from .facts.options import Options
from .facts.progress import Progress
from .facts.turns import Turn
from .judges.estimate.judge import EstimateJudge
from .judges.estimate.view import GameView
from .judges.judge import Judge
from .judges.katago.engine import KataGo
from .judges.katago.judge import READ, SCANNED, KataGoJudge


def judged(
    record: Record,
    view: GameView,
    options: Options,
    katago: KataGo | None,
    readings: Readings,
    progress: Progress,
) -> tuple[list[Mistake], tuple[float, ...]]:
    """Return the mistakes, and Black's lead in each position."""
    judge: Judge
    if katago:
        katago.take_warnings()  # those of a game that failed
        judge, reading = KataGoJudge(katago, record, view.turns, progress), (SCANNED, READ)
    else:
        judge, reading = EstimateJudge(record, view, progress.part(0, 0.4)), (0.4, 0.8)
    found = [j for j in judge.judgements(options.colours) if _counts(j.turn, record)]
    mistakes = mistakes_by(judge, view.turns, found, readings, progress.part(*reading))
    return mistakes, tuple(round(points, 1) for points in judge.lead())


def _counts(turn: Turn, record: Record) -> bool:
    """Neither a handicap stone nor an illegal move is a mistake."""
    _, illegal = turn.position.play(turn.colour, turn.point)
    return turn.number > record.handicap_moves and not illegal
