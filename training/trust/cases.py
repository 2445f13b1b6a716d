"""Each piece of advice that the estimate considers in a game, with what the teacher makes of it."""

from functools import cache

import numpy as np

from goconnect import load
from goconnect.base.colours import BLACK, WHITE
from goconnect.review.choosing import with_stakes
from goconnect.review.explanations.readings import Readings
from goconnect.review.facts.progress import Progress
from goconnect.review.facts.turns import turns_of
from goconnect.review.judges.estimate.judge import EstimateJudge, lacks_skill
from goconnect.review.judges.estimate.signs import signs_of
from goconnect.review.judges.estimate.view import GameView
from goconnect.sgf.game import record_of

from ..games import is_legal, sgf_of


def cases_in(game, teacher):
    """Return for each its signs, the points that it gains, and the shift of its stones if any."""
    record = record_of(load(sgf_of(game))[0])
    turns = list(turns_of(record))
    if lacks_skill(record) or not is_legal(turns):
        return []

    @cache
    def after(number, point):
        """Return the mover's ownership of each point, and last his lead, had the move been there.

        One evaluation often misjudges a fight, so another is taken after the teacher's answer.
        """
        first = teacher.after(game, number, point)
        second = teacher.after(game, number, point, int(first.policy.argmax()))
        return np.mean([np.append(each.ownership, each.lead) for each in (first, second)], 0)

    judge, cases = EstimateJudge(record, GameView(turns), Progress()), []
    for judgement, stake in with_stakes(judge.judgements((BLACK, WHITE)), Readings(), Progress()):
        turn, better = judgement.turn, judgement.better
        rise = after(turn.number, better) - after(turn.number, turn.point)
        shift = stake and rise[list(stake.stones)].mean()
        signs = signs_of(judge.grounds(judgement), stake)
        cases.append({"signs": signs, "gain": rise[-1], "shift": shift})
    return cases
