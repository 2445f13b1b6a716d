"""Finding where each game of a file starts and ends, without parsing any."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from .census import check_brackets
from .limits import MOST_ODDITIES, MOST_ODDITIES_A_GAME, too_odd
from .tokens import (
    ROOT_IN_VALUE,
    START,
    STRAY_MOVE,
    TOKEN,
    LineCounter,
    property_name,
    value_closes,
)

# A run of moves, or of properties that need no second look.
_REGULAR = re.compile(
    rb"""(?:\s*;[BW]\[[a-z]{0,2}\](?=\s*[;()])){1,500}
       | (?:[;\s]{0,99}[A-Z]{1,9}(?:\[[^\]\\(]{0,999}\]){1,400}
            (?=[;()\s]{0,99}(?:[A-Z]{1,9}\[|\Z))){1,50}
       | [;\s]+""",
    re.VERBOSE,
)
# A run of plain values, except the last one.
_VALUES = re.compile(rb"(?:\[[^\]\\(]{0,999}\](?=\[)){2,400}")
_PROPERTY = re.compile(rb"\s*([A-Za-z]{1,20})\s*(?:\[[^\]]{0,9999}\]\s*){1,400}")
_OPENING = re.compile(rb"\(\s*;?")
_MOVE = re.compile(rb";\s*[BW]\[")
_OF_A_ROOT = frozenset(["GM", "FF", "SZ", "CA", "AP", "PB", "PW", "KM", "HA", "EV", "DT"])
_SETUP = frozenset(["AB", "AW"])


class Slice(NamedTuple):
    data: bytes
    line: int
    before: bytes  # text outside the games
    after: bytes  # likewise, for the last game
    broken: bool  # whether it breaks off where the next game starts


def slices(data: bytes) -> Iterator[Slice]:
    """Yield the text of each game. Moves outside any game stay with the game before them."""
    splitter, line = _Splitter(data), LineCounter(data)
    start = splitter.next_start(0)
    check_brackets(data[start:], _OF_A_ROOT)
    before = b"" if (stray := STRAY_MOVE.search(data, 0, start)) else _margin(data[:start])
    start = 0 if stray else start
    while start < len(data):
        end, broken = (0, False) if stray and not start else splitter.end_of_game(start)
        following = splitter.next_start(end)
        if STRAY_MOVE.search(data, end, following):
            end = following = splitter.next_root(following)
        margin = _margin(data[end:following])
        after = margin if following == len(data) else b""
        yield Slice(data[start:end], line(start), before, after, broken)
        start, before = following, margin


def _margin(text: bytes) -> bytes:
    text = text.replace(b"\xef\xbb\xbf", b"").strip(b"\0\x1a \t\r\n")
    return text + b"\n" if text else b""


class _Splitter:
    def __init__(self, data: bytes) -> None:
        self.data, self.oddities, self.before_game = data, 0, 0
        self.unclosed: set[int] = set()  # brackets that are known never to close

    def spend(self, oddities: int) -> None:
        self.oddities += oddities
        if self.oddities - self.before_game > MOST_ODDITIES_A_GAME:
            raise too_odd("a game", MOST_ODDITIES_A_GAME)
        if self.oddities > MOST_ODDITIES:
            raise too_odd("it", MOST_ODDITIES)

    def next_start(self, at: int) -> int:
        return start.start() if (start := START.search(self.data, at)) else len(self.data)

    def next_root(self, at: int) -> int:
        while at < len(self.data) and not self.root_names(at):
            self.spend(1)
            at = self.next_start(at + 1)
        return at

    def root_names(self, bracket: int, among: frozenset[str] = _OF_A_ROOT) -> set[str]:
        """Return those properties of the node after a bracket that belong in a root."""
        names, found = set[str](), _OPENING.match(self.data, bracket)
        for _ in range(30):
            if not (found := found and _PROPERTY.match(self.data, found.end())):
                break
            names.add(property_name(found[1]))
        return set() if names & {"B", "W"} else names & among

    def end_of_game(self, start: int) -> tuple[int, bool]:
        """Return where the game ends, and whether it breaks off at another game's root.

        Some editors repeat a root's properties in a variation. So a game that does close is split
        only if nothing but whole games follows its moves.
        """
        data, at, name, opened = self.data, start + 1, "", [start]
        suspect, forks, only_games, moved = 0, 0, True, False
        self.before_game = self.oddities
        while opened:
            while run := _REGULAR.match(data, at):
                at = run.end()
            while run := _VALUES.match(data, at):
                self.spend(run[0].count(b"]"))
                at = run.end()
            if not (token := TOKEN.match(data, at)):
                break
            self.spend(1)
            at = token.end()
            if token["name"]:
                name = property_name(token["name"])
            elif token["value"]:
                if not (closes := value_closes(data, at, name)):
                    break
                self.spend(len(closes) - 1)
                if root := self.swallowed_root(at, closes[0], name):
                    return self.broken_off(opened, suspect or root)
                at = closes[-1] + 1
            elif token["bracket"] == b")":
                opened.pop()
            elif token["bracket"] == b"(":
                moved, forks = moved if forks else bool(_MOVE.search(data, start, at)), forks + 1
                names = self.root_names(at - 1)
                only_games &= len(opened) > 1 or len(names & {"GM", "FF", "SZ"}) > 1
                if not suspect and (names or (moved and self.is_a_problem(at - 1))):
                    suspect = at - 1
                    if start in self.unclosed:
                        break
                opened.append(at - 1)
                self.before_game = self.oddities if names else self.before_game
        if opened or (moved and only_games and suspect):
            return self.broken_off(opened, suspect or len(data))
        return at, False

    def is_a_problem(self, bracket: int) -> bool:
        """Return whether a line starts here with a setup, which may be all that a root has."""
        return self.data[bracket - 1] in b"\r\n" and bool(self.root_names(bracket, _SETUP))

    def broken_off(self, opened: list[int], end: int) -> tuple[int, bool]:
        self.unclosed.update(opened)
        return end, end < len(self.data)

    def swallowed_root(self, start: int, close: int, name: str) -> int:
        """Return the place of a root inside a value that was cut off, or 0."""
        found = ROOT_IN_VALUE.search(self.data, max(start, close - 200), close)
        if not found or not (names := self.root_names(found.start())):
            return 0
        quotation = name in ("C", "GC") and self.data[found.start() - 1] not in b"\r\n"
        return 0 if quotation and len(names) < 2 else found.start()
