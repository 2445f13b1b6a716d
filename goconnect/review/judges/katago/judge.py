"""KataGo as the judge of one game: a scan of every position, and a search of the candidates."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from heapq import nlargest
from typing import NamedTuple

from ....base.colours import BLACK
from ....sgf.record import Record
from ...facts.turns import Turn
from ..judge import Judgement
from .engine import KataGo, lead_of, table_of
from .process import Json
from .queries import conditions_of, from_bottom, query_of, stretches

VISITS = 50  # for the move played, and for the better one
LEAST_LOSS = 3

_LEAST_POLICY = 0.08
_SCAN = 0.25  # the scan's share of the progress


class _Evaluation(NamedTuple):
    """One evaluation, as Black sees it."""

    lead: float
    policy: list[float]
    ownership: list[float]


class KataGoJudge:
    def __init__(
        self,
        engine: KataGo,
        record: Record,
        turns: Sequence[Turn],
        progress: Callable[[float], None] = lambda _: None,
    ) -> None:
        self._engine, self._grid, self._conditions = engine, record.grid, conditions_of(record)
        self._stretches, self._progress = list(stretches(turns)), progress
        self._final_ownership = [0.0] * len(record.grid.points)  # known after the scan

    def judgements(self, colours: Sequence[int]) -> list[Judgement]:
        """Return the likely moves where the move played lost points, the weightiest first."""
        wanted = {"maxVisits": 1, "includePolicy": True, "includeOwnership": True}
        queries = [
            query_of(run, [turn.point for turn in run]) | {"analyzeTurns": [*range(len(run) + 1)]}
            for run in self._stretches
        ]
        scan = {k: self._evaluation(reply) for k, reply in self._ask(queries, wanted, 0, _SCAN)}
        found = []
        for index, run in enumerate(self._stretches):
            self._final_ownership = scan[index, len(run)].ownership
            for i, turn in enumerate(run):
                if turn.colour in colours:
                    found += _judgements(turn, scan[index, i], scan[index, i + 1])
        return [judgement for _, judgement in sorted(found, key=lambda each: -each[0])]

    def confirm(self, judgements: Sequence[Judgement]) -> list[Judgement | None]:
        return [
            judgement._replace(loss=loss) if loss >= LEAST_LOSS else None
            for judgement, loss in zip(judgements, self.losses(judgements), strict=True)
        ]

    def final_ownership(self) -> list[float]:
        return self._final_ownership

    def losses(self, judgements: Sequence[Judgement], visits: int = VISITS) -> list[float]:
        """Return how much more each better move is worth than the one played, by a search."""
        runs, queries = {turn.number: run for run in self._stretches for turn in run}, []
        for judgement in judgements:
            run = runs[judgement.turn.number]
            earlier = [turn.point for turn in run if turn.number < judgement.turn.number]
            queries += [
                query_of(run, [*earlier, move]) for move in (judgement.better, judgement.turn.point)
            ]
        replies = self._ask(queries, {"maxVisits": visits}, _SCAN, 1)
        leads = {index: lead_of(reply) for (index, _), reply in replies}
        return [
            _sign(judgement.turn) * (leads[2 * i] - leads[2 * i + 1])
            for i, judgement in enumerate(judgements)
        ]

    def _ask(
        self, queries: list[Json], wanted: Json, start: float, end: float
    ) -> list[tuple[tuple[int, int], Json]]:
        """Return the replies, keyed by (query, turn), as progress goes from `start` to `end`."""
        total, replies = sum(len(query["analyzeTurns"]) for query in queries), []
        for index, reply in self._engine.analyse([self._conditions | q | wanted for q in queries]):
            replies.append(((index, reply["turnNumber"]), reply))
            self._progress(start + (end - start) * len(replies) / total)
        return replies

    def _evaluation(self, reply: Json) -> _Evaluation:
        policy, ownership = (
            from_bottom(table_of(reply, name, len(self._grid.points)), self._grid)
            for name in ("policy", "ownership")
        )
        return _Evaluation(lead_of(reply), policy, [reply["sign"] * value for value in ownership])


def _sign(turn: Turn) -> int:
    return 1 if turn.colour == BLACK else -1


def _judgements(
    turn: Turn, before: _Evaluation, after: _Evaluation
) -> list[tuple[float, Judgement]]:
    sign, policy = _sign(turn), before.policy
    if (loss := sign * (before.lead - after.lead)) < LEAST_LOSS:
        return []
    change = [
        sign * (new - old) for old, new in zip(before.ownership, after.ownership, strict=True)
    ]
    played = 0 if turn.point is None else policy[turn.point]
    return [
        (loss * (policy[point] - played) ** 0.5, Judgement(turn, point, loss, change))
        for point in nlargest(3, range(len(policy)), key=policy.__getitem__)
        if policy[point] > max(played, _LEAST_POLICY)
    ]
