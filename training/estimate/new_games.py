"""The games that a teacher labels or plays for the large network."""

import math
import random
from functools import partial

import numpy as np
from tqdm import tqdm

from goconnect.review.judges.estimate.skill import OPENING

from ..games import is_legal, spare_records, turns_in
from ..lively import lively_moves
from ..teacher import kept
from .samples import course_of, owners_of

PLAYED = {9: 300, 13: 150}  # games of each size, since the Ladder has no more of them
DRAWN = 0.1  # of a game's moves. Each is labelled with its answer


def new_games(data, folder, teacher, share):
    """Return that share of the usual games. The folder keeps them."""
    makers = {
        f"{size}-{number:04}": partial(teacher.played, size, random.Random(f"{size} {number}"))
        for size, count in PLAYED.items()
        for number in range(math.ceil(share * count))
    }
    records = spare_records(data, "large")
    for number, record in enumerate(records[: math.ceil(share * len(records))]):
        makers[f"19-{number:04}"] = partial(partly_labelled, record, teacher, number)
    waiting = tqdm(makers.items(), "Labelling", disable=None)
    return [game for name, make in waiting if (game := kept(folder / f"{name}.json.xz", make))]


def partly_labelled(game, teacher, seed):
    """A few moves from each of many games teach more than all of a few, which are much alike."""
    last = len(game["moves"])
    if last <= 2 * OPENING or not is_legal(turns_in(game)[1]):
        return None
    rng, count = np.random.default_rng(seed), round(DRAWN * last)
    drawn = lively_moves(course_of(game), owners_of(game), count, rng)
    return teacher.labelled(game, sorted({min(at + on, last) for at in drawn for on in range(3)}))
