"""What the close-up network is fitted to."""

import torch
from torch.nn import functional

from ..verdicts import gains, harms, shifts

LOSS_WEIGHTS = torch.tensor([0.3, 0.3, 2, 1.5, 4, 4, 0.4, 0.2, 0.3])


def losses(output, planes, targets, gain):
    """Return the mean loss of each head, weighted. A point's outputs are:

    0, 1    the logits of the policy after the better move, and after the one played
    2, 3    the logits of its ownership after each of them
    4       four times the change of its ownership, from the better move to the one played
    5       the logit that its ownership shifts enough to be the reason
    6       the logit that it does, and that the better move gains
    7, 8    the logits that the better move gains, and that it harms; only their means count
    9       likewise the points that it gains, as asinh(points / 4)
    """
    owned, policies = targets.flatten(1, 2)[..., :2], targets.flatten(1, 2)[..., 2:] ** 2
    stones, rise = 1 - planes[..., 0].flatten(1), owned[..., 0] - owned[..., 1]
    whole, points = output.mean(1), output.shape[1]
    binary = functional.binary_cross_entropy_with_logits
    weights = (0.15 + stones) / 10
    change_error = functional.smooth_l1_loss(output[..., 4] / 4, -rise, beta=0.5, reduction="none")
    each = [
        *-(policies * output[..., :2].log_softmax(1)).sum((0, 1)),
        binary(output[..., 2:4], (owned + 1) / 2, reduction="sum") / points,
        (weights * change_error).sum() * 4,
        binary(output[..., 5], shifts(rise), weights / 4, reduction="sum"),
        binary(output[..., 6], shifts(rise) * gains(gain)[:, None], stones / 40, reduction="sum"),
        binary(whole[:, 7], gains(gain), reduction="sum"),
        binary(whole[:, 8], harms(gain), reduction="sum"),
        ((whole[:, 9] - torch.asinh(gain / 4)) ** 2).sum(),
    ]
    return LOSS_WEIGHTS * torch.stack(each) / len(planes)
