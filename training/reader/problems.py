"""Hard problems from real games, with answers from a search much longer than the reader's own."""

import random
from functools import cache
from typing import NamedTuple

from goconnect.base.colours import BLACK, WHITE, opponent
from goconnect.solvers.problem import Problem
from goconnect.solvers.reading.links import DEFAULT_NODES, Effort, fight, network

from .fights import examine
from .starts import draw_link

RULES = (7, 0, False)  # the distance at which a link is given up, no ko master, any connection
SIFTING, JUDGING = 250, 4000  # visits
WIDE = Effort(SIFTING, SIFTING, 0, 0.3, quick=True)


class Puzzle(NamedTuple):
    problem: Problem
    mover: int
    works: bool


def _chance(look, mover):
    return look.value if mover == BLACK else 1 - look.value


@cache
def chance_after(problem, mover, move):
    """Return the mover's chance once he has played this move."""
    position = problem.position.play(mover, move)[0]
    if any(position.cells[stone] != BLACK for stone in problem.stones):
        return float(mover == WHITE)
    after = problem._replace(position=position)
    look = examine(network(), after, opponent(mover), RULES, SIFTING, 1)
    if 0.02 < look.value < 0.93:
        look = examine(network(), after, opponent(mover), RULES, JUDGING, 1)
    return _chance(look, mover)


def _fights(games, rng):
    """Yield undecided fights over near links without end, with the mover's chance at first look."""
    while True:
        problem, mover = draw_link(games, rng), rng.choice((BLACK, WHITE))
        if problem and len(problem.cells) >= 81:
            first = examine(network(), problem, mover, RULES, 4)
            if not first.decided and first.distance <= 5:
                yield problem, mover, _chance(first, mover)


def puzzles(games, seed):
    """Yield fights with a clear result, most of which a first look misjudges."""
    rng = random.Random(seed)
    for problem, mover, first in _fights(games, rng):
        if not 0.015 < first < 0.85:
            continue
        longer = examine(network(), problem, mover, RULES, SIFTING, 1)
        if abs(_chance(longer, mover) - first) < 0.2 and rng.random() < 0.97:
            continue
        best = examine(network(), problem, mover, RULES, JUDGING, 2)
        chance = _chance(best, mover)
        if chance < 0.2 and first > 0.4:
            yield Puzzle(problem, mover, False)
        elif chance > 0.7 and best.best >= 0 and chance_after(problem, mover, best.best) > 0.7:
            yield Puzzle(problem, mover, True)


def tesujis(games, seed):
    """Yield fights that look lost, but that a move wins which a search of all moves finds."""
    for problem, mover, first in _fights(games, random.Random(seed)):
        if 0.004 < first < 0.05:
            found = fight(problem, mover, DEFAULT_NODES, WIDE)
            works = found.verdict == ("connected" if mover == BLACK else "cut") and found.line
            if works and chance_after(problem, mover, found.line[0]) > 0.6:
                yield Puzzle(problem, mover, True)
