"""What a reading with one side to play tells, whether of a link or of a fate."""

from __future__ import annotations

from typing import Any

from ..base.colours import NAME, opponent
from ..base.points import Point
from ..render.diagram import Diagram, Move
from ..solvers.reading.fight import Fight
from .answer import Answer

ESTIMATE = "This is an estimate: not every move was read to the end."


class OneWay(Answer):
    __slots__ = ()
    _fight: Fight
    _mover: int

    def _plays(self) -> list[Move]:
        """Return the main line, as far as it is shown."""
        raise NotImplementedError

    @property
    def verdict(self) -> str:
        """For a link "connected" or "cut", for a fate "lives" or "dies"; or "ko" or "unknown"."""
        return self._fight.verdict

    @property
    def to_play(self) -> str:
        return NAME[self._mover]

    @property
    def move(self) -> Point | None:
        raise NotImplementedError

    @property
    def line(self) -> tuple[Point | None, ...]:
        """The main line, the sides in turn from `to_play`. None is a pass."""
        return tuple(self._problem.grid.point(point) for _, point in self._plays())

    @property
    def ko_favours(self) -> str | None:
        """In a ko, the side that wins it if neither has a threat."""
        own = self._problem.own
        side = own if self._fight.ko_favours_owner else opponent(own)
        return NAME[side] if self.verdict == "ko" else None

    @property
    def firm(self) -> bool:
        raise NotImplementedError

    @property
    def nodes(self) -> int:
        """The positions that were read."""
        return self._fight.nodes

    def to_dict(self) -> dict[str, Any]:
        return super().to_dict() | {
            "to_play": self.to_play,
            "verdict": self.verdict,
            "move": self.move and str(self.move),
            "line": [str(point or "pass") for point in self.line],
            "ko_favours": self.ko_favours,
            "firm": self.firm,
        }

    def _unknown(self, deed: str) -> str:
        mover = self.to_play.title()
        return f"Unknown: the budget ran out before finding whether {mover} can {deed}."

    def _diagram(self) -> Diagram:
        return self._drawing(notes_on(self), line=self._plays(), numbered=True)


def notes_on(reading: OneWay) -> list[str]:
    notes = []
    if reading.line:
        moves = " ".join(str(point or "pass") for point in reading.line)
        notes.append(f"Main line, {reading.to_play.title()} first: {moves}.")
    if reading.ko_favours:
        notes.append(f"Without ko threats, {reading.ko_favours.title()} wins the ko.")
    if not reading.firm and reading.verdict != "unknown":
        notes.append(ESTIMATE)
    return notes
