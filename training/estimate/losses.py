"""What the estimate's networks are fitted to."""

import torch
from torch.nn import functional

from goconnect.review.judges.estimate.planes import PLAYED

THRESHOLDS = (1.5, 3, 6, 12)  # of the points lost
LOSS_WEIGHTS = torch.tensor([1, 0.4, 0.7, 4, 1, 1, 0.5])


def losses(output, planes, spot_targets, points_lost):
    """Return the mean loss of each head. A point's outputs are:

    0, 1    the logits of the policy, and of the reply's policy
    2       the logit that it is among the policy's top three
    3, 4    the logit of its ownership, and four times the change of ownership by the move
    5 to 8  the logits that the move played loses more than each threshold
    9       the points that it loses, as asinh(points / 3)

    The last five are fitted only where the point is among the top three and was not played.
    """
    policy, reply, top_three, ownership, change = spot_targets.flatten(1, 2).unbind(2)
    played = planes[..., PLAYED].flatten(1)
    move_shown = played.sum(1, keepdim=True)  # 0 if the move is hidden, or is a pass
    missed = top_three * (1 - played) * (0.15 + policy)
    row, point = missed.nonzero(as_tuple=True)
    at_missed, weight, lost = output[row, point], missed[row, point], points_lost[row]
    beyond = torch.sigmoid((lost[:, None] - torch.tensor(THRESHOLDS) + 0.05) / 0.5)
    binary = functional.binary_cross_entropy_with_logits
    change_error = functional.smooth_l1_loss(output[..., 4] / 4, change, beta=0.5, reduction="none")
    each = [
        -(policy * output[..., 0].log_softmax(1)).sum(),
        -(move_shown * reply * output[..., 1].log_softmax(1)).sum(),
        binary(output[..., 2], top_three, reduction="sum") / 3,
        binary(output[..., 3], (ownership + 1) / 2, reduction="sum") / 361,
        (move_shown * change_error).sum() / 10,
        binary(at_missed[:, 5:9], beyond, weight[:, None], reduction="sum") / 2,
        (weight * (at_missed[:, 9] - torch.asinh(lost.clamp(-3, 40) / 3)) ** 2).sum(),
    ]
    return torch.stack(each) / len(planes)
