"""What the large network is told besides the planes: how the estimated ownership runs over time."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ....board.position import Position
from ....solvers.reading.ownership import ownership
from .planes import PLANES, Array, Course, as_bytes, planes_of

OUTLOOK = 14  # signed bytes for each point
_LATER = (2, 6, 24)  # moves after which the ownership is looked at again
_AROUND = 3  # moves on either side of a turn, over which the swing is taken


def owners_in(positions: Sequence[Position], movers: Sequence[int]) -> Array:
    """Return Black's ownership [positions, points], each with that side to play."""
    found = np.array([ownership(*each) for each in zip(positions, movers, strict=True)], np.float32)
    return found * np.frombuffer(bytes(movers), np.int8)[:, None]


def inputs_of(course: Course, owners: Array, turns: Sequence[int]) -> Array:
    """Return the bytes of `planes_of`, and then those of the outlook, for each point."""
    turn, owners = np.asarray(turns), owners[: len(course.boards)].reshape(course.boards.shape)
    inputs = np.zeros((len(turn), *owners.shape[1:], PLANES // 8 + OUTLOOK), np.uint8)
    inputs[..., : PLANES // 8] = planes_of(course, turns)
    for number, values in enumerate(_outlook(course, owners, turn), PLANES // 8):
        inputs[..., number] = as_bytes(values)
    return inputs


def _outlook(course: Course, owners: Array, turn: Array) -> Iterator[Array]:
    """Each is as the side to move sees it."""
    last, mover = len(owners) - 1, course.movers[turn][:, None, None]

    def after(moves: int) -> Array:
        owned: Array = owners[(turn + moves).clip(0, last)] * mover
        return owned

    board, now = course.boards[turn] * mover, after(0)
    change = after(1) - now
    yield from (now, now * board, 3 * change, 2 * change * np.abs(board), 2 * (now - after(-1)))
    yield from (after(moves) - now for moves in _LATER)
    yield from (after(last), after(last) * board)
    # While both players leave a fight open, its ownership swings toward whoever is to move.
    falls = -np.diff(owners, axis=0, append=owners[-1:]) * course.movers[:, None, None]
    swing = falls[(turn[:, None] + np.arange(-_AROUND, _AROUND + 1)).clip(0, last)].sum(1)
    yield from (swing, swing * np.abs(board))
    yield change.sum((1, 2), keepdims=True) / 12
    yield np.array(2 - np.sqrt(now[0].size) / 9.5)  # how small the board is
