"""Fights of the reader against itself, and what the network should learn from each position."""

import random
from typing import NamedTuple

import numpy as np

from goconnect.base.colours import BLACK, WHITE
from goconnect.base.kernels import native

from .starts import draw_link

TRAITS = 128
SIDES = (
    6,
    7,
    8,
    9,
    10,
    11,
    12,
    13,
    15,
    17,
    19,
)  # a sample is padded to these, so that like ones make a batch
DECAY = 0.995  # as in the search
HINDSIGHT = 0.7  # the share of a position's target that comes from the next position's
LONGEST = 50


class Look(NamedTuple):
    """What `native.examine` returns. Values are the owner's chance."""

    own: float
    value: float
    decided: bool
    best: int
    distance: int
    traits: bytes
    moves: bytes


class Sample(NamedTuple):
    traits: np.ndarray  # [rows, cols, t]
    spots: np.ndarray  # [rows, cols, 4]: legal, share of the play, chance of winning, its weight
    whole: tuple  # the mover's chance; may he pass, the pass's share; the weight of the shares


def examine(network, problem, mover, rules, visits, seed=0):
    ko = -1 if problem.position.ban(mover) is None else problem.position.ko
    return Look(*native.examine(network, problem, ko, mover == BLACK, rules, visits, seed))


def harvest(games, weights, count, visits, seed):
    """Return at least `count` samples from fights whose outcome is in doubt."""
    network, rng, samples = native.network(weights), random.Random(seed), []
    while len(samples) < count:
        if not (problem := draw_link(games, rng)):
            continue
        mover, master, safely = (
            rng.choice((BLACK, WHITE)),
            rng.choice((0, 0, 1, 2)),
            rng.random() < 0.6,
        )
        distance = examine(network, problem, mover, (12, master, safely), 1).distance
        if distance > 10 or (distance > 6 and rng.random() < 0.6):
            continue
        give_up = max(7, distance + 2) if rng.random() < 0.8 else max(rng.randint(5, 9), distance)
        rules = (give_up + 6 * (len(problem.cells) < 49), master, safely)
        glance = examine(network, problem, mover, rules, 6)
        doubt = 4 * glance.value * (1 - glance.value) + 2 * abs(glance.value - glance.own)
        if rng.random() < 0.025 + doubt**1.5:
            samples += _fight(network, problem, mover, rules, visits, rng)
    return samples


def _fight(network, problem, mover, rules, visits, rng):
    looks = []
    for ply in range(LONGEST):
        look = examine(network, problem, mover, rules, visits // 5, rng.getrandbits(60) + 1)
        plain = max(abs(round(look.value) - value) for value in (look.own, look.value)) < 0.06
        if not plain and not look.decided:
            look = examine(network, problem, mover, rules, visits, rng.getrandbits(60) + 1)
        moves = np.frombuffer(look.moves, np.float32).reshape(-1, 3)
        move = look.best
        if moves[:, 0].any() and rng.random() < (0.25 if ply < 2 or plain else 0.07):
            move = rng.choices(range(len(moves)), np.sqrt(moves[:, 1]) + moves[:, 0] ** 0.7)[0]
            move = -1 if move == len(moves) - 1 else move
        looks.append((look, mover, moves, move == look.best and not look.decided))
        if not moves[:, 0].any() or (plain and rng.random() < 0.25):
            break
        position = problem.position.play(mover, None if move < 0 else move)[0]
        problem, mover = problem._replace(position=position), BLACK + WHITE - mover
        if any(position.cells[stone] != BLACK for stone in problem.stones):
            break
    samples, target = [], looks[-1][0].value
    for look, mover, moves, followed in reversed(looks):
        target = look.value + followed * HINDSIGHT * (DECAY * target - look.value)
        if moves[:, 0].any():
            samples.append(_sample(problem.grid, look, mover == BLACK, moves, target))
    return samples


def _sample(grid, look, owner_moves, moves, target):
    chance, visits, value = moves.T
    wins, target = (value, target) if owner_moves else (1 - value, 1 - target)
    shares = np.maximum(visits - 0.7, 0) * np.exp(np.minimum(4 * (wins - wins[look.best]), 0))
    shares[look.best] += 0.3 + look.decided * shares.sum() * 2
    shares /= shares.sum()
    traits = np.frombuffer(look.traits, np.uint8).reshape(grid.rows, grid.cols, -1)
    spots = np.stack([chance > 0, shares, wins, np.sqrt(visits)], 1)[:-1].reshape(
        *traits.shape[:2], 4
    )
    rows, cols = (np.flatnonzero(traits[..., 0].any(axis)) for axis in (1, 0))
    box = np.s_[rows[0] : rows[-1] + 1, cols[0] : cols[-1] + 1]
    traits = traits[box] + (traits[box] > 0) * np.uint8(0 if owner_moves else TRAITS)
    whole = target, chance[-1] > 0, shares[-1], min(0.2 + 2 * target, 1)
    return Sample(_padded(traits), _padded(spots[box].astype(np.float16)), tuple(map(float, whole)))


def _padded(array):
    array = array.swapaxes(0, 1) if len(array) > array.shape[1] else array
    rows, cols = (next(side for side in SIDES if side >= length) for length in array.shape[:2])
    padded = np.zeros((rows, cols, array.shape[2]), array.dtype)
    padded[: len(array), : array.shape[1]] = array
    return padded
