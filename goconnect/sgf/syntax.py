"""Finding the games in decoded text, and mending their syntax until sgfmill can parse them."""

from __future__ import annotations

import re
from array import array
from collections.abc import Iterator
from typing import NamedTuple

from ..base.errors import quoted
from .trouble import Unreadable, Warnings

_NAME = r"[a-z]{0,31}[A-Z][A-Za-z]{0,31}\s*\["
_START = re.compile(r"\(\s*(?:;(?=[^()\[\]]{0,200}\[|\s*[;()])|(?=[A-Z]{1,2}\s*\[))")
_TOKEN = re.compile(
    r"""\s*(?: (?P<move>;[BW]\[[a-z]{0,2}\](?=\s*(?:;[BW]\[|\Z)))
             | (?P<bracket>[;()]) | (?P<value>\[) | (?P<name>[A-Za-z]{1,64})(?=\s*\[)
             | (?P<junk>[A-Za-z]+|[^;()\[A-Za-z]+) )""",
    re.VERBOSE,
)
_CLOSE = re.compile(r"(?<!\\)(?:\\\\)*\]")
_STRUCTURE = re.compile(rf"\s*\[|[;()\s]*(?:{_NAME}|\Z)")
_PROPERTY = re.compile(r"[;(]\s*[A-Z]{1,2}\s*\[|\b(?:A[BWE]|SZ|[BW])\[")
_SWALLOWED = re.compile(r"[;\]]\s*(?:A[BWE]|SZ|[BW])\[[a-z0-9:]{0,5}\Z")
_STRAY_MOVE = re.compile(r";\s*[BW]\s*\[[a-z]{2}\]|\bA[BW]\[[a-z]{2}\]")
_NOT_TEXT = frozenset(["B", "W", "AB", "AW", "AE", "SZ"])


class Mended(NamedTuple):
    data: bytes  # one well-formed game, in UTF-8
    lines: array[int]  # the line of each node in the file, in the order of the file
    warnings: Warnings
    margins: tuple[bytes, bytes]  # text outside the game: before it, and after it if it is the last


def mended_games(text: str) -> Iterator[Mended]:
    """Yield each game in the text. Raises Unreadable where a repair could lose a move."""
    return _Scanner(text).games()


class _Scanner:
    def __init__(self, text: str) -> None:
        self.text, self.at = text, 0
        self.newline = "\n" if "\n" in text else "\r"
        self.counted, self.lines_before = 0, 1
        self.warnings = Warnings()

    def line(self, at: int | None = None) -> int:
        """Return the line of a place at or after the last one asked for."""
        at = self.at if at is None else at
        self.lines_before += self.text.count(self.newline, self.counted, at)
        self.counted = max(self.counted, at)
        return self.lines_before

    def warn(self, warning: str) -> None:
        self.warnings.add(f"line {self.line()}: {warning}")

    def games(self) -> Iterator[Mended]:
        before = self.margin()
        while self.at < len(self.text):
            self.warnings = Warnings()
            data, lines = self.game()
            after = self.margin()
            last = self.at == len(self.text)
            yield Mended(data, lines, self.warnings, (before, after if last else b""))
            before = after

    def margin(self) -> bytes:
        """Move to the next game or the end, and return the text on the way."""
        start = _START.search(self.text, self.at)
        end = start.start() if start else len(self.text)
        if stray := _STRAY_MOVE.search(self.text, self.at, end):
            cause = f"{quoted(stray[0])} stands outside any game: a bracket is missing or astray"
            raise Unreadable(cause, self.line(stray.start()))
        text, self.at = self.text[self.at : end].strip("\ufeff\0\x1a \t\r\n"), end
        return f"{text}\n".encode(errors="replace") if text else b""

    def game(self) -> tuple[bytes, array[int]]:
        pieces: list[str] = []
        lines = array("I")
        depth, last, name = 0, "", ""  # `last` is a bracket, "name", "value" or "junk"

        def open_node() -> None:
            pieces.append(";")
            lines.append(self.line())

        while token := _TOKEN.match(self.text, self.at):
            kind = token.lastgroup or ""
            word, self.at = token[kind], token.end()
            if kind == "junk":
                if not word.isspace():
                    self.warn(f"ignored the stray text {quoted(word.strip())}")
                    last = "junk" if last == "value" else last
            elif kind == "value":
                if last not in ("name", "value"):
                    raise Unreadable("a value has no property name before it", self.line())
                pieces.append(f"[{self.value(name)}]")
                last = "value"
            elif word in "()":
                if last == "(":
                    self.warn("a variation does not start with a node")
                    open_node()
                pieces.append(word)
                depth, last = depth + (1 if word == "(" else -1), word
                if not depth:
                    break
            elif last == ")":
                raise Unreadable("a node follows a variation: a bracket is missing", self.line())
            elif kind == "name":
                if last == "(":
                    self.warn("a node does not start with ;")
                    open_node()
                name, last = self.name(word), "name"
                pieces.append(name)
            else:
                open_node()
                pieces.append(word[1:])
                last = ";" if word == ";" else "junk"
        if depth:
            self.warn("the game has no closing bracket, so the file may be cut short")
            self.at = len(self.text)
            if last == "(":
                open_node()
        return ("".join(pieces) + ")" * depth).encode(errors="replace"), lines

    def name(self, word: str) -> str:
        """Return the FF[4] name. Before FF[4] a name could hold small letters, as in AddBlack."""
        if word.isupper():
            return word
        if word.islower():
            self.warn(f"read the property {quoted(word)} in capitals")
            return word.upper()
        return "".join(filter(str.isupper, word))

    def value(self, name: str) -> str:
        """Return the value that starts here, escaping any ] that cannot be its end."""
        text, parts = self.text, []
        close = _CLOSE.search(text, self.at)
        if not close:
            raise Unreadable(
                f"the file ends inside a value of {name}: it is cut short", self.line()
            )
        while True:
            part = text[self.at : close.end() - 1]
            parts.append(part)
            self.at = close.end()
            if name in _NOT_TEXT or _STRUCTURE.match(text, self.at):
                break
            close = _CLOSE.search(text, self.at)
            if not close or not _continues(part, text[self.at : close.end()]):
                break
        if len(parts) > 1:
            self.warn(f"an unescaped ] was taken as text of {name}")
        elif _SWALLOWED.search(part[-40:]):
            self.warn(
                f"{name} ends in {quoted(part[-8:])}; if a ] is missing, that property is lost"
            )
        return "\\]".join(parts)


def _continues(part: str, following: str) -> bool:
    """Return whether what follows a ], up to the next one, is more text of the same value."""
    if _PROPERTY.search(following):
        return False
    return "[" in part or not ("[" in following or following.lstrip().startswith(")"))
