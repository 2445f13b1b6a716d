"""Ordering a fitted network's channels so that those which are active together stand together.

The C network skips each run of four channels that are all zero, so this makes it faster.
"""

import copy
from functools import reduce
from itertools import combinations
from operator import or_

import numpy as np
import torch

from .layers import convolved
from .model import CHANNELS

RUN = 4
ACTIVE = 1 / 64  # the least activation that is not rounded to zero


@torch.no_grad()
def ordered(network, inputs):
    """Return a copy with the same outputs, whose order suits these Inputs."""
    network, trunks = copy.deepcopy(network), []
    network(inputs, trunks.append)
    trunk = _best_order(torch.cat(trunks))
    for block, values in enumerate(trunks):
        first, second = 2 * block, 2 * block + 1
        inner = _best_order(
            convolved(inputs.near, values, network.kernels[first], network.biases[first])
        )
        for layer, ins, outs in ((first, trunk, inner), (second, inner, trunk)):
            kernel = network.kernels[layer].view(CHANNELS, 9, CHANNELS)
            kernel.copy_(kernel[outs][..., ins])
            network.biases[layer] = network.biases[layer][outs]
    pooled = torch.cat([trunk, CHANNELS + trunk])
    network.embedding.copy_(network.embedding[:, trunk])
    network.middle.weight.copy_(network.middle.weight[trunk][:, pooled])
    network.middle.bias.copy_(network.middle.bias[trunk])
    network.last.weight.copy_(network.last.weight[:, pooled])
    network.spots.copy_(network.spots[trunk])
    return network


def _best_order(values):
    """Swap two channels at a time, as long as that leaves fewer runs active."""
    active = [int.from_bytes(np.packbits(each), "big") for each in (values > ACTIVE).T.numpy()]
    order, improved = list(range(CHANNELS)), True

    def cost(*places):
        runs = (order[place // RUN * RUN :][:RUN] for place in places)
        return sum(reduce(or_, (active[channel] for channel in run)).bit_count() for run in runs)

    while improved:
        improved = False
        for one, other in combinations(range(CHANNELS), 2):
            before = cost(one, other)
            order[one], order[other] = order[other], order[one]
            if cost(one, other) < before:
                improved = True
            else:
                order[one], order[other] = order[other], order[one]
    return torch.tensor(order)
