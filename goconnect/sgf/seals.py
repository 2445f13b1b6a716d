"""The last line of each paragraph that annotating adds, by which it is known whatever it says.

It has two checksums: of the paragraph's words, and of the marks or moves that were added with it.
So it outlasts an editor that drops the ledger, and a paragraph that a user edits is the user's.
"""

from __future__ import annotations

import re
from collections.abc import Iterable

from .ledger import checksum

Values = Iterable[tuple[str, str]]  # properties, each with one value

_SEAL = re.compile(r"\s\(goconnect ([0-9a-f]{4})([0-9a-f]{4})\)\s*\Z")


def sealed(text: str, added: Values) -> str:
    return f"{text}\n(goconnect {_of_words(text)}{of_values(added)})"


def seal_of(paragraph: str) -> str | None:
    """Return the checksum of what was added with the paragraph, if it is ours and unedited."""
    found = _SEAL.search(paragraph, max(len(paragraph) - 100, 0))
    return found[2] if found and found[1] == _of_words(paragraph[: found.start()]) else None


def of_values(added: Values) -> str:
    return checksum(ascii(sorted(added)))[:4]


def _of_words(text: str) -> str:
    return checksum(" ".join(text.split()))[:4]
