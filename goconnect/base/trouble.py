"""Warnings and refusals, with the place in the file that caused them."""

from __future__ import annotations

from collections.abc import Iterable

_MOST_WARNINGS = 100


class Unreadable(Exception):
    """The file cannot be read. `load` turns this into a GoConnectError with the file and line."""

    def __init__(self, cause: str, line: int | None = None) -> None:
        super().__init__(cause)
        self.line = line

    def told(self, name: str, with_line: bool = True) -> str:
        return f"{name}, line {self.line}: {self}" if self.line and with_line else f"{name}: {self}"


class Warnings:
    """The first warnings about one game, each once, and a count of the rest."""

    def __init__(self, first: Iterable[str] = ()) -> None:
        self._kept = dict.fromkeys(first)
        self._dropped = 0

    def add(self, warning: str) -> None:
        if len(self._kept) < _MOST_WARNINGS:
            self._kept[warning] = None
        elif warning not in self._kept:
            self._dropped += 1

    def all(self) -> tuple[str, ...]:
        rest = [f"and {self._dropped} more warnings"] if self._dropped else []
        return (*self._kept, *rest)
