"""A game as the networks see it: in one standard orientation, so no estimate depends on that."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ....base.colours import opponent
from ....board.position import Position
from ....board.symmetries import symmetries
from ...facts.turns import Turn
from .network import HEADS, Output, network
from .planes import Array, Course, planes_of


class GameView:
    def __init__(self, turns: Sequence[Turn]) -> None:
        self.turns = turns
        self.positions = [*(turn.position for turn in turns), turns[-1].next_position]
        self.movers = [*(turn.colour for turn in turns), opponent(turns[-1].colour)]
        points = [turn.point for turn in turns]
        turned = min(
            symmetries(self.positions[0].grid),
            key=lambda each: [-1 if point is None else each.image[point] for point in points],
        )
        self._image, self._origin = np.array(turned.image), np.array(turned.origin)
        self._shape = turned.grid.rows, turned.grid.cols
        self.boards = _boards_of(self.positions)
        self.course = self.course_of(self.positions, self.movers, points)

    def course_of(
        self, positions: Sequence[Position], movers: Sequence[int], points: Sequence[int | None]
    ) -> Course:
        """Return some moves on this game's board, turned as the game is."""
        return Course(
            self.turned(_boards_of(positions)).reshape(-1, *self._shape),
            np.frombuffer(bytes(movers), np.int8),
            np.array([-1 if point is None else self._image[point] for point in points]),
        )

    def turned(self, tables: Array) -> Array:
        """Return tables [n, points] with their points as the networks number them."""
        return tables[:, self._origin]

    def window(self, point: int, lines: int) -> tuple[tuple[slice, ...], Array]:
        """Return the square around a point, moved onto the board: its slices, and its points."""
        shape = self._shape
        centre = zip(divmod(int(self._image[point]), shape[1]), shape, strict=True)
        starts = (max(min(at - lines // 2, side - lines), 0) for at, side in centre)
        window = tuple(slice(start, start + lines) for start in starts)
        return window, self._origin.reshape(shape)[window]

    def outputs(self, name: str, inputs: Array) -> Array:
        """Run a network. The points of its raw outputs are numbered as in the game again."""
        return network(name)(inputs)[:, :HEADS].reshape(len(inputs), HEADS, -1)[..., self._image]

    def worth(self, turns: Sequence[Turn]) -> list[tuple[float, float]]:
        """Return, for each move, the points that hung on its place, and how obvious it was.

        The small network is shown the game only up to the move, and estimates the loss by playing
        elsewhere. A point that was no good move has little hanging on it.
        """
        if not turns:
            return []
        planes = planes_of(self.course, [turn.number - 1 for turn in turns], blind=True)
        output = Output.of(self.outputs("small", planes))
        at = np.arange(len(turns)), [turn.point or 0 for turn in turns]
        points = output.loss[at].clip(0) * np.sqrt(output.good[at])
        return list(zip(points.tolist(), output.policy[at].tolist(), strict=True))


def _boards_of(positions: Sequence[Position]) -> Array:
    cells = b"".join(position.cells for position in positions)
    return np.frombuffer(cells, np.int8).reshape(len(positions), -1)
