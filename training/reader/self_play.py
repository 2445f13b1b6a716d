"""Self-play over links: the reader plays both the owner and the cutter."""

import random

import numpy as np

from goconnect.base import kernels
from goconnect.base.colours import BLACK, WHITE, opponent

from .samples import Search, sample_of
from .starts import draw_link

DECAY = 0.995  # of the owner's value with each move, as in the search
TD_LAMBDA = 0.7  # the share of a position's value target that comes from the next position's
MAX_PLIES = 50


def examine(network, problem, mover, rules, visits, seed=0):
    """Search a link. A seed other than 0 adds noise to the policy at the root."""
    ko = -1 if problem.position.ban(mover) is None else problem.position.ko
    return Search(
        *kernels.native.examine(network, problem, ko, mover == BLACK, rules, visits, seed)
    )


def self_play(games, weights, count, visits, seed):
    """Return at least `count` samples, mostly from fights whose outcome is in doubt."""
    network, rng, samples = kernels.native.network(weights), random.Random(seed), []
    while len(samples) < count:
        if not (problem := draw_link(games, rng)):
            continue
        mover, ko_master = rng.choice((BLACK, WHITE)), rng.choice((0, 0, 1, 2))
        safely = rng.random() < 0.6
        distance = examine(network, problem, mover, (12, ko_master, safely), 1).distance
        if distance > 10 or (distance > 6 and rng.random() < 0.6):
            continue
        give_up = max(7, distance + 2) if rng.random() < 0.8 else max(rng.randint(5, 9), distance)
        rules = (give_up + 6 * (len(problem.cells) < 49), ko_master, safely)
        short = examine(network, problem, mover, rules, 6)
        doubt = 4 * short.value * (1 - short.value) + 2 * abs(short.value - short.network_value)
        if rng.random() < 0.025 + doubt**1.5:
            samples += _samples(
                problem.grid, _play_out(network, problem, mover, rules, visits, rng)
            )
    return samples


def _play_out(network, problem, mover, rules, visits, rng):
    """Return the search, the mover and the move of each ply of one fight."""
    plies = []
    for ply in range(MAX_PLIES):
        search = examine(network, problem, mover, rules, visits // 5, rng.getrandbits(60) + 1)
        result = round(search.value)
        clear = max(abs(result - search.value), abs(result - search.network_value)) < 0.06
        if not clear and not search.decided:
            search = examine(network, problem, mover, rules, visits, rng.getrandbits(60) + 1)
        (policy, move_visits, _), move = search.moves.T, search.best
        if policy.any() and rng.random() < (0.25 if ply < 2 or clear else 0.07):  # exploration
            points = [*range(len(problem.cells)), -1]
            (move,) = rng.choices(points, np.sqrt(move_visits) + policy**0.7)
        plies.append((search, mover, move))
        if not policy.any() or (clear and rng.random() < 0.25):
            break
        position = problem.position.play(mover, None if move < 0 else move)[0]
        problem, mover = problem._replace(position=position), opponent(mover)
        if any(position.cells[stone] != BLACK for stone in problem.stones):
            break
    return plies


def _samples(grid, plies):
    """Return a fight's samples. The value target is the TD(lambda) return along the best moves."""
    samples, target = [], plies[-1][0].value
    for search, mover, move in reversed(plies):
        share = TD_LAMBDA if move == search.best and not search.decided else 0
        target = search.value + share * (DECAY * target - search.value)
        if search.moves[:, 0].any():
            samples.append(sample_of(search, grid, mover, target))
    return samples
