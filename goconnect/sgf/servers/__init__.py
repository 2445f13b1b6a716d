"""Readers for the record formats of Go servers. None has a published specification."""

from __future__ import annotations

import re
from collections.abc import Callable

from . import gib, ngf, ugf
from .transcript import Transcript

_FORMATS = (gib, ugf, ngf)


def reader_for(text: bytes) -> Callable[[list[str]], Transcript] | None:
    """Return what reads the lines of this text, or None unless it is in a server's format."""
    head = text[:4000]
    if re.match(rb"\s*\(\s*;", head):
        return None
    return next((kind.read for kind in _FORMATS if kind.SIGNATURE.search(head)), None)
