"""Choosing a game's mistakes among a judge's hints."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from ...base.colours import BLACK
from ..facts import Turn
from ..katago.judge import LEAST_LOSS, Judge
from ..readings import Readings
from ..worth.estimate import Estimator
from .explaining import Case, explained
from .hint import Hint
from .sequel import Sequel, sequel_of

_MOST = 12  # for one game
_MOST_HINTS = 80  # that are looked into
_SAME_FIGHT = 30  # moves within which a player is told of one place only once
_DEAD = 0.7  # how surely the opponent must own stones at the end, for them to look dead


class Finding(NamedTuple):
    """A mistake, as the package sees it."""

    case: Case
    sequel: Sequel
    judge: str  # "estimate" or "katago"
    dead: Sequence[int]  # the stones of the weaker end, if they look dead at the end of the game


def by_estimate(
    estimator: Estimator, turns: Sequence[Turn], colours: Sequence[int], readings: Readings
) -> list[Finding]:
    cases = _distinct(estimator.hints(colours), readings)
    final_owner = estimator.final_owner() if cases else []
    return _findings(cases, "estimate", final_owner, turns, readings)


def by_katago(
    judge: Judge,
    turns: Sequence[Turn],
    colours: Sequence[int],
    readings: Readings,
    progress: Callable[[float], None],
) -> list[Finding]:
    cases = _distinct(judge.hints(colours, lambda done: progress(done / 4)), readings)
    losses = judge.losses([case.hint for case in cases], lambda done: progress((1 + 3 * done) / 4))
    confirmed = [
        case._replace(hint=case.hint._replace(loss=loss))
        for case, loss in zip(cases, losses, strict=True)
        if loss >= LEAST_LOSS
    ]
    return _findings(confirmed, "katago", judge.final_owner, turns, readings)


def _distinct(hints: Iterable[Hint], readings: Readings) -> list[Case]:
    """Return the first hints that a link explains, no two of one player about one place."""
    cases: list[Case] = []
    fresh = (hint for hint in hints if not any(_same_place(hint, case.hint) for case in cases))
    for _, hint in zip(range(_MOST_HINTS), fresh, strict=False):
        case = explained(hint, readings)
        if case and not any(_same_link(case, other) for other in cases):
            cases.append(case)
        if len(cases) == _MOST or readings.are_thrifty:
            break
    return cases


def _same_place(one: Hint, other: Hint) -> bool:
    steps = one.turn.after[BLACK].position.grid.steps(one.better, other.better)
    gap = abs(one.turn.number - other.turn.number)
    near = steps == 0 or (steps == 1 and gap <= _SAME_FIGHT)
    return gap == 0 or (one.turn.colour == other.turn.colour and near)


def _same_link(one: Case, other: Case) -> bool:
    earlier, later = sorted((one, other), key=lambda case: case.hint.turn.number)
    chain_of = later.hint.turn.before[later.link.colour].chain_of
    ends = [{chain_of.get(stone) for stone in case.link.stones} for case in (earlier, later)]
    return one.hint.turn.colour == other.hint.turn.colour and ends[0] == ends[1]


def _findings(
    cases: list[Case],
    judge: str,
    final_owner: Sequence[float],
    turns: Sequence[Turn],
    readings: Readings,
) -> list[Finding]:
    found = []
    for case in sorted(cases, key=lambda case: case.hint.turn.number):
        side = case.hint.turn.before[case.link.colour]
        stones, sign = side.chains[side.chain_of[case.weak]], 1 if side.colour == BLACK else -1
        dead = stones if sign * final_owner[case.weak] < -_DEAD else ()
        found.append(Finding(case, sequel_of(case, turns, readings), judge, dead))
    return found
