"""Hard problems from real games, with answers from a search much longer than the reader's own."""

import random
from functools import cache
from typing import NamedTuple

from goconnect.base.colours import BLACK, WHITE, opponent
from goconnect.solvers.problem import Problem
from goconnect.solvers.reading.kernel import DEFAULT_NODES, Effort, network
from goconnect.solvers.reading.links import fight

from .self_play import examine
from .starts import draw_link

RULES = (7, 0, False)  # the distance at which a link is given up, no ko master, any connection
SHORT_VISITS, LONG_VISITS = 250, 4000  # to find likely problems, and to label them
WIDE = Effort(SHORT_VISITS, SHORT_VISITS, 0, 0.3, quick=True)


class Puzzle(NamedTuple):
    problem: Problem
    mover: int
    works: bool


def _value(search, mover):
    return search.value if mover == BLACK else 1 - search.value


@cache
def value_after(problem, mover, move):
    """Return the mover's value once he has played this move."""
    position = problem.position.play(mover, move)[0]
    if any(position.cells[stone] != BLACK for stone in problem.stones):
        return float(mover == WHITE)
    after = problem._replace(position=position)
    search = examine(network("links"), after, opponent(mover), RULES, SHORT_VISITS, 1)
    if 0.02 < search.value < 0.93:
        search = examine(network("links"), after, opponent(mover), RULES, LONG_VISITS, 1)
    return _value(search, mover)


def _fights(games, rng):
    """Yield undecided fights over near links without end, with the mover's value at 4 visits."""
    while True:
        problem, mover = draw_link(games, rng), rng.choice((BLACK, WHITE))
        if problem and len(problem.cells) >= 81:
            first = examine(network("links"), problem, mover, RULES, 4)
            if not first.decided and first.distance <= 5:
                yield problem, mover, _value(first, mover)


def puzzles(games, seed):
    """Yield fights with a clear result, most of which 4 visits misjudge."""
    rng = random.Random(seed)
    for problem, mover, first in _fights(games, rng):
        if not 0.015 < first < 0.85:
            continue
        longer = examine(network("links"), problem, mover, RULES, SHORT_VISITS, 1)
        if abs(_value(longer, mover) - first) < 0.2 and rng.random() < 0.97:
            continue
        best = examine(network("links"), problem, mover, RULES, LONG_VISITS, 2)
        value = _value(best, mover)
        if value < 0.2 and first > 0.4:
            yield Puzzle(problem, mover, False)
        elif value > 0.7 and best.best >= 0 and value_after(problem, mover, best.best) > 0.7:
            yield Puzzle(problem, mover, True)


def tesujis(games, seed):
    """Yield fights that look lost, but that a move wins which a search of all moves finds."""
    for problem, mover, first in _fights(games, random.Random(seed)):
        if 0.004 < first < 0.05:
            found = fight(problem, mover, DEFAULT_NODES, WIDE)
            works = found.verdict == ("connected" if mover == BLACK else "cut") and found.line
            if works and value_after(problem, mover, found.line[0]) > 0.6:
                yield Puzzle(problem, mover, True)
