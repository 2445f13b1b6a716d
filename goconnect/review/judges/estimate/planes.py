"""What the network is told about each move of a game: the position, and what came after it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

PLANES = 80
PLAYED = 34  # the plane that marks the move played
UNIT = 64  # what a signed byte after the planes' bits has for 1
NEW = 12  # moves for which a stone counts as new; no input looks back further
_NEVER = 1 << 14  # moves until something that does not happen


class Course(NamedTuple):
    """A game as arrays. A cell is +1 for Black and -1 for White, and so is a mover."""

    boards: Array  # [moves + 1, rows, cols]: before each move, and after the last
    movers: Array  # [moves + 1]
    points: Array  # [moves]: where each move was played, or -1 for a pass

    def until(self, end: int) -> Course:
        """Return the game as if it had stopped after that many moves."""
        return Course(self.boards[: end + 1], self.movers[: end + 1], self.points[:end])


def planes_of(course: Course, turns: Sequence[int], *, blind: bool = False) -> Array:
    """Return bits [turns, rows, cols, PLANES / 8], as seen by the side to move.

    A turn is the number of moves before it. The last one has no move and no hindsight, and if
    `blind`, each is shown as if it were the last.
    """
    turn = np.asarray(turns)
    end = turn if blind else np.array([len(course.points)])
    board = course.boards[turn] * course.movers[turn][:, None, None]
    packed = np.zeros((PLANES // 8, *board.shape), np.uint8)
    parts = _position(board), _moves(course, turn, end, board), _hindsight(course, turn, end, board)
    for number, plane in enumerate(plane for part in parts for plane in part):
        packed[number // 8] |= plane.view(np.uint8) << np.uint8(7 - number % 8)
    return np.ascontiguousarray(np.moveaxis(packed, 0, -1))


def unpacked(inputs: Array) -> Array:
    """Return the planes as numbers, and then any signed bytes that follow their bits."""
    bits = np.unpackbits(np.ascontiguousarray(inputs[..., : PLANES // 8]))
    values = inputs[..., PLANES // 8 :].view(np.int8) / np.float32(UNIT)
    return np.concatenate([bits.reshape(*inputs.shape[:-1], -1), values], -1, dtype=np.float32)


def as_bytes(values: Array) -> Array:
    """Return numbers between -2 and 2 as they follow the planes' bits."""
    signed: Array = np.rint(UNIT * values).clip(-127, 127).astype(np.int8)
    return signed.view(np.uint8)


def _around(values: Array, outside: int) -> list[Array]:
    """Return the values of each point's four neighbours."""
    wide = np.full((len(values), values.shape[1] + 2, values.shape[2] + 2), outside, values.dtype)
    wide[:, 1:-1, 1:-1] = values
    return [wide[:, :-2, 1:-1], wide[:, 2:, 1:-1], wide[:, 1:-1, :-2], wide[:, 1:-1, 2:]]


def _labels(board: Array) -> Array:
    """Return one number for each chain, and for each region of empty points."""
    labels = np.arange(board.size, dtype=np.int32).reshape(board.shape)
    same = [near == board for near in _around(board, 2)]
    while True:
        least = labels
        for near, alike in zip(_around(labels, 0), same, strict=True):
            least = np.where(alike, np.minimum(least, near), least)
        if np.array_equal(least, labels):
            return labels
        labels = least.reshape(-1)[least]
        labels = labels.reshape(-1)[labels]


class _Chains:
    """The size and the liberties of the chain at each point, and the chains beside empty ones."""

    def __init__(self, board: Array) -> None:
        self.labels = labels = _labels(board)
        self.colours = _around(board, 2)
        self.near = near = _around(labels, -1)
        self.beside = []  # for each direction: the empty points that first meet a chain there
        for side, colour in enumerate(self.colours):
            first = (board == 0) & (np.abs(colour) == 1)
            for earlier in near[:side]:
                first &= earlier != near[side]
            self.beside.append(first)
        touches = np.concatenate([n[first] for n, first in zip(near, self.beside, strict=True)])
        self.liberties = np.bincount(touches, minlength=board.size).astype(np.int16)[labels]
        self.size = np.bincount(labels.reshape(-1)).astype(np.int16)[labels]


