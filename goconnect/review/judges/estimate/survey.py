"""The large network's look at a game's moves, each on the whole board."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ....board.position import Position
from ....solvers.reading.ownership import ownership
from .network import Output
from .outlook import inputs_of, owners_in
from .planes import Array
from .skill import OPENING
from .view import GameView

_LEAST_PROMISE = 0.03  # of a point, as the chance that it is good and the move played costly
_MOST_FOR_A_MOVE = 3


class Look(NamedTuple):
    """At one position."""

    row: int  # the number of moves before it
    inputs: Array
    output: Output

    @property
    def promise(self) -> Array:
        """For each point, about the chance that advice to play there is sound."""
        promise: Array = self.output.good * (self.output.costly + 2 * self.output.fatal) / 3
        return promise


class Survey:
    def __init__(self, view: GameView) -> None:
        self.view = view
        self.owners = owners_in(view.positions, view.movers)  # Black's, in every position
        self._turned = view.turned(self.owners)
        for_the_mover = self.owners * view.course.movers[:, None]
        self._known = dict(
            zip(zip(view.positions, view.movers, strict=True), for_the_mover, strict=True)
        )

    def ownership(self, position: Position, to_play: int) -> Array:
        """Return the estimate without search, for the side to play. None is made twice."""
        if (position, to_play) not in self._known:
            self._known[position, to_play] = np.array(ownership(position, to_play), np.float32)
        owned: Array = self._known[position, to_play]
        return owned

    def looks(self, rows: list[int]) -> list[Look]:
        inputs = inputs_of(self.view.course, self._turned, rows)
        output = Output.of(self.view.outputs("large", inputs))
        return [
            Look(row, inputs[at], Output(*(part[at] for part in output)))
            for at, row in enumerate(rows)
        ]

    def candidates(self, look: Look) -> Iterator[tuple[float, int]]:
        """Yield the legal points that may be much better than the move played, with a weight."""
        view, row = self.view, look.row
        if not OPENING <= row < len(view.turns):
            return
        turn, promise = view.turns[row], look.promise * (view.boards[row] == 0)
        for point in np.argsort(-promise, kind="stable")[:_MOST_FOR_A_MOVE].tolist():
            is_new = promise[point] > _LEAST_PROMISE and point != turn.point
            if is_new and not turn.position.play(turn.colour, point)[1]:
                yield float(promise[point] * (4 + look.output.loss[point])), point
