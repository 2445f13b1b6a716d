"""Separating the paragraphs of a comment, so that every editor shows them.

KaTrain splits a comment into parts at a divider, and hides each part that holds its own mark. It
writes those parts anew whenever it saves. The divider and the mark are invisible in other editors.
"""

from __future__ import annotations

import re

_DIVIDER, _HIDDEN = "\u3164\u3164", "\u3164\u200b"
_BREAK = re.compile(f"\n\n|\n?{_DIVIDER}\n?")

BLANK_LINE, NEW_PART = b"\n\n", f"\n{_DIVIDER}\n".encode()


def separator_after(raw: bytes) -> bytes:
    """Return what goes between a comment and a further paragraph."""
    last_part = raw.split(_DIVIDER.encode())[-1]
    return NEW_PART if _HIDDEN.encode() in last_part else BLANK_LINE


def paragraphs_of(text: str) -> list[str]:
    return _BREAK.split(text)


def without_hidden_parts(text: str) -> str:
    return "".join(part for part in text.split(_DIVIDER) if _HIDDEN not in part).strip()


def closed_up(before: str, after: str) -> str:
    """Return what is left of a comment once the paragraph between these two texts has gone."""
    before, after = before.rstrip("\n"), after.lstrip("\n")
    if not after:
        return before.removesuffix(f"\n{_DIVIDER}")
    if not before or before.endswith(_DIVIDER):
        after = after.removeprefix(_DIVIDER).lstrip("\n")
    divided = before.endswith(_DIVIDER) or after.startswith(_DIVIDER)
    return ("\n" if divided else "\n\n").join(filter(None, (before, after)))
