"""Choosing a game's mistakes: the judge's findings that have an explanation, each fight once."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import islice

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
_DEAD = 0.7  # how surely the opponent must own stones at the end, for them to look dead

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
    for (turn, better, loss, _), why in sorted(kept, key=lambda each: each[0].turn.number):
        stone = why.at_stake[0]
        dead = ownership[stone] * (1 if turn.position.cells[stone] == BLACK else -1) < -_DEAD
        sequel = sequel_of(turn, why, turns[turn.number :], readings)
        mistakes.append(Mistake(turn, better, round(loss, 1), why, sequel, dead))
    return mistakes


def _explained(judgements: Iterable[Judgement], readings: Readings) -> list[_Explained]:
    """Return the first that have an explanation, no two of one player about one place."""
    found: list[_Explained] = []
    fresh = (each for each in judgements if not any(_same_place(each, old) for old, _ in found))
    for judgement in islice(fresh, _MOST_TRIED):
        turn, better, _, change = judgement
        _, illegal = turn.position.play(turn.colour, better)
        why = None if illegal else explain(Choice(turn, better, change), readings)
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
    chain_of = later.turn.before[later.turn.position.cells[second.stones[0]]].chain_of
    ends = [{chain_of.get(stone) for stone in why.stones} for why in (first, second)]
    return earlier.turn.colour == later.turn.colour and ends[0] == ends[1]
