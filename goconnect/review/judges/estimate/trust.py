"""The estimate's last word on a piece of advice, from the networks' outputs and the reader's."""

from __future__ import annotations

from functools import cache
from math import log, sinh

import numpy as np

from ...facts.stake import Stake
from ..judge import Trust
from .grounds import Grounds
from .network import WEIGHTS
from .planes import Array
from .signs import signs_of

# A strong player may be right to leave a small fight. So between dan players, or in a game with a
# low mean loss, a mistake with stones must be larger; and since such are few, it may be less sure.
_MEAN_LOSSES = 1.2, 1.7  # in points, of a strong game and of an ordinary one
_LEAST_LOSSES = 5, 3
_SURE = -1.6, -0.85  # the least logit, for a loss of ten points
_CLEAR_LOSS, _CLEAR = 8, 3.2  # the same two without stones, in any game
_A_STONE = 0.5  # points. If less is lost for each, the networks do not believe in their death
_FOR_SIZE = 0.2  # by which the least logit falls, for each factor of e in the loss
_MOST_SIZE = 4  # of asinh(loss / 4)


@cache
def _weights() -> dict[str, Array]:
    with np.load(WEIGHTS / "trust.npz") as file:
        return dict(file)


def trust_in(grounds: Grounds, stake: Stake | None, is_dan_game: bool) -> Trust:
    """With stones, the chance is that of being right in move and reason; without, of gaining."""
    weights = _weights()["with_stones" if stake else "without"]
    odds, size = (np.array(signs_of(grounds, stake)) @ weights).tolist()
    loss = 4 * sinh(min(size, _MOST_SIZE))
    least: float = _CLEAR_LOSS
    sure = _CLEAR
    if stake:
        mean_loss = 0 if is_dan_game else grounds.mean_loss
        least, sure = (float(np.interp(mean_loss, _MEAN_LOSSES, x)) for x in (_LEAST_LOSSES, _SURE))
        least = max(least, _A_STONE * len(stake.stones))
    return Trust(odds + _FOR_SIZE * log(loss / 10) - sure if loss >= least else -1, loss)
