"""All that a review has found, which is what the writing is given."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from ...base.colours import NAME
from ...sgf.record import Record
from ..facts.branches import Branch
from ..facts.options import Options
from ..facts.tracking import Sighting
from .mistakes import Mistake, mistake_in

Json = dict[str, Any]


class Judgement(NamedTuple):
    """What the evaluator and the readers make of a game, in JSON values that can be stored.

    It covers both players, and no option but the judge changes it.
    """

    judge: str  # "estimate" or "katago"
    key_moments: Sequence[Json]
    silence: str = ""  # why no mistakes were sought: a key of the table in overview.py
    are_strong: bool = False  # whether the players are about as strong as the evaluator
    mistakes: Sequence[Json] = ()
    exercises: Sequence[Json] = ()  # further fights, which are only tried as problems
    lead: Sequence[float] = ()  # Black's in every position, if it can be told
    warnings: Sequence[str] = ()  # KataGo's


class Findings(NamedTuple):
    """What a `Review` wraps."""

    record: Record
    options: Options
    judgement: Judgement
    longer_branch: Branch | None  # a variation that may be the real game
    track: list[Sighting]

    @property
    def mistakes(self) -> tuple[Mistake, ...]:
        """Those of the players who were asked for."""
        wanted = [NAME[colour] for colour in self.options.colours]
        every = self.judgement.mistakes
        return tuple(
            mistake_in(each, self.record.grid) for each in every if each["colour"] in wanted
        )
