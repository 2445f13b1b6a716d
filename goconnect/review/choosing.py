"""Choosing a game's mistakes: the judge's findings that have an explanation, each fight once."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import islice
from statistics import fmean

from ..base.colours import BLACK
from .explanations.explanation import Choice, Explanation
from .explanations.kinds import explain
from .explanations.mistake import Mistake
from .explanations.readings import Readings
from .explanations.sequel import sequel_of
from .facts.turns import Turn
from .judges.judge import Judge, Judgement

_MOST = 12  # for one game
_MOST_TRIED = 80  # judgements for which an explanation is sought
_SAME_FIGHT = 30  # moves within which a player is told of one place only once
_PLAIN = 0.7  # how surely a side must own stones at the end, for them to look alive or dead
_CLEAR_LOSS, _CLEAR_CHANCE = 6, 0.7  # from which a mistake that costs no stones is told

_Explained = tuple[Judgement, Explanation]


def mistakes_by(
    judge: Judge, turns: Sequence[Turn], colours: Sequence[int], readings: Readings, handicap: int
) -> list[Mistake]:
    """Return these players' mistakes in the order of play. The first `handicap` moves have none."""
    chosen = (each for each in judge.judgements(colours) if each.turn.number > handicap)
    explained = _explained(chosen, readings)
    confirmed = judge.confirm([judgement for judgement, _ in explained])
    kept = [(each, why) for each, (_, why) in zip(confirmed, explained, strict=True) if each]
    ownership, mistakes = judge.final_ownership() if kept else [], []
    for (turn, better, loss, *_), why in sorted(kept, key=lambda each: each[0].turn.number):
        sequel = sequel_of(turn, why, turns[turn.number :], readings)
        dead = _look_dead(why.at_stake, turn, ownership)
        mistakes.append(Mistake(turn, better, round(loss, 1), why, sequel, dead))
    return mistakes


def _look_dead(stones: Sequence[int], turn: Turn, ownership: Sequence[float]) -> bool | None:
    owned = [ownership[s] * (1 if turn.position.cells[s] == BLACK else -1) for s in stones]
    return fmean(owned) < 0 if owned and abs(fmean(owned)) > _PLAIN else None


def _explained(judgements: Iterable[Judgement], readings: Readings) -> list[_Explained]:
    """Return the first that have an explanation, no two of one player about one place."""
    found: list[_Explained] = []
    fresh = (each for each in judgements if not any(_same_place(each, old) for old, _ in found))
    for judgement in islice(fresh, _MOST_TRIED):
        turn, better, loss, change, chance = judgement
        is_clear = loss >= _CLEAR_LOSS and chance >= _CLEAR_CHANCE
        _, illegal = turn.position.play(turn.colour, better)
        why = None if illegal else explain(Choice(turn, better, change, is_clear), readings)
        if why and not any(_same_stones((judgement, why), other) for other in found):
            found.append((judgement, why))
        if len(found) == _MOST or readings.are_thrifty:
            break
    return found


def _same_place(one: Judgement, other: Judgement) -> bool:
    steps = one.turn.position.grid.steps(one.better, other.better)
    gap = abs(one.turn.number - other.turn.number)
    near = steps == 0 or (steps == 1 and gap <= _SAME_FIGHT)
    return gap == 0 or (one.turn.colour == other.turn.colour and near)


def _same_stones(*two: _Explained) -> bool:
    (earlier, first), (later, second) = sorted(two, key=lambda each: each[0].turn.number)
    if earlier.turn.colour != later.turn.colour:
        return False
    if shared := set(first.at_stake).intersection(second.at_stake):
        return 2 * len(shared) >= min(len(first.at_stake), len(second.at_stake))
    chain_of = later.turn.before[later.turn.position.cells[second.stones[0]]].chain_of
    ends = [{chain_of.get(stone) for stone in why.stones} for why in (first, second)]
    return ends[0] == ends[1]
