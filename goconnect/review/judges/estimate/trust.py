"""The estimate's last word on a piece of advice, from the networks' outputs and the reader's."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from math import asinh, log, sinh
from typing import NamedTuple

import numpy as np

from ....base.colours import EMPTY
from ...facts.stake import Stake
from ...facts.turns import Turn
from ..judge import Trust
from .network import WEIGHTS, Output
from .planes import Array

_SURE, _CLEAR = -0.9, 3.2  # the least logit for a loss of ten points, with stones and without
_FOR_SIZE = 0.2  # by which that falls, for each factor of e in the loss
_CLEAR_LOSS = 8  # the least, in points, without stones
# With stones it goes by the game's mean loss: a strong player may be right to leave a small fight.
_MEAN_LOSSES, _LEAST_LOSSES = (1.2, 1.8), (5, 3)
_MOST_SIZE = 4  # of asinh(loss / 4)


class Grounds(NamedTuple):
    """What the networks say of one move and a better one. Ownership is the mover's."""

    turn: Turn
    better: int
    output: Output  # of the large network, for this move alone
    if_better: Array  # the ownership after each of the two moves
    if_played: Array
    final: Array  # and at the end of the game

    @property
    def change(self) -> Array:
        """Of the ownership, from the better move to the one played, by both networks."""
        change: Array = 0.8 * self.output.change + 0.45 * (self.if_played - self.if_better)
        return change


def signs_of(grounds: Grounds, stake: Stake | None) -> list[float]:
    """Return what the fitted weights are applied to."""
    return [1, *_of_the_moves(grounds), *(_of_the_stones(grounds, stake) if stake else ())]


def _odds(chance: float) -> float:
    return log((chance + 0.01) / (1.01 - chance))


def _of_the_moves(grounds: Grounds) -> Iterator[float]:
    turn, better, output, *_ = grounds
    played, grid = better if turn.point is None else turn.point, turn.position.grid
    yield from (_odds(each[better]) for each in (output.good, output.costly, output.fatal))
    yield from (_odds(output.policy[point]) for point in (better, played))
    yield from (_odds(output.good[played]), _odds(output.reply[better]))
    yield from (asinh(points / 4) for points in (output.loss[better], float(output.lost)))
    yield from (
        asinh(each.sum() / 5) for each in (grounds.if_better - grounds.if_played, output.change)
    )
    yield from (grid.lines(better, played) <= 2, len(grid.points) < 250)
    yield 1 - turn.position.cells.count(EMPTY) / len(grid.points)


def _of_the_stones(grounds: Grounds, stake: Stake) -> Iterator[float]:
    (grid, cells, _), stones = grounds.turn.position, list(stake.stones)
    sign = 1 if cells[stones[0]] == grounds.turn.colour else -1
    tables = grounds.output.ownership, grounds.if_better, grounds.if_played, grounds.final
    before, if_better, if_played, final = (float(table[stones].mean()) for table in tables)
    fall = -float(grounds.output.change[stones].mean())
    yield from (sign, log(len(stones)), stake.share, stake.is_group)
    yield from (fall, min(fall, 0.5), if_better - if_played, min(if_better - if_played, 0.5))
    yield from (before, abs(before), sign * before, if_better, sign * if_better, final)
    yield from (sign * final, abs(final - before))
    yield from (stake.turns, stake.rise, min(stake.rise, 0.2), stake.saved.danger)
    yield min(min(grid.steps(grounds.better, stone) for stone in stones), 5)


@cache
def _weights() -> dict[str, Array]:
    with np.load(WEIGHTS / "trust.npz") as file:
        return dict(file)


def trust_in(grounds: Grounds, stake: Stake | None, mean_loss: float) -> Trust:
    """With stones, the chance is that of being right in move and reason; without, of gaining."""
    weights = _weights()["with_stones" if stake else "without"]
    odds, size = (np.array(signs_of(grounds, stake)) @ weights).tolist()
    loss = 4 * sinh(min(size, _MOST_SIZE))
    if loss < (np.interp(mean_loss, _MEAN_LOSSES, _LEAST_LOSSES) if stake else _CLEAR_LOSS):
        return Trust(-1, loss)
    return Trust(odds + _FOR_SIZE * log(loss / 10) - (_SURE if stake else _CLEAR), loss)
