"""Each move of the amateur games, with what the network should learn from it."""

import random
from typing import NamedTuple

import numpy as np

from goconnect.base.points import sized
from goconnect.review.judges.estimate.planes import Course, planes_of

from ..games import positions_of

GRID = sized(19)
# Records often stop early. So each game is also cut short, and the moves before the cut are shown.
CUTS, MOVES_BEFORE_A_CUT = 3, 14
BLIND = 0.13  # the share of the moves that are also shown without the move and what followed


class Samples(NamedTuple):
    """Everything is as the mover sees it."""

    planes: np.ndarray
    spot_targets: np.ndarray  # [n, 19, 19, 5], see `_spot_targets`
    points_lost: np.ndarray


def course_of(game):
    boards = [np.frombuffer(position.cells, np.int8) for position in positions_of(game)]
    movers = [1 if colour == "B" else -1 for colour, _ in game["moves"]]
    points = [-1 if name.lower() == "pass" else GRID.index(name) for _, name in game["moves"]]
    return Course(
        np.reshape(boards, (-1, 19, 19)), np.int8([*movers, -movers[-1]]), np.array(points)
    )


def losses_of(game):
    """Return how far each move lowered its player's lead."""
    signs = [1 if colour == "B" else -1 for colour, _ in game["moves"]]
    return -np.diff(game["lead"]).round(1) * signs


def likeliest(game, turn):
    """Return the three points among which advice must be, to be sound."""
    policy = game["policy"][turn]
    names = sorted(policy, key=policy.get, reverse=True)[:3]
    return [GRID.index(name) for name in names if name.lower() != "pass"]


def _spot_targets(game, course):
    """Per point: policy, the reply's policy, whether in the top three, ownership, its change."""
    policy, top_three = np.zeros((2, len(course.boards), 361), np.float16)
    for turn, priors in enumerate(game["policy"]):
        for name, prior in priors.items():
            if name.lower() != "pass":
                policy[turn, GRID.index(name)] = prior
        top_three[turn, likeliest(game, turn)] = 1
    digits = np.frombuffer("".join(game["ownership"]).encode(), np.uint8) - ord("0")
    ownership = digits.reshape(-1, 19, 19)[:, ::-1].reshape(-1, 361) / 4.5 - 1
    mover = course.movers[:-1, None]
    change = np.diff(ownership, axis=0)
    parts = policy[:-1], policy[1:], top_three[:-1], ownership[:-1] * mover, change * mover
    return np.stack(parts, -1).astype(np.float16).reshape(-1, 19, 19, len(parts))


def samples_of(games, augmented):
    """Return each move with the rest of its game; if `augmented`, also some with less or none."""
    rng, found = random.Random(0), []
    for game in games:
        course, loss = course_of(game), losses_of(game).astype(np.float32)
        targets, last = _spot_targets(game, course), len(course.points)
        views = [(last, range(last))]
        if augmented:
            stops = [rng.randint(1, last) for _ in range(CUTS)]
            views += [(stop, range(max(stop - MOVES_BEFORE_A_CUT, 0), stop)) for stop in stops]
            # What it costs to play elsewhere can be learnt only where a player did.
            away = [turn for turn in range(last) if _plays_elsewhere(game, course, turn)]
            views += [(t, [t]) for t in rng.sample(away, min(len(away), int(BLIND * last)))]
        for stop, turns in views:
            turns = list(turns)
            found.append((planes_of(course.until(stop), turns), targets[turns], loss[turns]))
    return Samples(*map(np.concatenate, zip(*found, strict=True)))


def _plays_elsewhere(game, course, turn):
    played = divmod(course.points[turn], 19)
    near = [np.abs(np.subtract(divmod(p, 19), played)).max() <= 2 for p in likeliest(game, turn)]
    return bool(near) and not any(near[:2])
