"""The estimate's policy in a line that leaves the game."""

import numpy as np
import pytest
from support import SAMPLES, needs_c

from goconnect import load
from goconnect.review.facts.turns import turns_of
from goconnect.review.judges.estimate.branches import policy_after
from goconnect.review.judges.estimate.survey import Survey
from goconnect.review.judges.estimate.view import GameView
from goconnect.sgf.game import record_of

pytestmark = needs_c


@pytest.mark.parametrize(("row", "end"), [(0, 3), (5, 9), (90, 95)])
def test_the_policy_in_a_branch_is_that_of_a_game_that_ends_with_it(row, end):
    turns = list(turns_of(record_of(load(SAMPLES / "game-19x19.sgf")[0])))
    branch = policy_after(Survey(GameView(turns)), row, [turn.point for turn in turns[row:end]])
    (look,) = Survey(GameView(turns[:end])).looks([end])
    assert np.allclose(branch, look.output.policy, atol=1e-3)
