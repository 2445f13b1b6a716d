"""Mistakes as callers see them."""

from __future__ import annotations

from typing import Any, NamedTuple

from ...base.points import Geometry, Point

TERRITORY = "territory"  # the kind and the fault of a mistake that has no stones at stake

_POINTS = ("played", "better")
_LISTS = ("stones", "line", "refutation", "at_stake", "area")


class Mistake(NamedTuple):
    """A move that lost points. None is a pass."""

    move: int
    colour: str
    played: Point | None
    better: Point
    kind: str  # what the better move does; docs/review.md lists the kinds and the faults
    stones: tuple[Point, ...]  # one of each chain of the link; else one at stake, if there is any
    loss: float  # in points, by the judge's estimate
    judge: str  # "estimate" or "katago"
    line: tuple[Point | None, ...]  # the better move and its sequel, the sides in turn
    comment: str
    fault: str  # what the move played did
    shape: str | None  # of the link, as `groups` names it
    refutation: tuple[Point | None, ...]  # of the move played, the opponent first
    at_stake: tuple[Point, ...]  # the stones whose fate turns on it
    area: tuple[Point, ...]  # the points that change hands

    def to_dict(self) -> dict[str, Any]:
        """Return the fields as JSON values, with points as GTP names."""
        named = {key: str(getattr(self, key) or "pass") for key in _POINTS}
        lists = {key: [str(point or "pass") for point in getattr(self, key)] for key in _LISTS}
        return self._asdict() | named | lists


def mistake_in(fields: dict[str, Any], grid: Geometry) -> Mistake:
    """Undo `to_dict`."""

    def point(name: str) -> Point | None:
        return grid.point(grid.move(name))

    values: dict[str, Any] = fields | {key: point(fields[key]) for key in _POINTS}
    values |= {key: tuple(map(point, fields[key])) for key in _LISTS}
    return Mistake(*(values[key] for key in Mistake._fields))
