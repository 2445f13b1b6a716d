"""Choosing a game's mistakes: the judge's findings that have an explanation, each fight once."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from statistics import fmean

from ..base.colours import BLACK
from .explanations.explanation import Choice, Explanation
from .explanations.kinds import explain
from .explanations.mistake import Mistake
from .explanations.readings import Readings
from .explanations.sequel import sequel_of
from .explanations.stakes import stakes_of
from .facts.progress import Progress
from .facts.stake import Stake
from .facts.turns import Turn
from .judges.judge import Judge, Judgement

_MOST = 12  # for one game
_SAME_FIGHT = 30  # moves within which a player is told of one place only once
_PLAIN = 0.7  # how surely a side must own stones at the end, for them to look alive or dead

_Explained = tuple[Judgement, Explanation]


def mistakes_by(
    judge: Judge,
    turns: Sequence[Turn],
    judgements: Sequence[Judgement],
    readings: Readings,
    progress: Progress,
) -> list[Mistake]:
    """Return the mistakes among these judgements, in the order of play."""
    explained = _explained(_trusted(judge, judgements, readings, progress), readings)
    explained.sort(key=lambda each: each[0].turn.number)
    confirmed = judge.confirm([judgement for judgement, _ in explained])
    kept = [
        (each, why)
        for each, (_, why) in zip(confirmed, explained, strict=True)
        if each and (why.at_stake or judge.trust(each, None).merit >= 0)
    ]
    ownership, mistakes = judge.final_ownership() if kept else [], []
    for (turn, better, loss, *_), why in kept:
        sequel = sequel_of(turn, why, turns[turn.number :], readings)
        dead = _look_dead(why.at_stake, turn, ownership)
        mistakes.append(Mistake(turn, better, round(loss, 1), why, sequel, dead))
    return mistakes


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
    trusted: Sequence[tuple[Judgement, Stake | None]], readings: Readings
) -> list[_Explained]:
    """Return the first that have an explanation, no two of one player about one place."""
    found: list[_Explained] = []
    for judgement, stake in trusted:
        own = [each for each in found if each[0].turn.colour == judgement.turn.colour]
        if any(
            _same_place(judgement, old) or (stake and _overlap(stake.stones, why.at_stake))
            for old, why in own
        ):
            continue
        why = explain(_choice(judgement, stake), readings)
        if why and not any(_same_link((judgement, why), other) for other in own):
            found.append((judgement, why))
        if len(found) == _MOST or readings.are_thrifty:
            break
    return found


def _same_place(one: Judgement, other: Judgement) -> bool:
    steps = one.turn.position.grid.steps(one.better, other.better)
    gap = abs(one.turn.number - other.turn.number)
    return gap == 0 or steps == 0 or (steps == 1 and gap <= _SAME_FIGHT)


def _overlap(one: Sequence[int], other: Sequence[int]) -> bool:
    return 2 * len(set(one).intersection(other)) >= min(len(one), len(other)) > 0


def _same_link(*two: _Explained) -> bool:
    (_, first), (later, second) = sorted(two, key=lambda each: each[0].turn.number)
    if not (first.link and second.link):
        return False
    chain_of = later.turn.before[second.link.colour].chain_of
    ends = [{chain_of.get(stone) for stone in why.stones} for why in (first, second)]
    return ends[0] == ends[1]
