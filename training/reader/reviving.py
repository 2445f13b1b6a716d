"""Keeping the channels inside the residual blocks in use.

A channel that is never active gets no gradient, and so stays dead. Left alone, whole blocks die.
This is after Sokar and others, "The dormant neuron phenomenon in deep reinforcement learning".
"""

import torch

from .layers import convolved
from .model import CHANNELS

FEWEST_ACTIVE = 0.04  # of the spots
NUDGE = 0.06  # by which a bias is raised at a time
DEAD, NEW_ACTIVE = 0.0005, 0.15  # shares of the spots


@torch.no_grad()
def revive(network, average, inputs, seed):
    """Raise the biases of rare channels, and start dead ones anew with no effect on the outputs."""
    trunks, generator = [], torch.Generator().manual_seed(seed)
    network(inputs, trunks.append)
    for block, trunk in enumerate(trunks):
        inner, outer, bias = network.kernels[2 * block], 2 * block + 1, network.biases[2 * block]
        values = convolved(inputs.near, trunk, inner, bias)[:-1]
        dead = (values > 0).float().mean(0) < DEAD
        bias += (-values.quantile(1 - FEWEST_ACTIVE, 0)).clamp(0, NUDGE)
        if dead.any():
            inner[dead] = 0.05 * torch.randn(int(dead.sum()), 9 * CHANNELS, generator=generator)
            values = convolved(inputs.near, trunk, inner, torch.zeros(CHANNELS))[:-1]
            bias[dead] = -values.quantile(1 - NEW_ACTIVE, 0)[dead]
            average.kernels[2 * block][dead] = inner[dead]
            average.biases[2 * block, dead] = bias[dead]
            for each in (network, average):
                each.kernels[outer].view(CHANNELS, 9, CHANNELS)[..., dead] = 0
