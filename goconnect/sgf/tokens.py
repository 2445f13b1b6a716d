"""The words of SGF in UTF-8, as loosely as real files write them.

No pattern here repeats a group without a bound, since that costs memory for each repetition.
"""

from __future__ import annotations

import re

SPACE = rb"\s\xc2\xa0\xe3\x80"  # with the bytes of the no-break and the ideographic space

TOKEN = re.compile(
    rb"""\s*(?: ;(?P<move>[BW])\[(?P<point>[a-z]{0,2})\](?=\s*;)
              | (?P<bracket>[;()]) | (?P<value>\[) | (?P<name>[A-Za-z]{1,64})(?=[%s]*\[)
              | (?P<junk>[A-Za-z]+|[^;()\[A-Za-z]+) )"""
    % SPACE,
    re.VERBOSE,
)
START = re.compile(rb"\(\s*(?:;(?=[^()\[\]]{0,200}\[|\s*[;()])|(?=[A-Z]{1,2}\s*\[))")
ROOT_IN_VALUE = re.compile(rb"\(\s{0,9};\s{0,9}[A-Z]{2}\[[^\[\]]*\Z")
STRAY_MOVE = re.compile(rb";\s*[BW]\s*\[[a-z]{2}\]|\bA[BW]\[[a-z]{2}\]")

_TEXT = re.compile(rb"(?:[^\\\]]+|\\.){0,1000}", re.DOTALL)
_STRUCTURE = re.compile(
    rb"[%s]*\[|[;()%s]*(?:[a-z]{0,31}[A-Z][A-Za-z]{0,63}\s*\[|\Z)" % (SPACE, SPACE)
)
_PROPERTY = re.compile(rb"[;(]\s*[A-Z]{1,2}\s*\[|\b(?:A[BWE]|SZ|[BW])\[")
_NOT_TEXT = frozenset(["B", "W", "AB", "AW", "AE", "SZ"])
_MOST_PARTS = 10_000


def property_name(word: bytes) -> str:
    """Return the FF[4] name. Before FF[4] a name could hold small letters, as in AddBlack."""
    name = word.decode()
    return name.upper() if word.isupper() or word.islower() else "".join(filter(str.isupper, name))


def value_closes(data: bytes, at: int, name: str) -> list[int]:
    """Return the place of each unescaped ] in the value that starts here; the last one ends it.

    An earlier one is text that its writer forgot to escape. The list is empty if none follows.
    """
    closes, close = [], _next_close(data, at)
    while close >= 0:
        closes.append(close)
        if name in _NOT_TEXT or _STRUCTURE.match(data, close + 1) or len(closes) == _MOST_PARTS:
            break
        part, at = data[at:close], close + 1
        close = _next_close(data, at)
        if close >= 0 and not _continues(part, data[at : close + 1]):
            break
    return closes


def _next_close(data: bytes, at: int) -> int:
    close = data.find(b"]", at)
    if close < 0 or data[close - 1] != ord("\\"):
        return close
    while (text := _TEXT.match(data, at)) and text.end() > at:
        at = text.end()
    return at if data.startswith(b"]", at) else -1


def _continues(part: bytes, following: bytes) -> bool:
    """Return whether what follows a ], up to the next one, is more text of the same value."""
    if _PROPERTY.search(following):
        return False
    return b"[" in part or not (b"[" in following or following.lstrip().startswith(b")"))


class LineCounter:
    """The line numbers of places in a text, which are asked for in rising order."""

    def __init__(self, data: bytes, first: int = 1) -> None:
        self._data, self._at, self._line = data, 0, first
        self._newline = b"\n" if b"\n" in data else b"\r"

    def __call__(self, at: int) -> int:
        if at > self._at:
            self._line += self._data.count(self._newline, self._at, at)
            self._at = at
        return self._line
