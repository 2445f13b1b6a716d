"""All that the networks say of one move and a better one."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ....base.colours import opponent
from ...facts.turns import Turn
from .close_up import CloseUp
from .network import network
from .planes import Array
from .survey import Survey


class Comparison(NamedTuple):
    """What the close-up network says. Tables are for the whole board, as the mover sees it."""

    if_better: Array  # the ownership after each of the two moves
    if_played: Array
    change: Array  # of that, from the better move to the one played
    shifts: Array  # the logit that the owner of a point turns on the choice
    right: Array  # the logit that it does, and that the better move gains
    gains: float  # logits
    harms: float
    size: float  # asinh(gain / 4)
    replies: tuple[int, int]  # the opponent's likeliest, after each of the two moves


def compared(close_ups: Sequence[CloseUp]) -> list[Comparison]:
    """The network also looks at each upside down, since the mean of two is less noisy."""
    if not close_ups:
        return []
    inputs, run = np.array([each.inputs for each in close_ups]), network("close_up")
    outputs = (run(inputs) + run(inputs[:, ::-1, ::-1])[..., ::-1, ::-1]) / 2
    return list(map(_comparison, close_ups, outputs.reshape(*outputs.shape[:2], -1)))


def _comparison(near: CloseUp, heads: Array) -> Comparison:
    """training/close_up/losses.py lists the heads. Outside the close-up the others are believed."""
    output, branches, points = near.look.output, near.branches, near.points.ravel()

    def table(inside: Array, outside: Array | float) -> Array:
        values = np.full(len(output.change), outside, np.float32)
        values[points] = inside
        return values

    change = 0.6 * output.change + 0.35 * (branches.played - branches.better)
    odds = -3.5 - 5 * change
    gains, harms, size = heads[7:10].mean(1).tolist()
    one, other = (
        int(points[np.where(np.frombuffer(after.cells, np.int8)[points], -np.inf, head).argmax()])
        for head, after in zip(heads, near.positions, strict=False)
    )
    return Comparison(
        table(np.tanh(heads[2] / 2), output.ownership),
        table(np.tanh(heads[3] / 2), output.ownership + change),
        table(heads[4] / 4, change),
        table(heads[5], odds),
        table(heads[6], odds - 0.5),
        gains,
        harms,
        size,
        (one, other),
    )


class Grounds(NamedTuple):
    """Ownership is the mover's."""

    turn: Turn
    near: CloseUp
    comparison: Comparison
    lookahead: tuple[Array, ...]  # see `lookahead`
    hindsight: tuple[Array, ...]  # the ownership at several later times of the game
    carelessness: float  # of the players, see strength.py


def lookahead(survey: Survey, near: CloseUp, comparison: Comparison) -> tuple[Array, ...]:
    """Return the ownership after each move and its answer, and after the move played and none."""
    turn = survey.view.turns[near.look.row]
    enemy = opponent(turn.colour)
    lines = zip((*near.positions, turn.next_position), (*comparison.replies, None), strict=True)
    return tuple(survey.ownership(p.play(enemy, at)[0], turn.colour) for p, at in lines)
