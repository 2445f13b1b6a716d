"""What the estimate's networks are fitted to."""

import torch
from torch.nn import functional

from goconnect.review.judges.estimate.planes import PLAYED

THRESHOLDS = (1.5, 3, 6, 12)  # of the points lost
LOSS_WEIGHTS = torch.tensor([1, 0.3, 0.7, 4, 1.2, 1.2, 0.6, 0.8, 1.5, 0.3])
FATAL = 0.6  # the fall of a stone's ownership from which its fate has turned


def losses(output, planes, spot_targets, points_lost, rarity):
    """Return the mean loss of each head, weighted. A point's outputs are:

    0, 1    the logits of the policy, and of the reply's policy
    2       the logit that it is among the policy's top three
    3, 4    the logit of its ownership, and four times the change of ownership by the move
    5 to 8  the logits that the move played loses more than each threshold
    9       the points that it loses, as asinh(points / 3)
    10      the logit that it loses three points and turns the fate of a stone
    11      as 9, but only the mean over the board counts

    Outputs 5 to 10 are fitted only where the point is among the top three and was not played.
    Costly moves are shown more often than others, and `rarity` makes up for that.
    """
    policy, reply, top_three, ownership, change = spot_targets.flatten(1, 2).unbind(2)
    played, stones = planes[..., PLAYED].flatten(1), 1 - planes[..., 0].flatten(1)
    move_shown = played.sum(1, keepdim=True)  # 0 if the move is hidden, or is a pass
    missed = top_three * (1 - played) * (0.15 + policy) * rarity[:, None]
    row, point = missed.nonzero(as_tuple=True)
    at_missed, weight = output[row, point], missed[row, point]
    beyond = torch.sigmoid((points_lost[:, None] - torch.tensor(THRESHOLDS) + 0.05) / 0.5)
    fatal = beyond[:, 1] * ((change * stones).amin(1) < -FATAL)
    lost = torch.asinh(points_lost.clamp(-3, 40) / 3)
    binary = functional.binary_cross_entropy_with_logits
    change_error = functional.smooth_l1_loss(output[..., 4] / 4, change, beta=0.5, reduction="none")
    area_error = (torch.tanh(output[..., 3] / 2) - ownership).sum(1) / 10
    each = [
        -(policy * output[..., 0].log_softmax(1)).sum(),
        -(move_shown * reply * output[..., 1].log_softmax(1)).sum(),
        binary(output[..., 2], top_three, reduction="sum") / 3,
        binary(output[..., 3], (ownership + 1) / 2, reduction="sum") / played.shape[1],
        (move_shown * change_error * (0.7 + stones)).sum() / 10,
        binary(at_missed[:, 5:9], beyond[row], weight[:, None], reduction="sum") / 2,
        (weight * (at_missed[:, 9] - lost[row]) ** 2).sum(),
        binary(at_missed[:, 10], fatal[row], weight, reduction="sum"),
        (rarity * move_shown[:, 0] * (output[..., 11].mean(1) - lost) ** 2).sum(),
        functional.smooth_l1_loss(area_error, 0 * area_error, reduction="sum"),
    ]
    return LOSS_WEIGHTS * torch.stack(each) / len(planes)
