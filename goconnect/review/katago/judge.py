"""KataGo's hints for one game: a scan of every position, and a search of the candidates."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from heapq import nlargest
from typing import NamedTuple

from ...base.colours import BLACK
from ...sgf.record import Record
from ..facts import Turn
from ..mistakes.hint import Hint
from .engine import Json, KataGo, lead_of, table_of
from .queries import conditions_of, from_bottom, query_of, stretches

VISITS = 50  # for the move played, and for the better one
LEAST_LOSS = 3

_LEAST_POLICY = 0.08


class _Glance(NamedTuple):
    """One evaluation, as Black sees it."""

    lead: float
    policy: list[float]
    owner: list[float]


class Judge:
    def __init__(self, engine: KataGo, record: Record, turns: Sequence[Turn]) -> None:
        self._engine, self._grid, self._conditions = engine, record.grid, conditions_of(record)
        self._stretches = list(stretches(turns))
        self.final_owner = [0.0] * len(record.grid.points)  # known after the scan

    def hints(self, colours: Sequence[int], progress: Callable[[float], None]) -> list[Hint]:
        """Return the likely moves where the move played lost points, the weightiest first."""
        wanted = {"maxVisits": 1, "includePolicy": True, "includeOwnership": True}
        queries = [
            query_of(run, [turn.point for turn in run]) | {"analyzeTurns": [*range(len(run) + 1)]}
            for run in self._stretches
        ]
        glances = {k: self._glance(reply) for k, reply in self._ask(queries, wanted, progress)}
        found = []
        for index, run in enumerate(self._stretches):
            self.final_owner = glances[index, len(run)].owner
            for i, turn in enumerate(run):
                if turn.colour in colours:
                    found += _hints(turn, glances[index, i], glances[index, i + 1])
        return [hint for _, hint in sorted(found, key=lambda each: -each[0])]

    def losses(
        self, hints: Sequence[Hint], progress: Callable[[float], None], visits: int = VISITS
    ) -> list[float]:
        """Return how much more each better move is worth than the one played, by a search."""
        runs, queries = {turn.number: run for run in self._stretches for turn in run}, []
        for hint in hints:
            run = runs[hint.turn.number]
            earlier = [turn.point for turn in run if turn.number < hint.turn.number]
            queries += [query_of(run, [*earlier, move]) for move in (hint.better, hint.turn.point)]
        replies = self._ask(queries, {"maxVisits": visits}, progress)
        leads = {index: lead_of(reply) for (index, _), reply in replies}
        return [
            _sign(hint.turn) * (leads[2 * i] - leads[2 * i + 1]) for i, hint in enumerate(hints)
        ]

    def _ask(
        self, queries: list[Json], wanted: Json, progress: Callable[[float], None]
    ) -> list[tuple[tuple[int, int], Json]]:
        total, replies = sum(len(query["analyzeTurns"]) for query in queries), []
        for index, reply in self._engine.analyse([self._conditions | q | wanted for q in queries]):
            replies.append(((index, reply["turnNumber"]), reply))
            progress(len(replies) / total)
        return replies

    def _glance(self, reply: Json) -> _Glance:
        policy, owner = (
            from_bottom(table_of(reply, name, len(self._grid.points)), self._grid)
            for name in ("policy", "ownership")
        )
        return _Glance(lead_of(reply), policy, [reply["sign"] * value for value in owner])


def _sign(turn: Turn) -> int:
    return 1 if turn.colour == BLACK else -1


def _hints(turn: Turn, before: _Glance, after: _Glance) -> list[tuple[float, Hint]]:
    sign, policy = _sign(turn), before.policy
    if (loss := sign * (before.lead - after.lead)) < LEAST_LOSS:
        return []
    owner = [sign * value for value in before.owner]
    change = [sign * (new - old) for old, new in zip(before.owner, after.owner, strict=True)]
    played = 0 if turn.point is None else policy[turn.point]
    return [
        (loss * (policy[point] - played) ** 0.5, Hint(turn, point, loss, owner, change))
        for point in nlargest(3, range(len(policy)), key=policy.__getitem__)
        if policy[point] > max(played, _LEAST_POLICY)
    ]
