"""The parts of a map, as callers see them.

What a map with fates adds are attributes and no fields, so that the tuples unpack alike.
"""

from __future__ import annotations

from typing import Any, NamedTuple

from ...base.points import Point


class _Group(NamedTuple):
    colour: str
    stones: tuple[Point, ...]


class Group(_Group):
    """Chains that are joined by links which hold safely, whoever plays first."""

    fate: str | None = None  # as the verdict of `fate`
    kill: Point | None = None  # each side's move, if it is unsettled
    save: Point | None = None

    def __repr__(self) -> str:
        return _shown(self)


class _Link(NamedTuple):
    colour: str
    stones: tuple[Point, ...]  # one of each chain
    verdict: str  # as that of `read_both_ways`
    connect: Point | None  # each side's move; None if none works, or none is needed
    cut: Point | None
    shape: str | None


class Link(_Link):
    """Two nearby chains of one colour, read with each side to play."""

    at_stake: tuple[Point, ...] = ()  # they live if it is connected, and die if it is cut
    worth: float | None = None  # the points between connecting now and being cut now

    def __repr__(self) -> str:
        return _shown(self)


class CuttingPoint(Point):
    """A point at which the opponent cuts. `reply` is the owner's move that would protect it."""

    reply: Point | None
    links: tuple[Link, ...]
    at_stake: tuple[Point, ...] = ()
    worth: float | None = None


def _values(part: Group | Link) -> dict[str, Any]:
    return part._asdict() | vars(part)


def _shown(part: Group | Link) -> str:
    return f"{type(part).__name__}({', '.join(f'{k}={v!r}' for k, v in _values(part).items())})"


def part_dict(part: Group | Link) -> dict[str, Any]:
    return {key: as_json(value) for key, value in _values(part).items()}


def as_json(value: Any) -> Any:
    """Return the value with names for its points."""
    if isinstance(value, Point):
        return str(value)
    return list(map(as_json, value)) if isinstance(value, tuple) else value
