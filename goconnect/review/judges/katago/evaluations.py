"""KataGo's evaluations of one game's positions, and of lines that branch off from them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ....sgf.record import Record
from ...facts.progress import Progress
from ...facts.turns import Turn
from .engine import KataGo, lead_of, table_of
from .process import Json
from .queries import conditions_of, from_bottom, query_of, stretches

Line = tuple[int, tuple[int | None, ...]]  # a move's number, and the points played from it on


class Evaluation(NamedTuple):
    """As Black sees it."""

    lead: float
    policy: list[float]
    ownership: list[float]

    @property
    def likeliest(self) -> int | None:
        """The next move, by the policy. What its points lack goes to the pass."""
        best = max(self.policy)
        passing = 1 - sum(prior for prior in self.policy if prior > 0)
        return self.policy.index(best) if best > passing else None

    def with_outcome_of(self, other: Evaluation) -> Evaluation:
        """Return this policy, with the mean of the two leads and of the two ownerships."""
        owned = [(a + b) / 2 for a, b in zip(self.ownership, other.ownership, strict=True)]
        return Evaluation((self.lead + other.lead) / 2, self.policy, owned)


class Evaluator:
    def __init__(self, engine: KataGo, record: Record, turns: Sequence[Turn]) -> None:
        self._engine, self._grid, self._conditions = engine, record.grid, conditions_of(record)
        self._runs = list(stretches(turns))
        self._run_of = {turn.number: run for run in self._runs for turn in run}
        self._known: dict[tuple[Line, int], Evaluation] = {}

    def scan(self, progress: Progress) -> dict[int, tuple[Evaluation, Evaluation]]:
        """Return the evaluations before and after each legal move, by its number."""
        queries = [
            (query_of(run, [turn.point for turn in run]), run[0], range(len(run) + 1))
            for run in self._runs
        ]
        around = {}
        for run, found in zip(self._runs, self._ask(queries, 1, progress), strict=True):
            for at, turn in enumerate(run):
                around[turn.number] = found[at], found[at + 1]
                for end in range(at + 1, min(at + 2, len(run)) + 1):
                    line = turn.number, tuple(each.point for each in run[at:end])
                    self._known[line, 1] = found[end]
        return around

    def after(self, lines: Sequence[Line], progress: Progress, visits: int = 1) -> list[Evaluation]:
        """Return the evaluation at the end of each line. None is asked for twice."""
        new = [line for line in dict.fromkeys(lines) if (line, visits) not in self._known]
        new.sort(key=lambda line: line[0])
        found = self._ask(list(map(self._query, new)), visits, progress)
        self._known |= {(line, visits): each for line, (each,) in zip(new, found, strict=True)}
        return [self._known[line, visits] for line in lines]

    def with_answers(
        self, lines: Sequence[Line], ends: Sequence[Evaluation], progress: Progress
    ) -> list[Evaluation]:
        """One evaluation often misjudges a fight, so join each with one a move later."""
        longer = [
            (number, (*points, end.likeliest))
            for (number, points), end in zip(lines, ends, strict=True)
        ]
        return list(map(Evaluation.with_outcome_of, ends, self.after(longer, progress)))

    def _query(self, line: Line) -> tuple[Json, Turn, range]:
        number, branch = line
        run = self._run_of[number]
        points = [*(turn.point for turn in run if turn.number < number), *branch]
        return query_of(run, points), run[0], range(len(points), len(points) + 1)

    def _ask(
        self, queries: Sequence[tuple[Json, Turn, range]], visits: int, progress: Progress
    ) -> list[list[Evaluation]]:
        """Each query comes with its first move, and the turns to analyse."""
        wanted = {"maxVisits": visits, "includePolicy": True, "includeOwnership": True}
        asked = [self._conditions | q | wanted | {"analyzeTurns": [*at]} for q, _, at in queries]
        total, found = sum(len(at) for *_, at in queries), dict[tuple[int, int], Json]()
        for index, reply in self._engine.analyse(asked):
            found[index, reply["turnNumber"]] = reply
            move = queries[index][1].number - 1 + reply["turnNumber"]
            progress(len(found) / total, min(move, progress.moves))
        return [
            [self._evaluation(found[index, turn]) for turn in at]
            for index, (*_, at) in enumerate(queries)
        ]

    def _evaluation(self, reply: Json) -> Evaluation:
        policy, ownership = (
            from_bottom(table_of(reply, name, len(self._grid.points)), self._grid)
            for name in ("policy", "ownership")
        )
        return Evaluation(lead_of(reply), policy, [reply["sign"] * value for value in ownership])
