"""The review of one game, as callers see it."""

from __future__ import annotations

from collections.abc import Sequence
from copy import deepcopy
from typing import Any

from ..base.colours import NAME
from ..base.points import PointsLike
from ..base.words import count, printable
from ..sgf.game import Game, entry_of, record_of
from .bare import line_of
from .facts.options import branches_in, options_for
from .facts.totals import with_totals
from .facts.turns import turns_of
from .pipeline import study
from .writing.chart import chart_of
from .writing.findings import Findings
from .writing.mistakes import Mistake
from .writing.moments import key_moments_told
from .writing.overview import mean_losses, mistakes_told, warnings_of, why_silent, withheld
from .writing.tracking import track_dicts
from .writing.turns import turn_dict


def analyse(
    game: Game,
    *,
    track: PointsLike = (),
    fast: bool = False,
    katago: str | None = None,
    player: str | None = None,
    variation: Sequence[int] = (),
) -> Review:
    """Return the main line's mistakes, its key moments, and what each move did to the connections.

    `track` names stones to follow through the game. `fast` skips the evaluator, and with it the
    mistakes, as an install without the C kernel does. `katago` is the command that starts KataGo's
    analysis engine, which then judges the mistakes. `player` keeps them to one colour or name.
    `variation` reviews another line: it has the branch to take at each fork, from 1, and forks that
    `annotate` made do not count. Raises GoConnectError for a bad argument, or if KataGo fails.
    """
    return Review(findings_for(game, track, fast, katago, player, variation))


def findings_for(
    game: Game,
    track: PointsLike,
    fast: bool,
    katago: str | None,
    player: str | None,
    variation: Sequence[int],
) -> Findings:
    """Study one game, with a KataGo that runs only for as long as that takes."""
    branches = branches_in(variation)
    record = line_of(entry_of(game), record_of(game), branches)
    options = options_for(record, track, fast, katago, player, branches)
    if katago is None:
        return study(record, options)
    from ..solvers.evaluation.katago.engine import KataGo

    with KataGo(katago) as engine:
        return study(record, options, engine)


class Review:
    """The answer of `analyse`. It prints its mistakes and key moments, and draws as a chart."""

    def __init__(self, findings: Findings) -> None:
        self._findings, self._record = findings, findings.record

    @property
    def advice(self) -> tuple[Mistake, ...]:
        """Every mistake that was found, in the order of play."""
        return self._findings.mistakes

    @property
    def mistakes(self) -> tuple[Mistake, ...]:
        """The advice on cuts and connections. Each has the two stones of its link."""
        return tuple(each for each in self.advice if each.kind in ("connect", "cut"))

    @property
    def lead(self) -> tuple[float, ...] | None:
        """Black's estimated lead before move 1 and after each move; None if no judge ran."""
        return tuple(self._findings.judgement.lead) or None

    def to_dict(self) -> dict[str, Any]:
        """Return the review as JSON values, such as "advice", "moves" and "key_moments"."""
        findings = self._findings
        return {
            "size": [self._record.grid.cols, self._record.grid.rows],
            "moves": [
                turn_dict(turn, totals) for turn, totals in with_totals(turns_of(self._record))
            ],
            "mistakes": [mistake.to_dict() for mistake in self.mistakes],
            "advice": [mistake.to_dict() for mistake in self.advice],
            "lead": list(findings.judgement.lead) or None,
            "mean_loss": {NAME[c]: mean_losses(findings, c) for c in findings.options.colours},
            "no_advice": why_silent(findings),
            "withheld": withheld(findings),
            "key_moments": deepcopy(list(findings.judgement.key_moments)),
            "track": track_dicts(findings.track),
            "warnings": list(warnings_of(findings)),
        }

    def to_svg(self) -> str:
        """Return a graph of the lead over the game, with each player's mistakes on it."""
        return chart_of(self._findings)

    def _repr_svg_(self) -> str:
        return self.to_svg()

    def __str__(self) -> str:
        mistakes, moments = mistakes_told(self._findings), key_moments_told(self._findings)
        return f"{mistakes}\n\nKey moments:\n{moments}"

    def __repr__(self) -> str:
        counts = (
            count(len(self._findings.mistakes), "mistake"),
            count(len(self._findings.judgement.key_moments), "key moment"),
        )
        return f"<Review: {printable(self._record.title)}, {', '.join(counts)}>"
