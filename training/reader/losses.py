"""What the reader's network is fitted to."""

import torch
from torch.nn import functional

LOSS_WEIGHTS = torch.tensor([2.5, 1, 1])


def losses(output, spot_targets, targets):
    """Return the losses of the value, the policy and the action values, summed over a batch."""
    legal, policy, action_values, action_weights = spot_targets.flatten(1, 2).unbind(2)
    value, may_pass, passing, policy_weight = targets.T
    legal = torch.cat([legal, may_pass[:, None]], 1)
    policy = torch.cat([policy, passing[:, None]], 1)
    binary = functional.binary_cross_entropy_with_logits
    by_position = functional.cross_entropy(
        output.policy - 1e4 * (1 - legal), policy, reduction="none"
    )
    by_move = binary(output.action_values, action_values, action_weights, reduction="none")
    return torch.stack(
        [
            binary(output.value, value, reduction="sum"),
            (policy_weight * by_position).sum(),
            (by_move.sum(1) / (action_weights.sum(1) + 1)).sum(),
        ]
    )
