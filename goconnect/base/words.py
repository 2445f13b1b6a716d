"""Small pieces of English, and making users' text safe to show."""

from __future__ import annotations

import math
from collections.abc import Iterable

_NUMBERS = "no one two three four five six seven eight nine ten eleven twelve"


def count(number: int, noun: str) -> str:
    """Return "1 move" or "2 moves"."""
    return f"{number} {noun}{'' if number == 1 else 's'}"


def spelt(number: int) -> str:
    """Return a small number as a word, and a large one in figures."""
    return _NUMBERS.split()[number] if number <= 12 else str(number)


def rounded(points: float) -> int:
    """Return the nearest whole number. A half goes up, in whatever order it was summed."""
    return math.floor(round(points, 6) + 0.5)


def listing(things: Iterable[object], word: str = "and", most: int = 8) -> str:
    """Return "A, B and C"; a long list ends in "and 12 more"."""
    names = [str(thing) for thing in things]
    if len(names) > most:
        names[most - 1 :] = [f"{len(names) - most + 1} more"]
    return f"{', '.join(names[:-1])} {word} {names[-1]}" if len(names) > 1 else "".join(names)


def printable(text: str) -> str:
    """Return the text on one line, with nothing that a terminal or XML would take as a control."""
    return "".join(c if c.isprintable() else " " if c.isspace() else "\ufffd" for c in text)
