"""Pairs of a move and a better one that the large network proposes, labelled by KataGo."""

import io
import zipfile
from typing import NamedTuple

import numpy as np

from goconnect.base.errors import GoConnectError
from goconnect.base.files import write_file
from goconnect.review.facts.progress import Progress
from goconnect.review.judges.estimate.close_up import close_up
from goconnect.review.judges.estimate.planes import UNIT, as_bytes
from goconnect.review.judges.estimate.skill import OPENING
from goconnect.review.judges.estimate.survey import Survey
from goconnect.review.judges.estimate.view import GameView

from ..estimate.fitting import joined
from ..games import is_legal, is_strong, size_of, turns_in
from ..lively import lively_moves
from .losses import losses

GAMES_IN_A_SHARD = 25
SURVEYED, LABELLED = 0.25, 0.085  # positions, and pairs, for each move of a game
IF_SMALL, IF_STRONG = 3, 1.5  # times as many, since such games are few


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


def _pairs(game, teacher, rng):
    record, turns = turns_in(game)
    if len(turns) <= 2 * OPENING or not is_legal(turns):
        return
    survey = Survey(GameView(turns))
    stones, places = survey.view.boards != 0, []
    moves = len(turns) * (IF_SMALL if size_of(game) < 19 else IF_STRONG if is_strong(game) else 1)
    lively = lively_moves(survey.view.course, survey.owners, round(SURVEYED * moves), rng)
    for look in survey.looks(lively):
        fall = -(look.output.change * stones[look.row]).min()
        for weight, point in survey.candidates(look):
            places.append((weight * min(fall, 0.5) * rng.lognormal(0, 0.7), point, look))
    places.sort(key=lambda each: -each[0])
    pairs = [close_up(survey, look, at) for _, at, look in places[: round(LABELLED * moves)]]
    lines = [
        (near.look.row + 1, (point,))
        for near in pairs
        for point in (near.better, turns[near.look.row].point)
    ]
    found = teacher.evaluator(record, turns).after(lines, Progress())
    for near, better, played in zip(pairs, found[::2], found[1::2], strict=True):
        sign = survey.view.course.movers[near.look.row]
        owned = sign * np.array([better.ownership, played.ownership])
        tables = np.concatenate([owned, np.clip([better.policy, played.policy], 0, 1) ** 0.5])
        targets = as_bytes(tables.T[near.points]).view(np.int8)
        gain = np.float32([sign * (better.lead - played.lead)])
        yield Samples(near.inputs[None], targets[None], gain)
