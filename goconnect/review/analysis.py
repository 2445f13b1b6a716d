"""The review of one game."""

from __future__ import annotations

from typing import Any, NamedTuple

from ..base import kernels
from ..base.colours import BLACK, TITLE, WHITE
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


def analyse(game: Game, *, track: PointsLike = (), fast: bool = False) -> Review:
    """Return what each move of the main line did to the connections, and the key moments.

    `track` names stones to follow through the game. `fast` skips the reading, as an install
    without the C kernel does. Raises GoConnectError for a bad argument.
    """
    return Review(study(record_of(game), track, fast=fast))


class Findings(NamedTuple):
    """What a `Review` wraps."""

    record: Record
    turns: list[Turn]
    moments: list[Moment]
    key: list[Moment]
    track: list[Sighting]


def study(record: Record, track: PointsLike = (), *, fast: bool) -> Findings:
    named = tuple(dict.fromkeys(record.grid.indices(track, "track")))
    turns = list(turns_of(record))
    moments = list(moments_of(turns))
    if kernels.available and not fast:
        moments = judged(moments, turns)
    positions = map(record.position, range(len(turns) + 1))
    sightings = list(follow(list(positions), named)) if named else []
    return Findings(record, turns, moments, key_moments(moments), sightings)


class Review:
    """The answer of `analyse`. It prints as the list of key moments, and draws as a chart."""

    def __init__(self, findings: Findings) -> None:
        self._record, self._turns, _, self._key, self._track = findings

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
