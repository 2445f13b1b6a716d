"""Weighing the moments by their worth, and reading out the weightiest: did the cut work?"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from math import sqrt

from ..base.colours import BLACK, opponent
from ..solvers.reading.links import QUICK, THOROUGH, Effort
from .facts import Turn
from .mistakes.choosing import Finding
from .moments import Judgement, Moment, key_moments, ranked
from .readings import Readings
from .worth.estimate import Estimator

_WEIGHED = 24  # moments in a game that the network looks at
_SMALL = 1.5  # points below which a move is a mere fill
_LARGE = 8  # points at which a move keeps its whole stake
_OBVIOUS = 0.6  # the chance of a reply from which any player would see it
_LOOKING_BACK = 12  # moves within which a mistake may have allowed a moment


def weighed(moments: Sequence[Moment], turns: Sequence[Turn], estimator: Estimator) -> list[Moment]:
    """Return the moments with each stake weighed by the move's worth; a forced reply has none."""
    free = [moment for moment in ranked(moments) if not _answers_a_peep(moment, turns)][:_WEIGHED]
    stakes = {}
    for moment, (points, obvious) in zip(
        free, estimator.worth([m.turn for m in free]), strict=True
    ):
        forced = obvious >= _OBVIOUS and _steps_from_last(moment.turn, turns) <= 2
        if points >= _SMALL and not forced:
            stakes[moment] = sqrt(moment.stake) * points / _LARGE
    return [replace(moment, stake=stakes.get(moment, 0)) for moment in moments]


def _steps_from_last(turn: Turn, turns: Sequence[Turn]) -> int:
    grid = turn.after[BLACK].position.grid
    last = turns[turn.number - 2].point if turn.number > 1 else None
    if last is None or turn.point is None:
        return len(grid.points)
    return grid.steps(last, turn.point)


def _answers_a_peep(moment: Moment, turns: Sequence[Turn]) -> bool:
    """An atari, answered by connecting or by taking the last stone, counts as well."""
    return moment.kind != "cut" and _steps_from_last(moment.turn, turns) <= 2


def judged(moments: Sequence[Moment], found: Sequence[Finding], readings: Readings) -> list[Moment]:
    """Return the moments with the weightiest read out. One that settled nothing loses its stake.

    Reading only lowers a stake. So it stops once no unread moment could displace a key one.
    """
    wrong = {finding.case.hint.turn.number for finding in found}
    done = {m: replace(m, stake=0) for m in moments if m.turn.number in wrong}
    while unread := [
        moment
        for moment in key_moments(done.get(m, m) for m in moments)
        if not moment.judgement and moment not in done
    ]:
        moment = ranked(unread)[0]
        weight, judgement = _judge(moment, readings, QUICK)
        if weight:
            weight, judgement = _judge(moment, readings, THOROUGH)
        judgement = judgement._replace(missed=_allowed_by(moment, found))
        done[moment] = replace(moment, stake=moment.stake * weight, judgement=judgement)
    return [done.get(moment, moment) for moment in moments]


def _judge(moment: Moment, readings: Readings, effort: Effort) -> tuple[float, Judgement]:
    turn, other = moment.turn, opponent(moment.turn.colour)
    deed, aim = ("cut", "cut") if moment.kind == "cut" else ("connection", "connected")
    reply = readings.fight(turn.after[other].position, moment.stones, other, effort)
    if reply.verdict == "ko":
        weight, text = 0.8, f"The {deed} depends on a ko."
    elif reply.verdict != aim:
        weight, text = 0, "" if reply.verdict == "unknown" else f"The {deed} does not hold."
    elif readings.fight(turn.before[other].position, moment.stones, other, effort).verdict == aim:
        weight, text = 0, f"The stones were {aim} already."
    elif reply.safe is False:
        weight, text = 0, "The stones connect, but can then be captured."
    else:
        weight, text = 1, "The cut works." if aim == "cut" else "The connection holds."
    return weight, Judgement(reply.verdict, text, None, reply.plays(other))


def _allowed_by(moment: Moment, found: Sequence[Finding]) -> int | None:
    """Return the move of the opponent's mistake at the same link, if he has just made one."""
    chain_of = moment.turn.before[moment.owner].chain_of
    for turn, link in ((finding.case.hint.turn, finding.case.link) for finding in found):
        recent = 0 < moment.turn.number - turn.number <= _LOOKING_BACK
        same = {*map(chain_of.get, link.stones)} == {*map(chain_of.get, moment.stones)}
        if recent and same and turn.colour != moment.turn.colour:
            return turn.number
    return None
