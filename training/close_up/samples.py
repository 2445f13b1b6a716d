"""Pairs of a move and a better one that the large network proposes, labelled by KataGo."""

import io
import zipfile
from collections import defaultdict
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from goconnect import load
from goconnect.base.errors import GoConnectError
from goconnect.base.files import write_file
from goconnect.review.facts.turns import turns_of
from goconnect.review.judges.estimate.close_up import close_up
from goconnect.review.judges.estimate.planes import UNIT, as_bytes
from goconnect.review.judges.estimate.survey import OPENING, Survey
from goconnect.review.judges.estimate.view import GameView
from goconnect.sgf.game import record_of

from ..games import is_legal, sgf_of, size_of
from .losses import losses

GAMES_IN_A_SHARD = 25
SURVEYED, LABELLED = 0.25, 0.085  # positions, and pairs, for each move of a game
IF_SMALL = 3  # times as many, since games on small boards are few


class Samples(NamedTuple):
    """Those of one size of close-up. Everything is as the mover sees it."""

    inputs: np.ndarray
    # Signed bytes [n, rows, cols, 4]: the ownership after the better move and after the one played,
    # and the root of the policy after each.
    targets: np.ndarray
    gain: np.ndarray  # of the better move, in points

    @property
    def often(self):
        return np.ones(len(self.gain))

    @staticmethod
    def losses(output, planes, targets, gain):
        return losses(output, planes, targets / UNIT, gain)


def shard(games, number, teacher, folder):
    """Return the samples of one shard of the games, for each size. The folder keeps them."""
    path = folder / f"{number:04}.npz"
    if not path.exists():
        rng, some = np.random.default_rng(number), games[number * GAMES_IN_A_SHARD :]
        found = (each for game in some[:GAMES_IN_A_SHARD] for each in _pairs(game, teacher, rng))
        np.savez(file := io.BytesIO(), *(part for each in joined(found) for part in each))
        write_file(path, file.getvalue(), force=False, make_folder=True)
    try:
        with np.load(path) as file:
            parts = list(file.values())
    except (EOFError, ValueError, zipfile.BadZipFile):
        raise GoConnectError(f"cannot resume: {path} is damaged") from None
    return [Samples(*parts[at : at + 3]) for at in range(0, len(parts), 3)]


def joined(sets):
    """Return one set of samples for each size."""
    sizes = defaultdict(list)
    for each in sets:
        sizes[each.inputs.shape[1:]].append(each)
    return [Samples(*map(np.concatenate, zip(*each, strict=True))) for each in sizes.values()]


def _pairs(game, teacher, rng):
    """A few pairs from each of many games teach more than all of a few, which are much alike."""
    turns = list(turns_of(record_of(load(sgf_of(game))[0])))
    if len(turns) <= 2 * OPENING or not is_legal(turns):
        return
    survey, after = Survey(GameView(turns)), cache(partial(teacher.after, game))
    stones, places = survey.view.boards != 0, []
    moves = len(turns) * (IF_SMALL if size_of(game) < 19 else 1)
    for look in survey.looks(_lively(survey, round(SURVEYED * moves), rng)):
        fall = -(look.output.change * stones[look.row]).min()
        for weight, point in survey.candidates(look):
            places.append((weight * min(fall, 0.5) * rng.lognormal(0, 0.7), point, look))
    places.sort(key=lambda each: -each[0])
    for _, point, look in places[: round(LABELLED * moves)]:
        turn, near = turns[look.row], close_up(survey, look, point)
        better, played = after(turn.number, point), after(turn.number, turn.point)
        tables = better.ownership, played.ownership, better.policy**0.5, played.policy**0.5
        targets = as_bytes(np.stack(tables, -1)[near.points]).view(np.int8)
        yield Samples(near.inputs[None], targets[None], np.float32([better.lead - played.lead]))


def _lively(survey, count, rng):
    """Draw positions, the likelier the more their move seems to cost some stones."""
    view = survey.view
    falls = -np.diff(survey.owners, axis=0) * view.course.movers[:-1, None]
    weights = (0.15 + (falls * (view.boards[:-1] != 0)).max(1).clip(0, 0.6))[OPENING:] ** 2
    count = min(count, len(weights))
    return (OPENING + rng.choice(len(weights), count, False, weights / weights.sum())).tolist()
