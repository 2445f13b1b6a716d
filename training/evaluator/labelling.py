"""Choosing positions, and having the teacher label them.

They come from games, from short branches off them, and from noisy self-play on small boards.
"""

import random
from collections import Counter
from typing import NamedTuple

import torch

from goconnect.base.colours import BLACK, opponent
from goconnect.base.points import sized
from goconnect.board.position import Position

from ..games import movers_of, positions_of
from .samples import SIDE, Samples, described, legal_moves

SHARES = {SIDE: 0.79, 9: 0.105, 13: 0.08, 7: 0.008, 11: 0.008, 15: 0.009}  # of the samples
BRANCHES = {0: 55, 1: 20, 2: 10, 3: 6, 4: 4, 6: 3, 10: 2}  # lengths, and how often each is played
OPENING, OPENING_SHARE = 20, 0.3  # the first moves recur, so only some of them are taken
WHOLE_GAME, PLAYED_ON, PLAYED_ON_SHARE = 200, 40, 0.4  # some long games go on to the count
TAKEN = {"amateur": 0.2, "professional": 0.05}  # of a game's positions, each time that it is drawn
NEAR = 2  # lines from the last move within which an amateur answers


class Walk(NamedTuple):
    """A position, and how play goes on from it."""

    position: Position
    to_play: int
    left: int  # further moves
    noise: float = 0.3  # the share of them that are careless
    follows: float = 0  # the share that follow the opponent around
    passes: float = 0.07  # the share that pass, whatever the teacher says
    last: int | None = None


def labelled(games, count, teachers, batch, seed):
    """Return about `count` samples. The second of the two `teachers` guesses the even komi."""
    rng, parts = random.Random(seed), []
    torch.manual_seed(seed)
    for size, share in SHARES.items():
        source, walks, total = _in_games(games, rng) if size == SIDE else _new(size, rng), [], 0
        while total < int(share * count):
            walks.append(walk := next(source))
            total += walk.left + 1
        for start in range(0, len(walks), batch):
            parts += _along(walks[start : start + batch], *teachers, rng)
    return Samples.joined(parts)


def _in_games(games, rng):
    lengths = list(Counter(BRANCHES).elements())
    while True:
        game = rng.choice(games)
        queries = list(zip(positions_of(game), movers_of(game), strict=True))
        share = TAKEN["professional" if game.get("professional") else "amateur"]
        for number, query in enumerate(queries):
            if rng.random() < share * (OPENING_SHARE if number < OPENING else 1):
                yield Walk(*query, rng.choice(lengths))
        if len(queries) > WHOLE_GAME and rng.random() < PLAYED_ON_SHARE * TAKEN["amateur"]:
            yield Walk(*queries[-1], PLAYED_ON)


def _new(size, rng):
    while True:
        length, noise = int(0.55 * size**2 * (1 + rng.random() ** 0.5)), rng.uniform(0, 0.6)
        yield Walk(Position.empty(sized(size)), BLACK, length, noise, noise / 2, 0.01)


def _along(walks, strong, quick, rng):
    """Yield the samples of each step. A position's score is the guess for the next one's."""
    device, guess = strong.stem.weight.device, None
    while walks:
        bits, blocks = described([walk[:2] for walk in walks], device)
        if guess is None:
            _, guess, _ = quick.at_even_komi(bits, torch.zeros(len(walks), device=device))
        logits, score, ownership = strong.at_even_komi(bits, guess.nan_to_num())
        logits = logits.masked_fill(~legal_moves(bits), -torch.inf)
        yield Samples.of(bits, blocks, logits, score, ownership).to("cpu")
        going = [i for i, walk in enumerate(walks) if walk.left]
        choices = logits.nan_to_num(neginf=-torch.inf).cpu()
        walks, guess = [_step(walks[i], choices[i], rng) for i in going], -score[going]


def _step(walk, logits, rng):
    grid, draw = walk.position.grid, rng.random()
    passing, logits = logits[-1:], logits[:-1].view(grid.rows, grid.cols).flip(0).flatten()
    logits = torch.cat([logits, passing])
    if draw < walk.follows and walk.last is not None:
        far = [grid.lines(point, walk.last) > NEAR for point in range(len(grid.points))]
        logits = 0.3 * logits - 4 * torch.tensor([*far, True])
    elif draw < walk.noise:
        logits = logits / 2
    point = torch.multinomial(logits.softmax(0), 1).item()
    point = None if draw > 1 - walk.passes or point == len(grid.points) else point
    after, _ = walk.position.play(walk.to_play, point)
    is_over = point is None and walk.last is None and logits.argmax() == len(grid.points)
    left = 0 if is_over else walk.left - 1
    return walk._replace(position=after, to_play=opponent(walk.to_play), left=left, last=point)
