"""The networks as the judge of one game."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal

import numpy as np

from ....base.colours import opponent
from ....sgf.conditions import assumed_komi
from ....sgf.record import Record
from ....solvers.reading.ownership import ownership
from ...facts.players import has_a_professional
from ...facts.progress import Progress
from ...facts.stake import Stake
from ...facts.turns import Turn
from ..judge import Judgement, Trust
from .lead import lead_of
from .network import Output
from .outlook import inputs_of, owners_in
from .planes import Array
from .trust import Grounds, trust_in
from .view import GameView

_SIDES = range(7, 26)  # of the boards that are judged
_OPENING = 8  # moves in which nothing is at stake yet
_CHUNK = 64  # positions whose inputs are made at once
_LEAST_PROMISE = 0.03  # of a point, as the chance that it is good and the move played costly
_MOST_JUDGED, _MOST_FOR_A_MOVE = 70, 2


def lacks_skill(record: Record) -> Literal["size", "professional", "short"] | None:
    """Return what makes this a game on which the estimate is too poor, if anything."""
    if record.grid.cols not in _SIDES or record.grid.rows not in _SIDES:
        return "size"
    if has_a_professional(record):
        return "professional"
    return "short" if len(record.played) <= _OPENING else None


class EstimateJudge:
    """It runs the large network on every position as it starts."""

    def __init__(
        self, record: Record, turns: Sequence[Turn], view: GameView, progress: Progress
    ) -> None:
        self._turns, self._view, self._komi = turns, view, assumed_komi(record)
        self._opening = record.played[_OPENING - 1]
        self._owners = owners_in(view.positions, view.movers)
        self._grounds: dict[tuple[int, int], Grounds] = {}
        owners, count, parts = view.turned(self._owners), len(view.positions), []
        for first in range(0, count, _CHUNK):
            progress(first / count, first + 1)
            inputs = inputs_of(view.course, owners, range(first, min(first + _CHUNK, count)))
            parts.append(Output.of(view.outputs("large", inputs)))
        self._output = Output(*map(np.concatenate, zip(*parts, strict=True)))

    def lead(self) -> list[float]:
        lead: list[float] = lead_of(self._view, self._output, self._komi).tolist()
        return lead

    def judgements(self, colours: Sequence[int]) -> list[Judgement]:
        """Return the likeliest to be sound first."""
        output = self._output
        promise = output.good * (output.costly + 2 * output.fatal) / 3 * (self._view.boards == 0)
        promise[: self._opening] = 0
        places = [
            (-promise[row, point] * (4 + output.loss[row, point]), row, point)
            for row, turn in enumerate(self._turns)
            for point in np.argsort(-promise[row], kind="stable")[:_MOST_FOR_A_MOVE].tolist()
            if promise[row, point] > _LEAST_PROMISE and point != turn.point
        ]
        found = (
            self._judgement(self._turns[row], point)
            for _, row, point in sorted(places)[:_MOST_JUDGED]
            if self._turns[row].colour in colours
        )
        return [judgement for judgement in found if judgement]

    def _judgement(self, turn: Turn, point: int) -> Judgement | None:
        improved, fault = turn.position.play(turn.colour, point)
        if fault:
            return None
        row, sign = turn.number - 1, self._view.course.movers[turn.number - 1]
        output = Output(*(part[row] for part in self._output))
        grounds = self._grounds[row, point] = Grounds(
            turn,
            point,
            output,
            -np.array(ownership(improved, opponent(turn.colour))),
            self._owners[row + 1] * sign,
            self._final() * sign,
        )
        free = self._view.boards[row + 1] == 0
        reply, loss = int((output.reply * free).argmax()), float(output.loss[point])
        return Judgement(turn, point, loss, grounds.change.tolist(), reply)

    def grounds(self, judgement: Judgement) -> Grounds:
        return self._grounds[judgement.turn.number - 1, judgement.better]

    def trust(self, judgement: Judgement, stake: Stake | None) -> Trust:
        return trust_in(self.grounds(judgement), stake)

    def confirm(self, judgements: Sequence[Judgement]) -> list[Judgement | None]:
        """There is no closer look to take."""
        return list(judgements)

    def final_ownership(self) -> list[float]:
        owned: list[float] = self._final().tolist()
        return owned

    def _final(self) -> Array:
        final: Array = self._owners[-1]
        return final
