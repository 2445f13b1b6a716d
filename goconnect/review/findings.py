"""Studying one game: its facts, its mistakes and its key moments."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from ..base.errors import GoConnectError
from ..sgf.record import Record
from .facts import Turn, turns_of
from .judging import judged, weighed
from .katago.engine import KataGo
from .katago.judge import Judge
from .mistakes.choosing import Finding, by_estimate, by_katago
from .moments import Moment, key_moments, moments_of
from .options import Options, why_silent
from .readings import Readings
from .tracking import Sighting, follow
from .worth.estimate import Estimator

MOST_MOVES = 2000

Progress = Callable[[float], None]


class Findings(NamedTuple):
    """What a `Review` wraps."""

    record: Record
    options: Options
    turns: list[Turn]
    moments: list[Moment]
    key: list[Moment]
    mistakes: list[Finding]
    track: list[Sighting]
    warnings: tuple[str, ...]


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
    sightings = list(follow(list(positions), options.track)) if options.track else []
    share, turns = 0.02 if katago else 0.2 if options.reading else 0.5, []
    for turn in turns_of(record):
        turns.append(turn)
        progress(share * len(turns) / len(record.moves))
    moments, mistakes, warnings = list(moments_of(turns)), list[Finding](), record.warnings
    if turns:
        estimator, readings = Estimator(turns), Readings(patient=bool(katago))
        if katago:
            katago.take_warnings()  # those of a game that failed
            mistakes = by_katago(
                Judge(katago, record, turns),
                turns,
                options.colours,
                readings,
                lambda done: progress(share + (1 - share) * done),
            )
            warnings += katago.take_warnings()
        elif not why_silent(record, options):
            mistakes = by_estimate(estimator, turns, options.colours, readings)
        moments = weighed(moments, turns, estimator)
        moments = judged(moments, mistakes, readings) if options.reading else moments
    key = key_moments(moments)
    return Findings(record, options, turns, moments, key, mistakes, sightings, warnings)
