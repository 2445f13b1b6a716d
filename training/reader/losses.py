"""What the reader's network is fitted to."""

import torch
from torch.nn import functional

LOSS_WEIGHTS = torch.tensor([2.5, 1, 1, 2])


def losses(output, spot_targets, targets):
    """Return the losses of the value, policy, action values and ownership, summed over a batch."""
    legal, policy, action_values, action_weights, ownership = spot_targets.unbind(2)
    value, value_weight, may_pass, passing, policy_weight = targets.T
    legal = torch.cat([legal, may_pass[:, None]], 1)
    policy = torch.cat([policy, passing[:, None]], 1)
    binary = functional.binary_cross_entropy_with_logits

    def by_spot(logits, wanted, weights):
        each = binary(logits, wanted, weights, reduction="none")
        return (each.sum(1) / (weights.sum(1) + 1)).sum()

    moves = functional.cross_entropy(output.policy - 1e4 * (1 - legal), policy, reduction="none")
    return torch.stack(
        [
            binary(output.value, value, value_weight, reduction="sum"),
            (policy_weight * moves).sum(),
            by_spot(output.action_values, action_values, action_weights),
            by_spot(output.ownership, ownership, (ownership > 0).float()),
        ]
    )
