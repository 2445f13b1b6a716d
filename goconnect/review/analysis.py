"""The review of one game, as callers see it."""

from __future__ import annotations

from typing import Any

from ..base.colours import NAME
from ..base.points import PointsLike
from ..base.words import count, printable
from ..render.chart import Bar, chart_svg
from ..sgf.game import Game, record_of
from ..sgf.record import Record
from .comments import key_moments_told, mistakes_told, moment_dict
from .facts import with_totals
from .findings import Findings, study
from .katago.engine import KataGo
from .mistakes.mistake import Mistake, mistakes_of
from .options import options_for, why_silent


def analyse(
    game: Game,
    *,
    track: PointsLike = (),
    fast: bool = False,
    katago: str | None = None,
    player: str | None = None,
) -> Review:
    """Return the main line's mistakes, its key moments, and what each move did to the connections.

    `track` names stones to follow through the game. `fast` skips the reading, and with it the
    mistakes, as an install without the C kernel does. `katago` is the command that starts KataGo's
    analysis engine, which then judges the mistakes. `player` keeps them to one colour or name.
    Raises GoConnectError for a bad argument, or if KataGo fails.
    """
    return Review(findings_of(record_of(game), track, fast, katago, player))


def findings_of(
    record: Record, track: PointsLike, fast: bool, katago: str | None, player: str | None
) -> Findings:
    """Study one game, with a KataGo that runs only for as long as that takes."""
    options = options_for(record, track, fast, katago, player)
    if katago is None:
        return study(record, options)
    with KataGo(katago) as engine:
        return study(record, options, engine)


class Review:
    """The answer of `analyse`. It prints its mistakes and key moments, and draws as a chart."""

    def __init__(self, findings: Findings) -> None:
        self._findings, self._record = findings, findings.record

    @property
    def mistakes(self) -> tuple[Mistake, ...]:
        """The cuts and connections that a player got wrong, in the order of play."""
        return mistakes_of(self._findings.mistakes)

    def to_dict(self) -> dict[str, Any]:
        """Return the review as JSON values: "mistakes", "moves", "key_moments" and "track"."""
        findings = self._findings
        return {
            "size": [self._record.grid.cols, self._record.grid.rows],
            "moves": [turn.to_dict(totals) for turn, totals in with_totals(findings.turns)],
            "mistakes": [mistake.to_dict() for mistake in self.mistakes],
            "no_advice": why_silent(self._record, findings.options),
            "key_moments": [moment_dict(moment) for moment in findings.key],
            "track": [sighting.to_dict() for sighting in findings.track],
            "warnings": list(findings.warnings),
        }

    def to_svg(self) -> str:
        """Return a chart of each player's mistakes and their cost over the game."""
        findings, mistakes = self._findings, self.mistakes
        bars = {
            colour: [Bar(m.move, m.loss) for m in mistakes if m.colour == NAME[colour]]
            for colour in findings.options.colours
        }
        judge = "KataGo" if findings.options.katago else "estimate"
        caption = why_silent(self._record, findings.options) or (
            f"Points lost at cuts and connections, by {judge}. A bar is labelled with its move."
            if mistakes
            else "No mistake at a cut or connection stands out."
        )
        marked = [moment.turn.number for moment in findings.key]
        return chart_svg(self._record.title, caption, len(findings.turns), bars, marked)

    def _repr_svg_(self) -> str:
        return self.to_svg()

    def __str__(self) -> str:
        mistakes, moments = mistakes_told(self._findings), key_moments_told(self._findings)
        return f"{mistakes}\n\nKey moments:\n{moments}"

    def __repr__(self) -> str:
        counts = count(len(self.mistakes), "mistake"), count(len(self._findings.key), "key moment")
        return f"<Review: {printable(self._record.title)}, {', '.join(counts)}>"
