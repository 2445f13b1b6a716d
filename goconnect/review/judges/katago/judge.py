"""KataGo as the judge of one game: a scan of every position, and a search of the candidates."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from heapq import nlargest
from statistics import fmean

from ....base.colours import BLACK
from ....sgf.record import Record
from ...facts.progress import Progress
from ...facts.stake import Stake
from ...facts.turns import Turn
from ..judge import Judgement, Trust
from ..worst import Suspect, WorstFights
from .engine import KataGo
from .evaluations import Evaluation, Evaluator
from .trust import trust_in

VISITS = 50  # for the move played, and for the better one
LEAST_LOSS = 3
SCANNED, READ = 0.3, 0.35  # the shares of the progress at which the search's two stages end

_LEAST_POLICY = 0.03
_MOST_JUDGED = 150  # better moves that are evaluated
_DOUBTFUL_LOSS = 1.5  # by one evaluation, from which a second is taken
_ROUND = 0.8  # of the remaining progress, that one round of searches takes
_LONGEST_ATTACK, _NEAR = 9, 2  # moves; and lines from the fight, within which they stay
_LOST = -0.2  # the ownership of stones, from which their owner is taken to lose them


class KataGoJudge:
    """It evaluates every position once as it starts."""

    def __init__(
        self, engine: KataGo, record: Record, turns: Sequence[Turn], progress: Progress
    ) -> None:
        self._evaluator, self._turns = Evaluator(engine, record, turns), turns
        self._progress, self._searching = progress.part(0, SCANNED), progress.part(READ, 1)
        self._around = self._evaluator.scan(self._progress.part(0, 0.6))
        self._worst = WorstFights(())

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
        lines = [(turn.number, (point,)) for _, turn, point in likely]
        evaluations = self._evaluator.after(lines, self._progress.part(0.6, 0.8))
        pairs = [
            (turn, point, better)
            for (_, turn, point), better in zip(likely, evaluations, strict=True)
            if _loss(turn, better, self._after(turn)) >= _DOUBTFUL_LOSS
        ]
        found = [each for each in self._after_the_answers(pairs) if each.loss >= LEAST_LOSS]
        self._worst = WorstFights([self._suspect(turn, found) for turn in turns])
        return sorted(found, key=lambda each: -each.loss)

    def _suspect(self, turn: Turn, found: Sequence[Judgement]) -> Suspect:
        """Its loss is the mean of the fall in the lead, and of what the best better move gains."""
        before, after = self._around[turn.number]
        gain = max((each.loss for each in found if each.turn is turn), default=0)
        chances = {point: before.policy[point] ** 2 for point in _first_moves(before)}
        return Suspect(turn, (_loss(turn, before, after) + gain) / 2, chances)

    def _after_the_answers(self, pairs: list[tuple[Turn, int, Evaluation]]) -> Iterator[Judgement]:
        lines = [(turn.number, (at,)) for turn, point, _ in pairs for at in (point, turn.point)]
        ends = [end for turn, _, better in pairs for end in (better, self._after(turn))]
        found = iter(self._evaluator.with_answers(lines, ends, self._progress.part(0.8, 1)))
        return (_judgement(turn, point, next(found), next(found)) for turn, point, _ in pairs)

    def _after(self, turn: Turn) -> Evaluation:
        """One evaluation may overlook a refutation. If the opponent found it, that is believed."""
        after = self._around[turn.number][1]
        seen, answered = self._around.get(turn.number + 1, (None, after))
        is_refuted = seen is after and _loss(turn, after, answered) >= LEAST_LOSS
        return answered._replace(policy=after.policy) if is_refuted else after

    def trust(self, judgement: Judgement, stake: Stake | None) -> Trust:
        return trust_in(judgement, stake, self._worst)

    def policy(self, turn: Turn, line: Sequence[int | None]) -> Sequence[float]:
        return self._evaluator.after([(turn.number, tuple(line))], Progress())[0].policy

    def attack(self, judgement: Judgement, stake: Stake) -> list[int]:
        """Follow the policy until a side leaves the fight."""
        turn, (grid, cells, _) = judgement.turn, judgement.turn.position
        owner = cells[stake.stones[0]]
        start, line = ([turn.point], []) if owner == turn.colour else ([], [judgement.better])

        def at_the_end() -> Evaluation:
            return self._evaluator.after([(turn.number, (*start, *line))], Progress())[0]

        while len(line) < _LONGEST_ATTACK and (point := at_the_end().likeliest) is not None:
            if all(grid.lines(point, near) > _NEAR for near in (*stake.stones, *line)):
                break
            line.append(point)
        line = line if len(line) % 2 else line[:-1]
        owned = fmean(at_the_end().ownership[stone] for stone in stake.stones)
        return line if owned * (1 if owner == BLACK else -1) <= _LOST else []

    def confirm(self, judgements: Sequence[Judgement]) -> list[Judgement | None]:
        """Search the position after each of the two moves."""
        lines = [(j.turn.number, (at,)) for j in judgements for at in (j.better, j.turn.point)]
        searches = iter(self._evaluator.after(lines, self._searching.part(0, _ROUND), VISITS))
        self._searching, confirmed = self._searching.part(_ROUND, 1), list[Judgement | None]()
        for before in judgements:
            found = _judgement(before.turn, before.better, next(searches), next(searches))
            change = [(a + b) / 2 for a, b in zip(before.change, found.change, strict=True)]
            confirmed.append(found._replace(change=change) if found.loss >= LEAST_LOSS else None)
        return confirmed

    def final_ownership(self) -> list[float]:
        return self._around[max(self._around)][1].ownership


def _sign(turn: Turn) -> int:
    return 1 if turn.colour == BLACK else -1


def _loss(turn: Turn, first: Evaluation, second: Evaluation) -> float:
    """Return the points by which the mover's lead falls from the first to the second."""
    return _sign(turn) * (first.lead - second.lead)


def _first_moves(evaluation: Evaluation) -> list[int]:
    policy = evaluation.policy
    return [p for p in nlargest(3, range(len(policy)), key=policy.__getitem__) if policy[p] > 1e-6]


def _likely(turn: Turn, before: Evaluation, after: Evaluation) -> list[tuple[float, Turn, int]]:
    """Return the points that KataGo prefers to a costly move, each with a weight."""
    policy, loss = before.policy, _loss(turn, before, after)
    played = 0 if turn.point is None else policy[turn.point]
    return [
        (loss * (policy[point] - played) ** 0.5, turn, point)
        for point in _first_moves(before)
        if loss >= LEAST_LOSS and policy[point] > max(played, _LEAST_POLICY)
        if not turn.position.play(turn.colour, point)[1]
    ]


def _judgement(turn: Turn, point: int, better: Evaluation, played: Evaluation) -> Judgement:
    sign, loss = _sign(turn), _loss(turn, better, played)
    change = [sign * (b - a) for a, b in zip(better.ownership, played.ownership, strict=True)]
    owned = [sign * value for value in better.ownership]
    return Judgement(turn, point, loss, change, played.likeliest, owned)
