"""Reading out the weightiest moments: did the cut work, and was the connection needed?"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from ...base.colours import opponent
from ...solvers.reading.kernel import Effort
from ...solvers.reading.links import QUICK, THOROUGH
from ..explanations.readings import Readings
from .moments import Moment, Outcome, key_moments, ranked

if TYPE_CHECKING:
    from ..advice.mistake import Mistake

_WEIGHTS = {"works": 1, "ko": 0.8}  # the share of the stake that is kept; other effects keep none
_LOOKING_BACK = 12  # moves within which a mistake may have allowed a moment


def with_outcomes(
    moments: Sequence[Moment], mistakes: Sequence[Mistake], readings: Readings
) -> list[Moment]:
    """Return the moments with the weightiest read out. One that settled nothing loses its stake.

    Reading only lowers a stake. So it stops once no unread moment could displace a key one.
    """
    wrong = {mistake.turn.number for mistake in mistakes}
    done = {m: replace(m, stake=0) for m in moments if m.turn.number in wrong}
    while unread := [
        moment
        for moment in key_moments(done.get(m, m) for m in moments)
        if not moment.outcome and moment not in done
    ]:
        moment = ranked(unread)[0]
        outcome = _outcome(moment, readings, QUICK)
        if outcome.effect in _WEIGHTS:
            outcome = _outcome(moment, readings, THOROUGH)
        done[moment] = replace(
            moment,
            stake=moment.stake * _WEIGHTS.get(outcome.effect, 0),
            outcome=outcome._replace(missed=_allowed_by(moment, mistakes)),
        )
    return [done.get(moment, moment) for moment in moments]


def _outcome(moment: Moment, readings: Readings, effort: Effort) -> Outcome:
    turn, other = moment.turn, opponent(moment.turn.colour)
    aim = "cut" if moment.kind == "cut" else "connected"
    reply = readings.fight(turn.next_position, moment.stones, other, effort)
    if reply.verdict in ("ko", "unknown"):
        effect = reply.verdict
    elif reply.verdict != aim:
        effect = "fails"
    elif readings.fight(turn.position, moment.stones, other, effort).verdict == aim:
        effect = "needless"
    else:
        effect = "unsafe" if reply.safe is False else "works"
    return Outcome(reply.verdict, effect, reply.plays(other))


def _allowed_by(moment: Moment, mistakes: Sequence[Mistake]) -> int | None:
    """Return the move number of the opponent's recent mistake at the same link, if any."""
    chain_of = moment.turn.before[moment.owner].chain_of
    for turn, stones in ((mistake.turn, mistake.why.stones) for mistake in mistakes):
        recent = 0 < moment.turn.number - turn.number <= _LOOKING_BACK
        same = {*map(chain_of.get, stones)} == {*map(chain_of.get, moment.stones)}
        if recent and same and turn.colour != moment.turn.colour:
            return turn.number
    return None
