"""The numbers from which the trust in a piece of advice is fitted."""

from __future__ import annotations

from collections.abc import Iterator
from math import asinh, log

import numpy as np

from ....base.colours import EMPTY
from ...facts.stake import Stake
from .grounds import Grounds
from .planes import Array


def signs_of(grounds: Grounds, stake: Stake | None) -> list[float]:
    signs = [1, *_of_the_moves(grounds)]
    if stake:
        signs += (*_of_the_stones(grounds, stake), *_of_their_owner(grounds, stake))
    return list(map(float, signs))


def _odds(chance: float) -> float:
    return log((chance + 0.01) / (1.01 - chance))


def _of_the_moves(grounds: Grounds) -> Iterator[float]:
    turn, near, comparison, (answered, refuted, _), _, carelessness = grounds
    better, output, branches = near.better, near.look.output, near.branches
    grid = turn.position.grid
    played = better if turn.point is None else turn.point
    yield from (_odds(each[better]) for each in (output.good, output.costly, output.fatal))
    yield from (_odds(output.policy[point]) for point in (better, played))
    yield from (_odds(output.good[played]), _odds(output.reply[better]))
    yield from (asinh(points / 4) for points in (output.loss[better], float(output.lost)))
    falls = branches.better - branches.played, answered - refuted, output.change, comparison.change
    yield from (asinh(each.sum() / 5) for each in falls)
    yield from (comparison.gains, comparison.harms, comparison.size)
    yield from (grid.lines(better, played) <= 2, len(grid.points) < 250)
    yield 1 - turn.position.cells.count(EMPTY) / len(grid.points)
    yield carelessness


def _of_the_stones(grounds: Grounds, stake: Stake) -> Iterator[float]:
    (grid, cells, _), near, stones = grounds.turn.position, grounds.near, stake.stones
    yield from (cells[stones[0]] == grounds.turn.colour, log(len(stones)), len(stones) == 1)
    yield from (stake.share, stake.is_group, stake.turns)
    yield from (stake.rise, min(stake.rise, 0.2), stake.saved.danger)
    yield from (after.cells[stones[0]] == EMPTY for after in near.positions)
    yield float(np.isin(stones, near.points).mean())
    for point in (near.better, *grounds.comparison.replies):
        yield min(5, *(grid.steps(point, stone) for stone in stones))


def _of_their_owner(grounds: Grounds, stake: Stake) -> Iterator[float]:
    turn, near, comparison, lookahead, hindsight, _ = grounds
    stones, output = list(stake.stones), near.look.output
    sign = 1 if turn.position.cells[stones[0]] == turn.colour else -1

    def mean(table: Array) -> float:
        return float(table[stones].mean())

    yield from map(mean, (comparison.shifts, comparison.right))
    falls = near.branches.played - near.branches.better, lookahead[1] - lookahead[0]
    for fall in (output.change, comparison.change, *falls):
        yield from (mean(fall), max(mean(fall), -0.5))
    before = output.ownership
    for owned in (before, comparison.if_better, comparison.if_played, hindsight[-1]):
        yield from (mean(owned), sign * mean(owned), abs(mean(owned)))
    yield from map(mean, (*near.branches[:2], *near.branches[3:], *lookahead[::2], *hindsight[:-1]))
    yield abs(mean(hindsight[-1]) - mean(before))
