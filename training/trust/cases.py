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
from goconnect.review.judges.estimate.trust import signs_of
from goconnect.review.judges.estimate.view import GameView
from goconnect.review.judges.katago.engine import lead_of, table_of
from goconnect.review.judges.katago.queries import from_bottom
from goconnect.sgf.game import record_of

from ..games import sgf_of


def cases_in(game, teacher):
    """Return for each its signs, the points that it gains, and the shift of its stones if any."""
    record = record_of(load(sgf_of(game))[0])
    if lacks_skill(record):
        return []
    turns, grid = list(turns_of(record)), record.grid

    @cache
    def after(number, point):
        """Return Black's ownership of each point, and last his lead, had the move been there."""
        *earlier, (colour, _) = game["moves"][:number]
        move = [colour, "pass" if point is None else str(grid.points[point])]
        (reply,) = teacher.replies(game, [*earlier, move], [number])
        owned = from_bottom(table_of(reply, "ownership", len(grid.points)), grid)
        return np.append(reply["sign"] * np.array(owned), lead_of(reply))

    judge, cases = EstimateJudge(record, turns, GameView(turns), Progress()), []
    for judgement, stake in with_stakes(judge.judgements((BLACK, WHITE)), Readings(), Progress()):
        turn, better = judgement.turn, judgement.better
        rise = after(turn.number, better) - after(turn.number, turn.point)
        rise *= 1 if turn.colour == BLACK else -1
        signs = list(map(float, signs_of(judge.grounds(judgement), stake)))
        shift = stake and rise[list(stake.stones)].mean()
        cases.append({"signs": signs, "gain": rise[-1], "shift": shift})
    return cases
