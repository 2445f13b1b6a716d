"""A review's mistakes packed into one Base64 word, which the game stores for later runs.

It is a stored format, described in docs/sgf.md. Keys that a later release adds are passed over.
"""

from __future__ import annotations

import base64
import json
import zlib
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from ...base.colours import NAME
from ..facts.params import PARAMS
from .findings import Findings
from .overview import why_silent, withheld

MistakeDict = dict[str, Any]  # as `Mistake.to_dict` gives it

_MOST_BYTES = 4 << 20  # of JSON
_MOST_LOSS = 1e6
_NEEDED = {
    "move": int,
    "colour": str,
    "kind": str,
    "fault": str,
    "stones": list,
    "loss": int | float,
    "shape": str | None,
}


class SavedReview(NamedTuple):
    mistakes: list[MistakeDict]
    no_advice: str | None
    variation: list[int]  # the line that was reviewed
    colours: list[str]  # whose mistakes were asked for
    judge: str
    lead: list[float]
    least_loss: float = 0  # the points from which mistakes were told; 0 if none were sought
    exercises: Sequence[MistakeDict] = ()  # further fights, which are only tried as problems
    withheld: str | None = None  # which mistakes are not told because the players are strong

    @classmethod
    def of(cls, findings: Findings) -> SavedReview:
        options = findings.options
        return cls(
            [mistake.to_dict() for mistake in findings.mistakes],
            why_silent(findings),
            list(options.variation),
            [NAME[colour] for colour in options.colours if options.reading],
            findings.judgement.judge,
            list(findings.judgement.lead),
            0 if findings.judgement.silence else PARAMS.least_loss,
            findings.judgement.exercises,
            withheld(findings),
        )

    @classmethod
    def from_dict(cls, fields: object) -> SavedReview | None:
        """Return None unless the JSON value is a review."""
        if not isinstance(fields, dict):
            return None
        empty = cls([], None, [], [], "", [], 0, [])
        saved = cls._make(fields.get(key, value) for key, value in empty._asdict().items())
        sound = (
            _is_a_list(saved.mistakes, _is_a_mistake)
            and isinstance(saved.no_advice, str | None)
            and isinstance(saved.withheld, str | None)
            and _is_a_list(saved.variation, lambda branch: isinstance(branch, int) and branch > 0)
            and _is_a_list(saved.colours, lambda colour: isinstance(colour, str))
            and _is_a_list(saved.lead, _is_a_score)
            and _is_a_list(saved.exercises, _is_a_mistake)
            and _is_a_score(saved.least_loss)
        )
        return saved if sound else None

    def covers(self, colours: Sequence[int]) -> bool:
        return all(NAME[colour] in self.colours for colour in colours)

    @classmethod
    def unpacked(cls, word: str) -> SavedReview | None:
        """Return None if the word is missing or damaged."""
        try:
            unpacker = zlib.decompressobj()
            text = unpacker.decompress(base64.b64decode(word), _MOST_BYTES)
            return cls.from_dict(json.loads(text)) if unpacker.eof else None
        except (ValueError, RecursionError, zlib.error):
            return None

    def packed(self) -> str:
        fields = {key: value for key, value in self._asdict().items() if value}
        text = json.dumps(fields, separators=(",", ":"))
        return base64.b64encode(zlib.compress(text.encode(), 9)).decode()


def _is_a_list(value: object, fits: Callable[[object], bool]) -> bool:
    return isinstance(value, list) and all(map(fits, value))


def _is_a_score(points: object) -> bool:
    return isinstance(points, int | float) and abs(points) < _MOST_LOSS


def _is_a_mistake(fields: object) -> bool:
    return (
        isinstance(fields, dict)
        and all(key in fields and isinstance(fields[key], kind) for key, kind in _NEEDED.items())
        and _is_a_score(fields["loss"])
    )
