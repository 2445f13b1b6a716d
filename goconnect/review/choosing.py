"""Choosing a game's mistakes: the judge's findings that have an explanation, each fight once."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import chain
from statistics import fmean

from ..base.colours import BLACK
from .advice.beyond import beyond
from .advice.lines.polish import polished
from .advice.mistake import Mistake
from .advice.naming import with_a_name
from .advice.sequel import sequel_of
from .explanations.explanation import Choice
from .explanations.kinds import explain
from .explanations.readings import Readings
from .explanations.stakes import stakes_of
from .facts.progress import Progress
from .facts.stake import Stake
from .facts.turns import Turn
from .judges.judge import Judge, Judgement, Trust
from .repeats import Explained, is_needless, same_fight, same_reason, with_shared_doubts

_MOST = 7  # for one player
_PLAIN = 0.7  # how surely a side must own stones at the end, for them to look alive or dead
_ROUNDS = 2  # in the second, others take the place of those that a closer look refutes

Case = tuple[Judgement, Stake | None, Trust]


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
        explained, passed_over = _explained(judge, waiting, kept, readings)
        confirmed = _confirmed(judge, explained, kept)
        kept += confirmed
        if len(confirmed) == len(explained):
            break
        waiting = chain(passed_over, waiting)
    kept = with_shared_doubts([_polished(judge, each, readings) for each in kept])
    kept.sort(key=lambda each: each.judgement.turn.number)
    ownership = judge.final_ownership() if kept else []
    return [_mistake(each, turns, ownership, readings) for each in kept]


def _polished(judge: Judge, explained: Explained, readings: Readings) -> Explained:
    choice = _choice(explained.judgement)._replace(stake=explained.stake)
    why = polished(explained.why, choice, partial(judge.policy, choice.turn), readings)
    return explained._replace(why=with_a_name(why, choice.turn.position))


def _mistake(
    explained: Explained, turns: Sequence[Turn], ownership: Sequence[float], readings: Readings
) -> Mistake:
    judgement, why = explained.judgement, explained.why
    turn, better, loss, *_ = judgement
    sequel = sequel_of(turn, why, turns[turn.number :], readings)
    rest = beyond(_choice(judgement), why.concerned(turn), loss)
    dead = _look_dead(why.at_stake, turn, ownership)
    return Mistake(turn, better, round(loss, 1), why, sequel, dead, rest)


def with_stakes(
    judgements: Sequence[Judgement],
    readings: Readings,
    progress: Progress,
    is_wanted: Callable[[Judgement, Stake], bool] = lambda *_: True,
) -> Iterator[tuple[Judgement, Stake | None]]:
    """Yield each judgement with each group that it may be about (see `stakes_of`), and none."""
    for done, judgement in enumerate(judgements):
        if readings.have_sifted:
            return
        progress(done / len(judgements), judgement.turn.number)
        stakes = stakes_of(_choice(judgement), readings, partial(is_wanted, judgement))
        for stake in (*stakes, None):
            yield judgement, stake


def _choice(judgement: Judgement) -> Choice:
    turn, better, _, change, reply, owned = judgement
    return Choice(turn, better, change, reply, owned)


def _with_stake(judge: Judge, judgement: Judgement, stake: Stake | None) -> Choice:
    attack = judge.attack(judgement, stake) if stake and not stake.turns else ()
    return _choice(judgement)._replace(stake=stake, attack=attack)


def _trusted(
    judge: Judge, judgements: Sequence[Judgement], readings: Readings, progress: Progress
) -> list[Case]:
    """Return those that the judge stands by, the best first. Those without stones come last."""

    def rank(case: Case) -> tuple[bool, float]:
        _, stake, trust = case
        return stake is None, -trust.merit

    cases = with_stakes(judgements, readings, progress, lambda *case: judge.trust(*case).merit >= 0)
    weighed = [(*each, judge.trust(*each)) for each in cases]
    return [
        (judgement._replace(loss=trust.loss), stake, trust)
        for judgement, stake, trust in sorted(weighed, key=rank)
        if trust.merit >= 0
    ]


def _look_dead(stones: Sequence[int], turn: Turn, ownership: Sequence[float]) -> bool | None:
    owned = [ownership[s] * (1 if turn.position.cells[s] == BLACK else -1) for s in stones]
    return fmean(owned) < 0 if owned and abs(fmean(owned)) > _PLAIN else None


def _explained(
    judge: Judge, trusted: Iterator[Case], kept: list[Explained], readings: Readings
) -> tuple[list[Explained], list[Case]]:
    """Return the first that have an explanation, and those passed over as told already.

    No two of one player are about one place.
    """
    found, passed_over = list(kept), []
    while not readings.are_thrifty and (case := next(trusted, None)):
        judgement, stake, trust = case
        own = [each for each in found if each.judgement.turn.colour == judgement.turn.colour]
        is_told = is_needless(trust, own) or any(same_fight(judgement, stake, old) for old in own)
        if is_told or len(own) == _MOST:
            passed_over.append(case)
        elif reason := explain(_with_stake(judge, judgement, stake), readings):
            new = Explained(judgement, stake, reason, trust.worst)
            if not any(same_reason(new, old) for old in own):
                found.append(new)
    return found[len(kept) :], passed_over


def _confirmed(judge: Judge, explained: list[Explained], kept: list[Explained]) -> list[Explained]:
    closer, found = judge.confirm([each.judgement for each in explained]), list[Explained]()
    for each, judgement in zip(explained, closer, strict=True):
        if judgement:
            trust = judge.trust(judgement, each.stake)
            if trust.merit >= 0 and not is_needless(trust, kept + found):
                found.append(each._replace(judgement=judgement))
    return found
