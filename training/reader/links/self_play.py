"""Self-play over links: the reader plays both the owner and the cutter."""

import random
from functools import partial

from goconnect.base import kernels
from goconnect.base.colours import BLACK, WHITE, opponent

from ...games import amateur_games
from ..samples import Search, sample_of, value_targets
from .starts import draw_link

MAX_PLIES = 50


def examine(network, problem, mover, rules, visits, seed=0):
    """Search a link. A seed other than 0 adds noise to the policy at the root."""
    ko = -1 if problem.position.ban(mover) is None else problem.position.ko
    return Search(
        *kernels.native.examine(network, problem, ko, mover == BLACK, rules, visits, seed)
    )


def self_play_on(folder):
    return partial(self_play, amateur_games(folder, "fitting"))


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
        explores = search.has_moves and rng.random() < (0.25 if ply < 2 or clear else 0.07)
        move = search.explored(rng) if explores else search.best
        plies.append((search, mover, move))
        if not search.has_moves or (clear and rng.random() < 0.25):
            break
        position = problem.position.play(mover, None if move < 0 else move)[0]
        problem, mover = problem._replace(position=position), opponent(mover)
        if any(position.cells[stone] != BLACK for stone in problem.stones):
            break
    return plies


def _samples(grid, plies):
    targets = value_targets([(search, move) for search, _, move in plies])
    return [
        sample_of(search, grid, mover, BLACK, target)
        for (search, mover, _), target in zip(plies, targets, strict=True)
        if search.has_moves
    ]
