"""The header of an NGF file. Its lines have no names, only an order, and some may be missing."""

from __future__ import annotations

import re
from collections import defaultdict
from itertools import takewhile
from typing import NamedTuple

from ...base.points import MIN_SIDE
from ...base.trouble import Unreadable
from .transcript import date_in, whole

# The fact on each line. Relayed games have the second layout, with GI before each line.
_PLAYED = "title size W B place handicap - komi date - result moves"
_RELAYED = "title W B - - date size handicap - komi moves"

_MOVE = re.compile(r"PM[A-Z]{2}[BW][A-Z]*")
_NUMBER = re.compile(r"-?[0-9]{1,3}(\.[0-9]+)?")
_ADDRESS = re.compile(r"(?i)(?:https?://|www\.)\S+|\S+\.(?:com|net|org|kr|cn|jp)/?")
_MOST_LINES = 40


class Header(NamedTuple):
    facts: dict[str, str]  # "" for one that is missing
    length: int  # in lines
    relayed: bool


def header_of(lines: list[str]) -> Header:
    """Read the header. Raises Unreadable if the board's size is missing.

    A short header may give two more facts. "numbers" has what is left of the lines for the handicap
    and komi, if they cannot be told apart. "names" has the possible players, one on each line, if a
    line for a player, or for the place or title next to them, is missing.
    """
    head = list(takewhile(lambda line: not _MOVE.fullmatch(line), lines[:_MOST_LINES]))
    marked = [line[2:].strip() for line in takewhile(lambda line: line.startswith("GI"), head)]
    relayed = len(marked) > 2
    head, layout = (marked, _RELAYED.split()) if relayed else (head, _PLAYED.split())
    facts = dict(zip(layout, head, strict=False))
    in_place = (_NUMBER.fullmatch(facts[name] or "0") for name in ("handicap", "komi"))
    if len(head) >= len(layout) and whole(facts["size"]) and all(in_place):
        return Header(defaultdict(str, facts), len(layout), relayed)
    facts = (_relayed if relayed else _played)([line for line in head if line])
    if "size" not in facts or len(head) == len(lines):
        raise Unreadable("the header of this NGF file is too short")
    return Header(defaultdict(str, facts), len(head), relayed)


def _played(lines: list[str]) -> dict[str, str]:
    """Read a short header of the usual layout, identifying its lines by form and order."""
    title = list(takewhile(lambda line: not _NUMBER.fullmatch(line), lines))
    if not (lines := lines[len(title) :]) or float(lines[0]) < MIN_SIDE or len(title) > 2:
        return {}
    facts = {"title": " ".join(title), "size": lines.pop(0)}
    names = _take(lines, numbers=False)
    if len(names) < 3:
        facts["place"] = names.pop() if names and _ADDRESS.fullmatch(names[-1]) else ""
        facts["names"] = "\n".join(names)
    if len(names) > 1:
        facts |= dict(zip(("W", "B", "place"), names, strict=False))
    facts |= _conditions(_take(lines, numbers=True, most=3))
    for line in lines:
        if _is_date(line):
            facts["date"] = line
        elif not _NUMBER.fullmatch(line):
            facts["result"] = line
        elif "result" in facts:
            facts["moves"] = line
    return facts


def _relayed(lines: list[str]) -> dict[str, str]:
    names, numbers = _take(lines, numbers=False), list(filter(_NUMBER.fullmatch, lines))
    facts = {"date": next(filter(_is_date, lines), "")}
    if len(names) < 3:
        facts["names"] = "\n".join(names)
    if len(names) > 1:
        facts |= dict(zip(("title", "W", "B")[len(names) == 2 :], names, strict=False))
    if numbers:
        facts |= {"size": numbers[0], "moves": "".join(numbers[4:5])} | _conditions(numbers[1:4])
    return facts


def _conditions(numbers: list[str]) -> dict[str, str]:
    if len(numbers) < 3:
        return {"numbers": " ".join(numbers)}
    return {"handicap": numbers[0], "komi": numbers[2]}


def _take(lines: list[str], *, numbers: bool, most: int = _MOST_LINES) -> list[str]:
    """Remove and return the first lines that are numbers, or else words, up to the date."""
    taken: list[str] = []
    while lines and len(taken) < most and not _is_date(lines[0]):
        if bool(_NUMBER.fullmatch(lines[0])) != numbers:
            break
        taken.append(lines.pop(0))
    return taken


def _is_date(line: str) -> bool:
    return bool(date_in(line)) and not re.search("[A-Za-z]", line)
