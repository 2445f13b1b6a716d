"""A game as the evaluator sees it: a first look at every position."""

from __future__ import annotations

from math import log
from statistics import fmean
from typing import NamedTuple

import numpy as np

from ...base.colours import SIGN
from ...board.terms import Terms
from ...sgf.record import Record
from ...solvers.evaluation.evaluator import Evaluation, Evaluator, Query
from ...solvers.evaluation.outcomes import Play, outcomes
from ..facts.options import Report
from ..facts.params import PARAMS

_AT_ONCE = 32  # positions between two reports of progress
_SHARE = 0.5  # of the work of a whole review


class Ply(NamedTuple):
    """A move of the game that can be judged."""

    number: int
    play: Play
    evaluation: Evaluation  # before it

    @property
    def prior(self) -> float:
        return float(self.evaluation.policy[-1 if self.play.point is None else self.play.point])

    @property
    def surprise(self) -> float:
        """By how many nats it is less likely than a move that the evaluator draws for itself."""
        policy, rarest = self.evaluation.policy, PARAMS.rarest_prior
        return float(policy @ np.log(policy.clip(rarest))) - log(max(self.prior, rarest))


class Course:
    """Its lists have an item for the position before move 1, and for that after each move."""

    def __init__(self, record: Record, terms: Terms, evaluator: Evaluator, report: Report) -> None:
        moves, self.terms = len(record.moves), terms
        self.positions = [record.position(n) for n in range(moves + 1)]
        self.to_play = [record.to_play(n) for n in range(moves + 1)]
        self.evaluations: list[Evaluation] = []
        leads: list[float] = []
        queries = list(zip(self.positions, self.to_play, strict=True))
        for start in range(0, len(queries), _AT_ONCE):
            some = queries[start : start + _AT_ONCE]
            self.evaluations += evaluator.many(some)
            leads += _leads(some, evaluator)
            report(_SHARE * len(leads) / len(queries), len(leads) - 1, moves)
        self.prisoners, self.plies = [0], list[Ply]()  # Black's, less White's
        for number, (step, before, _) in enumerate(record.plays(), 1):
            play = Play(before, step.colour, next(iter(step.points), None))
            is_legal = not before.play(*play[1:])[1]
            self.prisoners.append(self.prisoners[-1] + is_legal * play.made()[1])
            if is_legal and number > record.handicap_moves:
                self.plies.append(Ply(number, play, self.evaluations[number - 1]))
        # Black's lead in territory and in all prisoners. A closer look corrects it later.
        self.lead = [lead + taken for lead, taken in zip(leads, self.prisoners, strict=True)]

    def drop(self, ply: Ply) -> float:
        """Return what the move loses by the graph."""
        return SIGN[ply.play.colour] * (self.lead[ply.number - 1] - self.lead[ply.number])

    def graph(self) -> tuple[float, ...]:
        """Return Black's lead under the game's rules and komi."""
        rows = zip(self.lead, self.prisoners, self.positions, self.to_play, strict=True)
        return tuple(
            round(self.terms.lead(lead - self.terms.by_area * prisoners, position, side), 1) + 0.0
            for lead, prisoners, position, side in rows
        )

    def has_strong_players(self) -> bool:
        """Return whether they play so much like the evaluator that it is no better than they."""
        surprises = [ply.surprise for ply in self.plies]
        return len(surprises) >= PARAMS.telling_moves and fmean(surprises) < PARAMS.strong_surprise

    def fate_of(self, stones: tuple[int, ...], number: int) -> tuple[int | None, float]:
        """Return the move by which most of these stones are captured, and their last share."""
        owner, standing = self.positions[number - 1].cells[stones[0]], set(stones)
        for later in range(number, len(self.positions)):
            standing = {s for s in standing if self.positions[later].cells[s] == owner}
            if 2 * len(standing) < len(stones):
                return later, -1
        return None, SIGN[owner] * float(self.evaluations[-1].ownership.take(stones).mean())


def _leads(queries: list[Query], evaluator: Evaluator) -> list[float]:
    """Return for each position the mean of its lead and of that after its likeliest move.

    An evaluator errs in one way with Black to play and in another with White. By one look alone the
    graph would zigzag, and all moves would seem to lose a point more or less than they do.
    """
    now = evaluator.many(queries)
    plays = (Play(*query, seen.best) for query, seen in zip(queries, now, strict=True))
    later = outcomes(evaluator, plays, 0)
    return [(seen.lead + after.lead) / 2 for seen, after in zip(now, later, strict=True)]