def _position(board: Array) -> Iterator[Array]:
    chains, empty = _Chains(board), board == 0
    yield empty
    for size in (2, 4, 8):
        yield ~empty & (chains.size >= size)
    rows, cols = (np.minimum(np.arange(n), np.arange(n)[::-1]) for n in board.shape[1:])
    for line in range(4):
        yield np.minimum.outer(rows, cols) == line
    sides = list(zip(chains.beside, chains.colours, _around(chains.liberties, 0), strict=True))
    room = np.sum([colour == 0 for colour in chains.colours], 0, np.int16)
    for own in (1, -1):
        for liberties in range(1, 6):
            yield (board == own) & (np.minimum(chains.liberties, 5) == liberties)
        joins, after, takes = np.zeros_like(room), room.copy(), np.zeros_like(empty)
        for first, colour, free in sides:
            joined = first & (colour == own)
            joins += joined
            after += joined * (free - 1)  # too many where chains share a liberty
            takes |= first & (colour == -own) & (free == 1)
        yield from (joins >= 2, takes, empty & (after <= 1), empty & (after == 2))
    fullness = (~empty).mean((1, 2), keepdims=True)
    for share in (0.1, 0.25, 0.4, 0.55):
        yield fullness >= share


def _moves(course: Course, turn: Array, end: Array, board: Array) -> Iterator[Array]:
    """The moves from four before the turn to six after it, and how near they lie to each other."""
    places = np.arange(board[0].size).reshape(board.shape[1:])
    points = np.concatenate([[-1] * 4, course.points, [-1] * 7]).astype(int)
    moves = {
        later: np.where(turn + later < end, points[turn + 4 + later], -1)[:, None, None]
        for later in range(-4, 7)
    }

    def steps(one: Array, other: Array) -> Array:
        (row, col), (far_row, far_col) = (np.divmod(p, board.shape[2]) for p in (one, other))
        apart = np.maximum(np.abs(row - far_row), np.abs(col - far_col))
        return np.where((one < 0) | (other < 0), _NEVER, apart)

    for move in moves.values():
        yield places == move
    away = steps(moves[0], places)
    yield from (away <= 2, away <= 4, moves[0] < 0)
    yield from (steps(moves[0], moves[later]) <= 2 for later in (-1, 1))
    yield (course.boards[np.maximum(turn - 1, 0)] != 0) & (board == 0)  # just captured
    yield (course.boards[np.maximum(turn - NEW, 0)] == 0) & (board != 0)
    yield course.movers[turn][:, None, None] < 0


def _hindsight(course: Course, turn: Array, end: Array, board: Array) -> Iterator[Array]:
    """When each point next changes and to what, and the board at the end."""
    boards, last, mover = course.boards, len(course.points), course.movers[turn][:, None, None]
    times = np.full(boards.shape, _NEVER + last, np.int32)
    times[:-1] = np.where(
        boards[1:] != boards[:-1], np.arange(1, last + 1)[:, None, None], times[1:]
    )
    when = np.minimum.accumulate(times[::-1])[::-1][turn]
    becomes = np.take_along_axis(boards, np.minimum(when, last), 0) * mover
    wait = np.where(when <= end[:, None, None], when - turn[:, None, None], _NEVER)
    for colour, waits in ((1, (12, 30, 80)), (-1, (12, 30, 80)), (0, (2, 8, 30))):
        for most in (*waits, _NEVER - 1):
            yield (becomes == colour) & (wait <= most)
    for most in (0, 2, 8, 30, 80):
        yield (end - turn)[:, None, None] <= most
    yield from _outcome(boards[end], mover)
    yield (board != 0) & (boards[np.minimum(turn + 16, end)] * mover == -board)


def _outcome(final: Array, mover: Array) -> Iterator[Array]:
    chains, stones = _Chains(final), final != 0
    influence = final.astype(np.float32)
    for _ in range(8):
        influence = 0.25 * final + 0.2 * np.sum(_around(influence, 0), 0)
    touched = {}
    for colour in (1, -1):
        meets = np.any([near == colour for near in chains.colours], 0) & ~stones
        touched[colour] = np.bincount(chains.labels[meets], minlength=final.size)[chains.labels] > 0
    territory = touched[1].astype(np.int8) - touched[-1]
    for own in (mover, -mover):
        yield from (final == own, territory == own, influence * own > 0.05, influence * own > 0.4)
    yield from (stones & (chains.liberties <= most) for most in (1, 3))
    yield from (stones & (chains.size >= least) for least in (5, 14))
