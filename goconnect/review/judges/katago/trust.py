"""How far a piece of KataGo's advice is trusted, given what reading says of its stones."""

from __future__ import annotations

from statistics import fmean

from ...facts.stake import Stake
from ..judge import Judgement, Trust
from ..worst import DRAWS, WorstFights

_LEAST_FALL = 0.2  # in the ownership of the stones
_SURE, _SUREST = 1.3, 1.8  # that fall, plus the rise of their danger by reading
_LOSS_IN_DOUBT = 5  # the least, if that sum is not sure
_FOR_DOUBT = 0.4  # the worst fights that make up for a lack of 1 in it
_FOR_A_POINT = 0.1  # of merit, which otherwise counts draws of the worst fights


def trust_in(judgement: Judgement, stake: Stake | None, fights: WorstFights) -> Trust:
    """The more doubtful its reason, the more a piece must tell of the worst fights.

    Of two groups that are equally sure, the reason is the one around which more is lost.
    """
    fall = -fmean(judgement.change[stone] for stone in stake.stones) if stake else 0
    rise, share = (stake.rise, stake.share) if stake else (0, 0)
    loss, doubt = judgement.loss, _SURE - min(fall + rise, _SUREST)
    if (stake and fall < _LEAST_FALL) or (doubt > 0 and loss < _LOSS_IN_DOUBT):
        return Trust(-1, loss)
    worst, needs = fights.of(judgement.turn, judgement.better), DRAWS * _FOR_DOUBT * doubt
    return Trust(len(worst) - needs + _FOR_A_POINT * loss * (1 + share), loss, worst, needs)
