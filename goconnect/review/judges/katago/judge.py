"""KataGo as the judge of one game: a scan of every position, and a search of the candidates."""

from __future__ import annotations

from collections.abc import Sequence
from heapq import nlargest
from statistics import fmean
from typing import NamedTuple

from ....base.colours import BLACK
from ....sgf.record import Record
from ...facts.progress import Progress
from ...facts.stake import Stake
from ...facts.turns import Turn
from ..judge import Judgement, Trust
from .engine import KataGo, lead_of, table_of
from .process import Json
from .queries import conditions_of, from_bottom, query_of, stretches

VISITS = 50  # for the move played, and for the better one
LEAST_LOSS = 3
SCANNED, READ = 0.3, 0.35  # the shares of the progress at which the search's two stages end

_LEAST_POLICY = 0.08
_MOST_JUDGED = 90  # better moves that are evaluated
_CLEAR_LOSS = 8
_TURNED, _LOST = 0.45, 0.5  # the fall in ownership of stones whose verdict turns, and of others
_ONCE = {"maxVisits": 1, "includePolicy": True, "includeOwnership": True}


class _Evaluation(NamedTuple):
    """One evaluation, as Black sees it."""

    lead: float
    policy: list[float]
    ownership: list[float]


class KataGoJudge:
    """It evaluates every position once as it starts."""

    def __init__(
        self, engine: KataGo, record: Record, turns: Sequence[Turn], progress: Progress
    ) -> None:
        self._engine, self._grid, self._conditions = engine, record.grid, conditions_of(record)
        self._turns, self._progress, runs = turns, progress, list(stretches(turns))
        self._runs = {turn.number: run for run in runs for turn in run}
        queries = [
            (query_of(run, [turn.point for turn in run]), run[0], range(len(run) + 1))
            for run in runs
        ]
        scan = self._ask(queries, _ONCE, progress.part(0, 0.8 * SCANNED))
        self._around = {  # the evaluations before and after each legal move
            turn.number: (evaluations[i], evaluations[i + 1])
            for run, replies in zip(runs, scan, strict=True)
            if (evaluations := list(map(self._evaluation, replies)))
            for i, turn in enumerate(run)
        }

    def lead(self) -> list[float]:
        """Between two illegal moves it is taken to stay as it was."""
        known = {number: after.lead for number, (_, after) in self._around.items()}
        known |= {number - 1: before.lead for number, (before, _) in self._around.items()}
        lead = [known[min(known)] if known else 0]
        for turn in self._turns:
            lead.append(known.get(turn.number, lead[-1]))
        return lead

    def judgements(self, colours: Sequence[int]) -> list[Judgement]:
        """Return the likely moves that are better than the one played, the weightiest first."""
        turns = [t for t in self._turns if t.colour in colours and t.number in self._around]
        likely = nlargest(
            _MOST_JUDGED,
            (each for t in turns for each in _likely(t, self._around[t.number][0], self._after(t))),
            key=lambda each: each[0],
        )
        likely.sort(key=lambda each: each[1].number)
        queries = [self._query(turn, point) for _, turn, point in likely]
        replies = self._ask(queries, _ONCE, self._progress.part(0.8 * SCANNED, SCANNED))
        found = (
            _judgement(turn, point, self._evaluation(reply), self._after(turn))
            for (_, turn, point), (reply,) in zip(likely, replies, strict=True)
        )
        return sorted((each for each in found if each.loss >= LEAST_LOSS), key=lambda j: -j.loss)

    def _after(self, turn: Turn) -> _Evaluation:
        """One evaluation may overlook a refutation. If the opponent found it, that is believed."""
        after = self._around[turn.number][1]
        seen, answered = self._around.get(turn.number + 1, (None, after))
        is_refuted = seen is after and _sign(turn) * (after.lead - answered.lead) >= LEAST_LOSS
        return answered._replace(policy=after.policy) if is_refuted else after

    def trust(self, judgement: Judgement, stake: Stake | None) -> Trust:
        """Of two groups, the reason is the one around which more is lost."""
        if not stake:
            return Trust(judgement.loss if judgement.loss >= _CLEAR_LOSS else -1, judgement.loss)
        fall = -fmean(judgement.change[stone] for stone in stake.stones)
        sure = fall >= (_TURNED if stake.turns else _LOST)
        merit = judgement.loss * (1 + stake.share + stake.turns / 2)
        return Trust(merit if sure else -1, judgement.loss)

    def confirm(self, judgements: Sequence[Judgement]) -> list[Judgement | None]:
        """Search the position after each of the two moves."""
        queries = [self._query(j.turn, at) for j in judgements for at in (j.better, j.turn.point)]
        replies = self._ask(queries, {"maxVisits": VISITS}, self._progress.part(READ, 1))
        leads = [lead_of(reply) for (reply,) in replies]
        losses = (
            _sign(judgement.turn) * (better - played)
            for judgement, better, played in zip(judgements, leads[::2], leads[1::2], strict=True)
        )
        return [
            judgement._replace(loss=loss) if loss >= LEAST_LOSS else None
            for judgement, loss in zip(judgements, losses, strict=True)
        ]

    def final_ownership(self) -> list[float]:
        return self._around[max(self._around)][1].ownership

    def _query(self, turn: Turn, point: int | None) -> tuple[Json, Turn, range]:
        """Return what asks about the position after this point, played in place of the move."""
        run = self._runs[turn.number]
        points = [*(each.point for each in run if each.number < turn.number), point]
        return query_of(run, points), run[0], range(len(points), len(points) + 1)

    def _ask(
        self, queries: Sequence[tuple[Json, Turn, range]], wanted: Json, progress: Progress
    ) -> list[list[Json]]:
        """Return each query's replies. It comes with its first move, and the turns to analyse."""
        asked = [self._conditions | q | wanted | {"analyzeTurns": [*at]} for q, _, at in queries]
        total, replies = sum(len(at) for *_, at in queries), dict[tuple[int, int], Json]()
        for index, reply in self._engine.analyse(asked):
            replies[index, reply["turnNumber"]] = reply
            progress(len(replies) / total, queries[index][1].number - 1 + reply["turnNumber"])
        return [[replies[index, turn] for turn in at] for index, (*_, at) in enumerate(queries)]

    def _evaluation(self, reply: Json) -> _Evaluation:
        policy, ownership = (
            from_bottom(table_of(reply, name, len(self._grid.points)), self._grid)
            for name in ("policy", "ownership")
        )
        return _Evaluation(lead_of(reply), policy, [reply["sign"] * value for value in ownership])


def _sign(turn: Turn) -> int:
    return 1 if turn.colour == BLACK else -1


def _likely(turn: Turn, before: _Evaluation, after: _Evaluation) -> list[tuple[float, Turn, int]]:
    """Return the points that KataGo prefers to a costly move, each with a weight."""
    policy, loss = before.policy, _sign(turn) * (before.lead - after.lead)
    played = 0 if turn.point is None else policy[turn.point]
    return [
        (loss * (policy[point] - played) ** 0.5, turn, point)
        for point in nlargest(3, range(len(policy)), key=policy.__getitem__)
        if loss >= LEAST_LOSS and policy[point] > max(played, _LEAST_POLICY)
        if not turn.position.play(turn.colour, point)[1]
    ]


def _judgement(turn: Turn, point: int, better: _Evaluation, played: _Evaluation) -> Judgement:
    sign, loss = _sign(turn), _sign(turn) * (better.lead - played.lead)
    change = [sign * (b - a) for a, b in zip(better.ownership, played.ownership, strict=True)]
    reply = played.policy.index(max(played.policy))
    return Judgement(turn, point, loss, change, reply)
