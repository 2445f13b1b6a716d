"""Each piece of advice that the estimate considers in a game, with what the teacher makes of it."""

import numpy as np

from goconnect.base.colours import BLACK, WHITE
from goconnect.review.choosing import with_stakes
from goconnect.review.explanations.readings import Readings
from goconnect.review.facts.progress import Progress
from goconnect.review.judges.estimate.judge import EstimateJudge
from goconnect.review.judges.estimate.signs import signs_of
from goconnect.review.judges.estimate.skill import lacks_skill
from goconnect.review.judges.estimate.view import GameView

from ..games import is_legal, strength_of, turns_in


def lesson_of(game, teacher):
    """Return the players' strength, its signs and the cases; or None if the game is not judged.

    A case has its own signs, the points that it gains, and the shift of its stones if any.
    """
    record, turns = turns_in(game)
    if lacks_skill(record) or not is_legal(turns):
        return None
    judge, evaluator = (
        EstimateJudge(record, GameView(turns), Progress()),
        teacher.evaluator(record, turns),
    )
    judgements = judge.judgements((BLACK, WHITE))
    rises, cases = _rises(judgements, evaluator), []
    for judgement, stake in with_stakes(judgements, Readings(patient=True), Progress()):
        gain, owned = rises[judgement.turn.number, judgement.better]
        signs = signs_of(judge.grounds(judgement), stake)
        shift = stake and owned[list(stake.stones)].mean()
        cases.append({"signs": signs, "gain": gain, "shift": shift})
    return {"strength": strength_of(game), "signs": judge.signs_of_strength, "cases": cases}


def _rises(judgements, evaluator):
    """Return what each better move adds to the mover's lead, and to his ownership of each point."""
    lines = [(j.turn.number, (at,)) for j in judgements for at in (j.better, j.turn.point)]
    first = evaluator.after(lines, Progress())
    found, rises = evaluator.with_answers(lines, first, Progress()), {}
    for each, better, played in zip(judgements, found[::2], found[1::2], strict=True):
        sign = 1 if each.turn.colour == BLACK else -1
        owned = np.subtract(better.ownership, played.ownership)
        rises[each.turn.number, each.better] = sign * (better.lead - played.lead), sign * owned
    return rises
