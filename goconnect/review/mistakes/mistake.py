"""A mistake, as callers see it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from ...base.colours import BLACK, NAME
from ...base.points import Point
from .choosing import Finding
from .telling import points_lost, told


class Mistake(NamedTuple):
    """A move that lost points, where a cut or a connection was at stake. None is a pass."""

    move: int
    colour: str
    played: Point | None
    better: Point
    kind: str  # "connect" if the link is the player's own, "cut" if it is the opponent's
    stones: tuple[Point, ...]  # one of each chain
    loss: float  # in points, by the judge's estimate
    judge: str  # "estimate" or "katago"
    line: tuple[Point | None, ...]  # the better move and its sequel, the sides in turn
    comment: str
    fault: str  # "left open" or "needless" for a connection; "missed" or "fails" for a cut
    shape: str | None  # of the link, as `groups` names it
    refutation: tuple[Point | None, ...]  # of the move played, the opponent first

    def to_dict(self) -> dict[str, Any]:
        """Return the fields as JSON values, with points as GTP names."""
        named = {key: str(getattr(self, key) or "pass") for key in ("played", "better")}
        lists = {
            key: [str(point or "pass") for point in getattr(self, key)]
            for key in ("stones", "line", "refutation")
        }
        return self._asdict() | named | lists


def mistakes_of(findings: Sequence[Finding]) -> tuple[Mistake, ...]:
    return tuple(_mistake(finding, told(finding, findings)) for finding in findings)


def _mistake(finding: Finding, comment: str) -> Mistake:
    case, turn = finding.case, finding.case.hint.turn
    grid = turn.before[BLACK].position.grid
    played, line, refutation = (
        tuple(None if point is None else grid.points[point] for _, point in moves)
        for moves in ([(turn.colour, turn.point)], case.line, case.refutation)
    )
    return Mistake(
        move=turn.number,
        colour=NAME[turn.colour],
        played=played[0],
        better=grid.points[case.hint.better],
        kind="connect" if case.link.colour == turn.colour else "cut",
        stones=grid.at(case.link.stones),
        loss=points_lost(finding),
        judge=finding.judge,
        line=line,
        comment=comment,
        fault=case.fault,
        shape=case.link.shape,
        refutation=refutation,
    )
