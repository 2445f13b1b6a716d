"""A review's mistakes packed into one Base64 word, which the game stores for later runs.

It is a stored format, described in docs/sgf.md. Keys that a later release adds are passed over.
"""

from __future__ import annotations

import base64
import json
import zlib
from typing import Any, NamedTuple

from .findings import Findings
from .mistakes import mistakes_of, why_silent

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

    @classmethod
    def of(cls, findings: Findings) -> SavedReview:
        mistakes = [mistake.to_dict() for mistake in mistakes_of(findings)]
        return cls(mistakes, why_silent(findings), list(findings.options.variation))

    @classmethod
    def from_dict(cls, fields: object) -> SavedReview | None:
        """Return None unless the JSON value is a review."""
        if not isinstance(fields, dict):
            return None
        saved = cls(
            fields.get("mistakes", []), fields.get("no_advice"), fields.get("variation", [])
        )
        sound = (
            isinstance(saved.mistakes, list)
            and all(map(_is_a_mistake, saved.mistakes))
            and isinstance(saved.no_advice, str | None)
            and isinstance(saved.variation, list)
        )
        return saved if sound else None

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


def _is_a_mistake(fields: object) -> bool:
    return (
        isinstance(fields, dict)
        and all(key in fields and isinstance(fields[key], kind) for key, kind in _NEEDED.items())
        and abs(fields["loss"]) < _MOST_LOSS
    )
