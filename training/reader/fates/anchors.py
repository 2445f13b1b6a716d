"""Samples that KataGo has labelled: its ownership tells which groups of real games live and die.

Self-play cannot follow a running fight to its end, so these anchor the value of open positions.
"""

from typing import NamedTuple

import numpy as np

from goconnect.base.colours import BLACK, opponent
from goconnect.base.points import sized

from ...games import movers_of, ownership_of, positions_of, size_of
from ..samples import blank_sample
from .fights import as_black, group_fight

DEAD = 0.9  # the value of stones that are surely dead, since to capture them takes many moves


class LabelledGame(NamedTuple):
    positions: list
    movers: list
    ownership: np.ndarray  # [positions, points], from -9 to 9 for Black
    policies: list  # for each position, a dict from points to priors


def labelled_game(record):
    size, positions = size_of(record), positions_of(record)
    ownership = np.rint(9 * ownership_of(record)).astype(np.int8)
    policies = [
        {sized(size).index(name): prior for name, prior in priors.items() if name.lower() != "pass"}
        for priors in record["policy"]
    ]
    return LabelledGame(positions, movers_of(record)[:-1], ownership, policies)


def anchors(games, network, count, rng, *, sure_only):
    """Return so many samples, most of stones that are weak, dead, or about to change hands."""
    samples = []
    while len(samples) < count:
        game = rng.choice(games)
        turn = rng.randrange(len(game.movers))
        cells = np.frombuffer(game.positions[turn].cells, np.int8)
        own = game.ownership[turn] * cells / 9  # each stone's, for its owner
        later = game.ownership[min(turn + 1, len(game.movers))] * cells / 9
        earlier = game.ownership[max(turn - 1, 0)] * cells / 9
        swing = np.maximum(np.abs(later - own), np.abs(earlier - own))
        interest = (0.02 + 0.25 * (own < 0.7) + 2 * swing**2) * (cells != 0)
        if rng.random() < interest.sum() / 25:
            (stone,) = rng.choices(range(len(cells)), cum_weights=interest.cumsum())
            if sample := _anchor(game, turn, stone, network, rng, sure_only):
                samples.append(sample)
    return samples


def _anchor(game, turn, stone, network, rng, sure_only):
    position, mover, sign = game.positions[turn], game.movers[turn], 1
    if position.cells[stone] != BLACK:
        position, mover, sign = as_black(position, stone), opponent(mover), -1
    fight = group_fight(position, stone, rng)
    ownership, target = game.ownership[turn] * (sign / 10), np.frombuffer(fight.target, bool)
    own, size = float(np.median(ownership[target])), target.sum()
    # KataGo gives a stone or two up where a fight for their sake alone would save them.
    if (sure_only and abs(own) < 0.65) or (
        own < 0 and rng.random() > size / (5 if sure_only else 2)
    ):
        return None
    search = fight.examine(network, mover, 1)
    if not search.has_moves:
        return None
    sample, points = blank_sample(search, position.grid, mover), search.points
    dies = DEAD * min(max(0.45 - 0.68 * own, 0.004), 1)
    policy = np.array([game.policies[turn].get(point, 0.0) for point in points.tolist()])
    policy *= sample.spot_targets[:, 0]
    share = policy.sum()
    sample.spot_targets[:, 1] = policy / max(share, 1e-6)
    sample.spot_targets[:, 4] = 0.5 + 0.54 * ownership[points]
    sample.targets[:2] = 1 - dies if mover == BLACK else dies, 0.5 + 0.5 * abs(own)
    sample.targets[4] = share**2 * (0.3 if sure_only else 1)
    return sample
