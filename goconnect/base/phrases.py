"""Wordings that are written once, and serve both to say a thing and to recognise it later."""

from __future__ import annotations

import re
from enum import Enum
from functools import cache
from typing import Any

from .words import count, listing

_SLOT = re.compile(r"\{(.*?)\}")
_POINT = r"(?:[A-Z][0-9]{1,2}|pass\b)"
_POINTS = rf"{_POINT}(?:(?:,| and| or)? {_POINT})*(?: (?:and|or) [0-9]+ more)?"
_PLAIN = {
    "colour": "(?:[Bb]lack|[Ww]hite)",
    "n": "[0-9]+",
    "numbers": "[0-9]+(?:(?:,| and) [0-9]+)*",
    "variation": r"[0-9]+(?:\.[0-9]+)*",
    "points": _POINTS,
    "marked": f"({_POINTS})",
    "shape": "[-a-z' ]{4,20}",
}


class Phrase(Enum):
    """A table of wordings. Calling a member fills its slots in order.

    {colour} {n} {numbers} {points} {shape} {variation}  the value as it prints
    {marked}     points that also carry a mark in SGF; the pattern's only groups
    {n move}     a number with its noun: "1 move", "2 moves"
    {was|were}   the first word if the value is false, else the second
    {Table}      a filled member of the table of that name
    {Table*}     a list of those, each with a space, a comma or "and" before it
    """

    value: str

    def __call__(self, *values: Any) -> str:
        text, *parts = _SLOT.split(self.value)
        for slot, value, after in zip(parts[::2], values, parts[1::2], strict=True):
            text += _filled(slot, value) + after
        return text


@cache
def pattern_of(*tables: type[Phrase], whole: bool = True) -> str:
    """Return a regular expression for all that the members of these tables can say.

    With `whole=False`, each member is matched only up to the end of its {marked} points.
    """
    texts = (member.value for table in tables for member in table)
    members = (_SLOT.split(t if whole else "".join(t.partition("{marked}")[:2])) for t in texts)
    patterns = (
        "".join(_slot_pattern(part) if i % 2 else re.escape(part) for i, part in enumerate(parts))
        for parts in members
    )
    return f"(?:{'|'.join(patterns)})"


def _filled(slot: str, value: Any) -> str:
    if "|" in slot:
        return slot.split("|")[bool(value)]
    if slot.startswith("n "):
        return count(value, slot[2:])
    if slot.endswith("*"):
        return f" {listing(value)}" if value else ""
    return str(value)


def _slot_pattern(slot: str) -> str:
    if slot in _PLAIN:
        return _PLAIN[slot]
    if "|" in slot:
        return f"(?:{'|'.join(map(re.escape, slot.split('|')))})"
    if slot.startswith("n "):
        return f"[0-9]+ {slot[2:]}s?"
    (table,) = (each for each in Phrase.__subclasses__() if each.__name__ == slot.rstrip("*"))
    return f"(?:(?:,| and)? {pattern_of(table)})*" if slot.endswith("*") else pattern_of(table)
