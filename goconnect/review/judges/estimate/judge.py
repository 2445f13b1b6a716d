"""The networks as the judge of one game."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal

import numpy as np

from ....base.colours import BLACK, opponent
from ....board.position import Position
from ....board.symmetries import symmetries
from ....sgf.record import Record
from ....solvers.reading.ownership import ownership
from ...facts.players import has_a_professional
from ...facts.turns import Turn
from ..judge import Judgement
from .network import Output, network
from .planes import Array, Course, planes_of

SURE = 0.47  # the chance of being sound from which a judgement is given
_DOUBTED = 1  # the gain in points, by the estimate of ownership, at which that chance is halved

_JUDGED = 0.3  # the share of the moves that the scan passes on to the large network
_FEWEST_JUDGED, _MOST_JUDGED = 24, 75
_OPENING = 8  # moves in which no link is at stake yet


def lacks_skill(record: Record) -> Literal["size", "professional", "short"] | None:
    """Return what makes this a game on which the estimate has been found too poor, if anything."""
    if (record.grid.cols, record.grid.rows) != (19, 19):
        return "size"
    if has_a_professional(record):
        return "professional"
    return "short" if len(record.played) <= _OPENING else None


def _ownership(position: Position, turn: Turn) -> Array:
    """Return the ownership for the turn's player, in a position after a move of his."""
    return -np.array(ownership(position, opponent(turn.colour)))


class EstimateJudge:
    """The game is first turned to one standard orientation, so no estimate depends on that."""

    def __init__(self, turns: Sequence[Turn], played: Sequence[int]) -> None:
        """`played` has the numbers of the moves that count as play."""
        self._opening = played[_OPENING - 1] if len(played) > _OPENING else len(turns)
        self._turns, last = turns, turns[-1].next_position
        points = [turn.point for turn in turns]
        turned = min(
            symmetries(last.grid),
            key=lambda each: [-1 if point is None else each.image[point] for point in points],
        )
        self._image = np.array(turned.image)
        cells = b"".join([*(turn.position.cells for turn in turns), last.cells])
        self._boards = np.frombuffer(cells, np.int8).reshape(len(turns) + 1, -1)
        movers = bytes([*(turn.colour for turn in turns), opponent(turns[-1].colour)])
        self._course = Course(
            self._boards[:, turned.origin].reshape(-1, turned.grid.rows, turned.grid.cols),
            np.frombuffer(movers, np.int8),
            np.array([-1 if point is None else turned.image[point] for point in points]),
        )

    def judgements(self, colours: Sequence[int]) -> list[Judgement]:
        """Return the judgements that are likely to be sound, the likeliest first."""
        if len(self._turns) <= self._opening:
            return []
        turns, outputs = self._judged()
        output = self._output(outputs)
        chances = self._chances(turns, output)
        found, played = [], dict[int, Array]()
        for row, point in np.argwhere(chances >= SURE).tolist():
            turn = self._turns[turns[row]]
            improved, fault = turn.position.play(turn.colour, point)
            if turn.colour in colours and not fault:
                if row not in played:
                    played[row] = _ownership(turn.next_position, turn)
                change = played[row] - _ownership(improved, turn)
                agrees = (1 + np.tanh((-change.sum() - _DOUBTED) / 4)) / 2
                loss, chance = float(output.loss[row, point]), float(chances[row, point] * agrees)
                found.append(Judgement(turn, point, loss, change.tolist(), chance))
        return sorted((each for each in found if each.chance >= SURE), key=lambda j: -j.chance)

    def confirm(self, judgements: Sequence[Judgement]) -> list[Judgement | None]:
        """The large network has judged them already."""
        return list(judgements)

    def _judged(self) -> tuple[Array, Array]:
        """Return the turns that look worst in a scan, and the large network's outputs for them."""
        turns = np.arange(self._opening, len(self._turns))
        planes = planes_of(self._course, turns.tolist())
        scan = self._chances(turns, self._output(network("small")(planes))).max(1)
        count = min(max(int(_JUDGED * len(turns)), _FEWEST_JUDGED), _MOST_JUDGED)
        kept = np.argsort(-scan, kind="stable")[:count]
        return turns[kept], network("large")(planes[kept])

    def worth(self, turns: Sequence[Turn]) -> list[tuple[float, float]]:
        """Return, for each move, the points that hung on its place, and how obvious it was.

        The network is shown the game only up to the move, and estimates the loss by playing
        elsewhere. A point that was no good move has little hanging on it.
        """
        if not turns:
            return []
        planes = planes_of(self._course, [turn.number - 1 for turn in turns], blind=True)
        output = self._output(network("small")(planes))
        at = np.arange(len(turns)), [turn.point or 0 for turn in turns]
        points = output.loss[at].clip(0) * np.sqrt(output.good[at])
        return list(zip(points.tolist(), output.policy[at].tolist(), strict=True))

    def final_ownership(self) -> list[float]:
        """Return whose each point is at the end: 1 is Black's, and -1 is White's."""
        last = self._turns[-1]
        owner: list[float] = (
            _ownership(last.next_position, last) * (1 if last.colour == BLACK else -1)
        ).tolist()
        return owner

    def _output(self, outputs: Array) -> Output:
        """The points are numbered as in the game again."""
        return Output.of(outputs.reshape(*outputs.shape[:2], -1)[..., self._image])

    def _chances(self, turns: Array, output: Output) -> Array:
        """Return the chance that advice to play each point would be sound."""
        free = (self._boards[turns] == 0) & (self._image != self._course.points[turns, None])
        chances: Array = output.good * output.costly * free
        return chances
