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
    """As it starts, it runs the large network on every position.

    It looks at the most promising again, upside down, since the mean of two is less noisy.
    """

    def __init__(
        self, record: Record, turns: Sequence[Turn], view: GameView, progress: Progress
    ) -> None:
        self._turns, self._view, self._komi = turns, view, assumed_komi(record)
        self._opening = record.played[_OPENING - 1]
        self._owners = owners_in(view.positions, view.movers)
        self._grounds: dict[tuple[int, int], Grounds] = {}
        owners, count = view.turned(self._owners), len(view.positions)

        def outputs(rows: Array, *, upside_down: bool = False) -> Array:
            inputs = inputs_of(view.course, owners, rows.tolist())
            return view.outputs("large", inputs, upside_down=upside_down)

        parts = []
        for rows in np.split(np.arange(count), range(_CHUNK, count, _CHUNK)):
            progress(rows[0] / count, int(rows[0]) + 1)
            parts.append(outputs(rows))
        raw = np.concatenate(parts)
        again = np.argsort(-self._promise(Output.of(raw)).max(1), kind="stable")[:_CHUNK]
        raw[again] = (raw[again] + outputs(again, upside_down=True)) / 2
        self._output = Output.of(raw)

    def _promise(self, output: Output) -> Array:
        """Return, for each move and point, about the chance that advice to play there is sound."""
        promise: Array = output.good * (output.costly + 2 * output.fatal) / 3
        promise[: self._opening] = promise[-1] = 0
        promise[self._view.boards != 0] = 0
        return promise

    def lead(self) -> list[float]:
        lead: list[float] = lead_of(self._view, self._output, self._komi).tolist()
        return lead

    def judgements(self, colours: Sequence[int]) -> list[Judgement]:
        """Return the likeliest to be sound first."""
        output, promise = self._output, self._promise(self._output)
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
        return trust_in(self.grounds(judgement), stake, float(self._output.lost[:-1].mean()))

    def confirm(self, judgements: Sequence[Judgement]) -> list[Judgement | None]:
        """There is no closer look to take."""
        return list(judgements)

    def final_ownership(self) -> list[float]:
        owned: list[float] = self._final().tolist()
        return owned

    def _final(self) -> Array:
        final: Array = self._owners[-1]
        return final
