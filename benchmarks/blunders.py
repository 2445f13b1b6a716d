"""A player's worst moves, and whether a review tells of them."""

from typing import NamedTuple

import common  # noqa: F401  (puts training/ on the path)

from goconnect.base.points import sized
from training.games import size_of

WORST_MOVES, WORST_LOSS = 3, 5  # so many for each player, that lose at least so many points
SUSPECTS, SUSPECT_LOSS = 5, 3  # likewise, those by the labels that a referee looks at
FIGHT_MOVES, FIGHT_LINES = 20, 2  # how near two better moves are in one fight


class Blunder(NamedTuple):
    loss: float
    move: int
    better: tuple | None  # KataGo's likeliest move; None is a pass


def in_one_fight(one, other):
    """Each is a blunder or a piece of advice."""
    if one.move == other.move:
        return True
    if abs(one.move - other.move) > FIGHT_MOVES or None in (one.better, other.better):
        return False
    return all(abs(a - b) <= FIGHT_LINES for a, b in zip(one.better, other.better, strict=True))


def worst_moves(game, colour, referee=None):
    """Return a player's costliest moves, no two in one fight.

    A referee is too slow for whole games, so it chooses among the costliest by the game's labels.
    """
    grid, lead, sign = sized(size_of(game)), game["lead"], 1 if colour == "black" else -1

    def by_the_labels(move):
        name = max(policy := game["policy"][move - 1], key=policy.get)
        better = None if name.lower() == "pass" else grid.points[grid.index(name)]
        return Blunder(round(sign * (lead[move - 1] - lead[move]), 1), move, better)

    def by_the_referee(move):
        before, after = (referee.evaluate(game, game["moves"][:n]) for n in (move - 1, move))
        return Blunder(sign * (before["lead"] - after["lead"]), move, before["best"])

    own = [n for n, (mover, _) in enumerate(game["moves"], 1) if mover == colour[0].upper()]
    found = list(map(by_the_labels, own))
    if referee:
        found = [by_the_referee(each.move) for each in _costliest(found, SUSPECTS, SUSPECT_LOSS)]
    return _costliest(found, WORST_MOVES, WORST_LOSS)


def _costliest(blunders, count, least):
    found = []
    for blunder in sorted(blunders, key=lambda each: -each.loss):
        if blunder.loss >= least and not any(in_one_fight(blunder, old) for old in found):
            found.append(blunder)
    return found[:count]
