"""All that a review has found, which is what the writing is given."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from ...sgf.record import Record
from ..facts.branches import Branch
from ..facts.options import Options
from ..facts.tracking import Sighting
from ..facts.turns import Turn
from ..moments.moments import Moment

if TYPE_CHECKING:
    from ..advice.mistake import Mistake


class Findings(NamedTuple):
    """What a `Review` wraps."""

    record: Record
    options: Options
    turns: list[Turn]
    longer_branch: Branch | None  # a variation that may be the real game
    track: list[Sighting]
    silence: str | None  # why no mistakes were sought: a key of the table in mistakes.py
    judge: str  # its name
    lead: tuple[float, ...] | None  # Black's in every position, if that judge ran
    mistakes: list[Mistake]
    moments: list[Moment]
    key: list[Moment]
    warnings: tuple[str, ...]
