"""Each move of the labelled games, with what the network should learn from it."""

import random
from typing import NamedTuple

import numpy as np

from goconnect.base.points import sized
from goconnect.review.judges.estimate.outlook import inputs_of, owners_in
from goconnect.review.judges.estimate.planes import Course, planes_of

from ..games import movers_of, ownership_of, positions_of, size_of
from .fitting import cores, joined
from .losses import losses

# Records often stop early. So each game is also cut short, and the moves before the cut are shown.
MOVES_BEFORE_A_CUT, MOVES_FOR_A_CUT = 14, 120
BLIND = 0.13  # the share of the moves that are also shown without the move and what followed
OPENING = 0.04  # the moves for each point of the board that are shown less


class Samples(NamedTuple):
    """Those of one board size. Everything is as the mover sees it."""

    inputs: np.ndarray
    spot_targets: np.ndarray  # [n, rows, cols, 5], see `_spot_targets`
    points_lost: np.ndarray
    rarity: np.ndarray  # by which it is shown less often than its share
    share: np.ndarray  # of the fit, in any unit

    @property
    def often(self):
        return self.share / self.rarity

    @staticmethod
    def losses(output, planes, spot_targets, points_lost, rarity, _):
        return losses(output, planes, spot_targets, points_lost, rarity)


def course_of(game):
    grid = sized(size_of(game))
    boards = [np.frombuffer(position.cells, np.int8) for position in positions_of(game)]
    points = [-1 if name.lower() == "pass" else grid.index(name) for _, name in game["moves"]]
    movers = np.frombuffer(bytes(movers_of(game)), np.int8)
    return Course(np.reshape(boards, (-1, grid.rows, grid.cols)), movers, np.array(points))


def owners_of(game):
    return owners_in(positions_of(game), movers_of(game))


def losses_of(game):
    """Return how far each move lowered its player's lead; NaN where a label is missing."""
    signs = [1 if colour == "B" else -1 for colour, _ in game["moves"]]
    return -np.diff(np.array(game["lead"], float)).round(1) * signs


def likeliest(game, turn):
    """Return the three points among which advice must be, to be sound."""
    policy, grid = game["policy"][turn], sized(size_of(game))
    names = sorted(policy, key=policy.get, reverse=True)[:3]
    return [grid.index(name) for name in names if name.lower() != "pass"]


def _spot_targets(game, course):
    """Per point: policy, the reply's policy, whether in the top three, ownership, its change."""
    ownership, grid = ownership_of(game), sized(size_of(game))
    policy, top_three = np.zeros((2, *ownership.shape), np.float16)
    for turn, priors in enumerate(game["policy"]):
        for name, prior in priors.items():
            if name.lower() != "pass":
                policy[turn, grid.index(name)] = prior
        top_three[turn, likeliest(game, turn)] = 1
    mover, change = course.movers[:-1, None], np.diff(ownership, axis=0)
    parts = policy[:-1], policy[1:], top_three[:-1], ownership[:-1] * mover, change * mover
    return np.stack(parts, -1).astype(np.float16).reshape(-1, grid.rows, grid.cols, len(parts))


def samples_of(shared_games, *, sighted, augmented):
    """Return the samples for each size, from pairs of a game and the share of each of its moves.

    Each move comes with the rest of its game, and if `augmented`, some also with less or none.
    `sighted` samples have the outlook as well as the planes.
    """
    rng, found = random.Random(0), []
    games = [game for game, _ in shared_games]
    outlooks = cores().map(owners_of, games) if sighted else [None] * len(games)
    for (game, share), owners in zip(shared_games, outlooks, strict=True):
        course, loss = course_of(game), losses_of(game).astype(np.float32)
        targets, last = _spot_targets(game, course), len(course.points)
        views = [(last, range(last))]
        if augmented:
            stops = [rng.randint(1, last) for _ in range(1 + last // MOVES_FOR_A_CUT)]
            views += [(stop, range(max(stop - MOVES_BEFORE_A_CUT, 0), stop)) for stop in stops]
        if augmented and not sighted:
            # What it costs to play elsewhere can be learnt only where a player did.
            away = [turn for turn in range(last) if _plays_elsewhere(game, course, turn)]
            views += [(t, [t]) for t in rng.sample(away, min(len(away), int(BLIND * last)))]
        rarity = 1 / (0.55 + loss.clip(0, 14) / 6)
        shares = share * np.where(np.arange(last) < OPENING * size_of(game) ** 2, 0.3, 1)
        for stop, some in views:
            part, turns = course.until(stop), [turn for turn in some if np.isfinite(loss[turn])]
            if not turns:
                continue
            planes = inputs_of(part, owners, turns) if sighted else planes_of(part, turns)
            labels = (each[turns] for each in (targets, loss, rarity, shares))
            found.append(Samples(planes, *labels))
    return joined(found)


def _plays_elsewhere(game, course, turn):
    grid, played = sized(size_of(game)), course.points[turn]
    near = [played >= 0 and grid.lines(point, played) <= 2 for point in likeliest(game, turn)]
    return bool(near) and not any(near[:2])
