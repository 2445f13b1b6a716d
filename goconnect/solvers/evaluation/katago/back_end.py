"""Positions as KataGo's queries, and its replies as evaluations."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ....base.colours import BLACK, EMPTY, LETTER, SIGN, WHITE, opponent
from ....board.position import Position
from ....board.terms import Terms, area_bonus
from ..evaluator import Evaluation, Query
from .engine import KataGo, lead_of, table_of
from .process import Json

_MOST_KOMI = 150  # that KataGo takes


@dataclass
class KataGoBackEnd:
    """Like the network, it takes one look at each position, and knows nothing of earlier moves."""

    engine: KataGo
    rules: str  # as KataGo names them
    terms: Terms

    def __call__(self, queries: Sequence[Query]) -> list[Evaluation]:
        replies = dict(self.engine.analyse([self._query(*each) for each in queries]))
        return [self._evaluation(replies[i], *each) for i, each in enumerate(queries)]

    @property
    def _komi(self) -> float:
        """It has the points for a handicap, which KataGo cannot count from a later position."""
        return min(self.terms.komi + self.terms.handicap, _MOST_KOMI)

    def _query(self, position: Position, to_play: int) -> Json:
        start, moves = _before_the_ko(position, opponent(to_play))
        names = position.grid.names
        return {
            "rules": self.rules,
            "komi": self._komi,
            "whiteHandicapBonus": "0",
            "boardXSize": position.grid.cols,
            "boardYSize": position.grid.rows,
            "initialStones": [
                [LETTER[c], s] for c in (BLACK, WHITE) for s in names(start.stones(c))
            ],
            "initialPlayer": LETTER[opponent(to_play) if moves else to_play],
            "moves": [[LETTER[opponent(to_play)], name] for name in names(moves)],
            "analyzeTurns": [len(moves)],
            "maxVisits": 1,
            "includePolicy": True,
            "includeOwnership": True,
        }

    def _evaluation(self, reply: Json, position: Position, to_play: int) -> Evaluation:
        """KataGo's tables start at the top left, and give an illegal move a prior below 0."""
        size, rows = len(position.cells), position.grid.rows
        priors = np.array(table_of(reply, "policy", size + 1), np.float32).clip(0)
        owned = np.array(table_of(reply, "ownership", size), np.float32) * reply["sign"]
        policy = np.append(priors[:-1].reshape(rows, -1)[::-1], priors[-1])
        policy[:-1][np.frombuffer(position.cells, np.uint8) != EMPTY] = 0
        taken = -SIGN[to_play] * reply["turnNumber"]  # the prisoner of the move that took the ko
        lead = lead_of(reply) + self._komi
        lead -= area_bonus(position, to_play) if self.terms.by_area else taken
        return Evaluation(policy, lead, owned.reshape(rows, -1)[::-1].ravel())


def _before_the_ko(position: Position, taker: int) -> tuple[Position, list[int]]:
    """A query cannot name a ko, so it starts before the move that took it, if there is one."""
    grid, cells, ko = position
    for stone in () if ko is None else grid.neighbours[ko]:
        before = position.with_stones(EMPTY, [stone]).with_stones(opponent(taker), [ko or 0])
        if cells[stone] == taker and before.without_ko().play(taker, stone) == (position, None):
            return before, [stone]
    return position, []
