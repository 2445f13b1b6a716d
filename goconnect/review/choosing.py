"""Choosing a game's mistakes: the judge's findings that have an explanation, each fight once."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import chain
from statistics import fmean

from ..base.colours import BLACK
from .explanations.beyond import beyond
from .explanations.explanation import Choice
from .explanations.kinds import explain
from .explanations.mistake import Mistake
from .explanations.readings import Readings
from .explanations.sequel import sequel_of
from .explanations.stakes import stakes_of
from .facts.progress import Progress
from .facts.stake import Stake
from .facts.turns import Turn
from .judges.judge import Judge, Judgement
from .repeats import Explained, same_fight, same_reason

_MOST = 7  # for one player
_PLAIN = 0.7  # how surely a side must own stones at the end, for them to look alive or dead
_ROUNDS = 2  # in the second, others take the place of those that a closer look refutes


def mistakes_by(
    judge: Judge,
    turns: Sequence[Turn],
    judgements: Sequence[Judgement],
    readings: Readings,
    progress: Progress,
) -> list[Mistake]:
    """Return the mistakes among these judgements, in the order of play."""
    waiting, kept = iter(_trusted(judge, judgements, readings, progress)), list[Explained]()
    for _ in range(_ROUNDS):
        explained, passed_over = _explained(waiting, kept, readings)
        confirmed = _confirmed(judge, explained)
        kept += confirmed
        if len(confirmed) == len(explained):
            break
        waiting = chain(passed_over, waiting)
    kept.sort(key=lambda each: each.judgement.turn.number)
    ownership = judge.final_ownership() if kept else []
    return [_mistake(each, turns, ownership, readings) for each in kept]


def _mistake(
    explained: Explained, turns: Sequence[Turn], ownership: Sequence[float], readings: Readings
) -> Mistake:
    judgement, _, why = explained
    turn, better, loss, *_ = judgement
    sequel = sequel_of(turn, why, turns[turn.number :], readings)
    rest = beyond(_choice(judgement), tuple(why.at_stake), loss)
    dead = _look_dead(why.at_stake, turn, ownership)
    return Mistake(turn, better, round(loss, 1), why, sequel, dead, rest)


def with_stakes(
    judgements: Sequence[Judgement], readings: Readings, progress: Progress
) -> Iterator[tuple[Judgement, Stake | None]]:
    """Yield each judgement with each group that it may be about, and with none."""
    for done, judgement in enumerate(judgements):
        if readings.have_sifted:
            return
        progress(done / len(judgements), judgement.turn.number)
        for stake in (*stakes_of(_choice(judgement), readings), None):
            yield judgement, stake


def _choice(judgement: Judgement, stake: Stake | None = None) -> Choice:
    turn, better, _, change, reply = judgement
    return Choice(turn, better, change, reply, stake)


def _trusted(
    judge: Judge, judgements: Sequence[Judgement], readings: Readings, progress: Progress
) -> list[tuple[Judgement, Stake | None]]:
    """Return those that the judge stands by, the best first. Those without stones come last."""
    weighed = [(judge.trust(*each), *each) for each in with_stakes(judgements, readings, progress)]
    weighed.sort(key=lambda each: (each[2] is None, -each[0].merit))
    return [
        (judgement._replace(loss=loss), stake)
        for (merit, loss), judgement, stake in weighed
        if merit >= 0
    ]


def _look_dead(stones: Sequence[int], turn: Turn, ownership: Sequence[float]) -> bool | None:
    owned = [ownership[s] * (1 if turn.position.cells[s] == BLACK else -1) for s in stones]
    return fmean(owned) < 0 if owned and abs(fmean(owned)) > _PLAIN else None


def _explained(
    trusted: Iterator[tuple[Judgement, Stake | None]], kept: list[Explained], readings: Readings
) -> tuple[list[Explained], list[tuple[Judgement, Stake | None]]]:
    """Return the first that have an explanation, and those passed over as told already.

    No two of one player are about one place.
    """
    found, passed_over = list(kept), []
    while not readings.are_thrifty and (case := next(trusted, None)):
        judgement, stake = case
        own = [each for each in found if each.judgement.turn.colour == judgement.turn.colour]
        if len(own) == _MOST or any(same_fight(judgement, stake, old) for old in own):
            passed_over.append(case)
        elif reason := explain(_choice(judgement, stake), readings):
            new = Explained(judgement, stake, reason)
            if not any(same_reason(new, old) for old in own):
                found.append(new)
    return found[len(kept) :], passed_over


def _confirmed(judge: Judge, explained: Sequence[Explained]) -> list[Explained]:
    closer = judge.confirm([each.judgement for each in explained])
    return [
        each._replace(judgement=judgement)
        for each, judgement in zip(explained, closer, strict=True)
        if judgement and judge.trust(judgement, each.stake).merit >= 0
    ]
