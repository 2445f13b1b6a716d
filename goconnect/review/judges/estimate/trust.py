"""The estimate's last word on a piece of advice, from the networks' outputs and the reader's."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from math import log, sinh

import numpy as np

from ...facts.stake import Stake
from ..judge import Trust
from .grounds import Grounds
from .network import WEIGHTS
from .planes import Array
from .signs import signs_of

# A strong player may be right to leave a small fight. So between such players a mistake with stones
# must be larger, and unlikely to harm; and since such are few, its reason may be less sure.
DAN = 0  # as a strength, on which each rank is one step
_STRENGTHS = -6, -4  # as estimated, up to which players are ordinary, and from which strong
_LEAST_LOSSES = 3, 5
_SURE = -0.55, -1.7  # the least logit, for a loss of ten points
_FOR_HARM, _USUAL_HARM = (0, 0.5), -2.5  # by which it rises with the logit of harm, beyond that
_CLEAR_LOSS, _CLEAR = 8, 3.2  # the least loss and logit without stones, in any game
_A_STONE = 0.5  # points. If less is lost for each, the networks do not believe in their death
_FOR_SIZE = 0.2  # by which the least logit falls, for each factor of e in the loss
_UNDERRATED = 0.75  # points by which the regression falls short, for each stone that surely dies
_MOST_SIZE = 4  # of asinh(loss / 4)


@cache
def _weights() -> dict[str, Array]:
    with np.load(WEIGHTS / "trust.npz") as file:
        return dict(file)


def strength_from(signs: Sequence[float]) -> float:
    """Return the players' mean rank, as estimated from `signs_of_strength`."""
    return float(np.array(signs) @ _weights()["strength"])


def trust_in(grounds: Grounds, stake: Stake | None, strength: float) -> Trust:
    """With stones, the chance is that of being right in move and reason; without, of gaining."""
    weights = _weights()["with_stones" if stake else "without"]
    odds, size, harm = (np.array(signs_of(grounds, stake)) @ weights).tolist()
    loss = 4 * sinh(min(size, _MOST_SIZE))
    least: float = _CLEAR_LOSS
    sure, underrated = _CLEAR, 0.0
    if stake:
        least, sure, for_harm = (
            float(np.interp(strength, _STRENGTHS, x)) for x in (_LEAST_LOSSES, _SURE, _FOR_HARM)
        )
        least = max(least, _A_STONE * len(stake.stones))
        sure += for_harm * (harm - _USUAL_HARM)
        underrated = _UNDERRATED * len(stake.stones) * max(stake.rise, 0)
    merit = odds + _FOR_SIZE * log(loss / 10) - sure if loss >= least else -1
    return Trust(merit, loss + underrated)
