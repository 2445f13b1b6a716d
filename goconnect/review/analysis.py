"""The review of one game."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

from ..base import kernels
from ..base.colours import BLACK, TITLE, WHITE
from ..base.errors import GoConnectError
from ..base.points import PointsLike
from ..base.words import count, printable
from ..render.chart import chart_svg
from ..sgf.game import Game, record_of
from ..sgf.record import Record
from .comments import headline, moment_dict
from .facts import Turn, turns_of
from .judging import judged
from .moments import Moment, key_moments, moments_of
from .tracking import Sighting, follow

MOST_MOVES = 2000

Progress = Callable[[float], None]


def analyse(game: Game, *, track: PointsLike = (), fast: bool = False) -> Review:
    """Return what each move of the main line did to the connections, and the key moments.

    `track` names stones to follow through the game. `fast` skips the reading, as an install
    without the C kernel does. Raises GoConnectError for a bad argument.
    """
    record = record_of(game)
    return Review(study(record, options_for(record, track, fast)))


class Options(NamedTuple):
    track: tuple[int, ...]
    reading: bool


def options_for(record: Record, track: PointsLike, fast: bool) -> Options:
    named = tuple(dict.fromkeys(record.grid.indices(track, "track")))
    return Options(named, kernels.available and not fast)


class Findings(NamedTuple):
    """What a `Review` wraps."""

    record: Record
    options: Options
    turns: list[Turn]
    moments: list[Moment]
    key: list[Moment]
    track: list[Sighting]


def study(record: Record, options: Options, progress: Progress = lambda _: None) -> Findings:
    """Review a game, telling `progress` the share that is done. Raises GoConnectError."""
    if len(record.moves) > MOST_MOVES:
        raise GoConnectError(
            f"a review takes up to {MOST_MOVES:,} moves, not {len(record.moves):,}"
        )
    share, turns = 0.4 if options.reading else 1, []
    for turn in turns_of(record):
        turns.append(turn)
        progress(share * len(turns) / len(record.moves))
    moments = list(moments_of(turns))
    if options.reading:
        moments = judged(moments, turns, lambda done: progress(share + (1 - share) * done))
    positions = map(record.position, range(len(turns) + 1))
    sightings = list(follow(list(positions), options.track)) if options.track else []
    return Findings(record, options, turns, moments, key_moments(moments), sightings)


class Review:
    """The answer of `analyse`. It prints as the list of key moments, and draws as a chart."""

    def __init__(self, findings: Findings) -> None:
        self._record, _, self._turns, _, self._key, self._track = findings

    def to_dict(self) -> dict[str, Any]:
        """Return the review as JSON values: "moves", "key_moments" and "track"."""
        return {
            "size": [self._record.grid.cols, self._record.grid.rows],
            "moves": [turn.to_dict() for turn in self._turns],
            "key_moments": [moment_dict(moment) for moment in self._key],
            "track": [sighting.to_dict() for sighting in self._track],
            "warnings": list(self._record.warnings),
        }

    def to_svg(self) -> str:
        """Return a chart of each colour's parts, and the moves that connect them, over the game."""
        panels = {
            title: {
                TITLE[c]: [getattr(turn.totals[c], field) for turn in self._turns]
                for c in (BLACK, WHITE)
            }
            for title, field in (("Moves to connect", "moves"), ("Parts", "parts"))
        }
        return chart_svg(self._record.title, panels, [moment.turn.number for moment in self._key])

    def _repr_svg_(self) -> str:
        return self.to_svg()

    def __str__(self) -> str:
        lines = [f"Move {moment.turn.number}: {headline(moment)}" for moment in self._key]
        return "\n".join(lines) or "No cut or connection stands out."

    def __repr__(self) -> str:
        return f"<Review: {printable(self._record.title)}, {count(len(self._key), 'key moment')}>"
