"""The network of engines/reader/network.c in PyTorch, and its weights as that file reads them."""

from typing import NamedTuple

import numpy as np
import torch
from torch import nn

from .layers import convolved, embedded
from .samples import FEATURES

CHANNELS = 32
MAX_ACTIVATION, MAX_WEIGHT = 127 / 32, 127 / 256  # the most that the C network's bytes hold


class Output(NamedTuple):
    """Logits for the side to move. The C network lacks the last two heads, which only aid a fit."""

    value: torch.Tensor  # [samples]
    policy: torch.Tensor  # [samples, most spots + 1]; the last is the pass
    action_values: torch.Tensor  # [samples, most spots]
    ownership: torch.Tensor  # [samples, most spots]: that the spot ends as the target's owner's


class Network(nn.Module):
    """A residual network, with global pooling before its middle block and before its value."""

    def __init__(self, blocks):
        super().__init__()
        self.blocks = blocks
        self.embedding = nn.Parameter(0.2 * torch.randn(2 * FEATURES, CHANNELS))
        self.kernels = nn.ParameterList(
            torch.randn(CHANNELS, 9 * CHANNELS) * (0.02 if layer % 2 else 0.07)
            for layer in range(2 * blocks)
        )
        self.biases = nn.Parameter(torch.zeros(2 * blocks, CHANNELS))
        self.middle, self.last = (nn.Linear(2 * CHANNELS, CHANNELS) for _ in range(2))
        self.result = nn.Linear(CHANNELS, 2)  # the value, and the policy of a pass
        self.spots = nn.Parameter(0.05 * torch.randn(CHANNELS, 3))  # the spots' three heads

    def forward(self, inputs, watch=lambda _: None):
        """Return the Output for the Inputs of batches.py. `watch` sees each block's input."""
        features, near, sample, rows = inputs
        is_spot = rows < len(features) - 1
        share = is_spot[..., None] / is_spot.sum(1)[:, None, None]
        filled = torch.where(is_spot, rows, rows[:, :1])  # a repeated spot changes no maximum

        def layer(number, values):
            return convolved(near, values, self.kernels[number], self.biases[number])

        def by_sample(values):
            plane = values.index_select(0, filled.flatten()).view(*rows.shape, CHANNELS)
            return torch.nn.functional.hardtanh(plane, 0, MAX_ACTIVATION)

        def pooled(plane):
            return torch.cat([(share.mT @ plane)[:, 0], plane.max(1).values], 1)

        trunk = embedded(features, self.embedding)
        for block in range(self.blocks):
            watch(trunk)
            change = layer(2 * block + 1, layer(2 * block, trunk))
            if block == self.blocks // 2:
                change = change + self.middle(pooled(by_sample(trunk))).index_select(0, sample)
            trunk = trunk + change
        plane = by_sample(trunk)
        value, passing = self.result(self.last(pooled(plane)).relu()).unbind(1)
        policy, action_values, ownership = (plane @ self.spots).unbind(2)
        return Output(value, torch.cat([policy, passing[:, None]], 1), action_values, ownership)

    @torch.no_grad()
    def keep_in_range(self):
        """Clip the weights to what the C network's integers hold."""
        for kernel in self.kernels:
            kernel.clamp_(-MAX_WEIGHT, MAX_WEIGHT)
        self.embedding.clamp_(-8, 8)

    def _layout(self):
        """Return each part of the file of weights: a view of a parameter, its type, its scale."""
        floats = [self.middle.weight.T, self.middle.bias, self.last.weight.T, self.last.bias]
        for row in range(2):
            floats += [self.result.weight[row], self.result.bias[row : row + 1]]
        return [
            (self.embedding, np.dtype("<i2"), 256),
            *((kernel, np.dtype("i1"), 256) for kernel in self.kernels),
            (self.biases, np.dtype("<i4"), 8192),
            *((tensor, np.dtype("<f4"), 1) for tensor in floats),
            (self.spots[:, 0], np.dtype("<i2"), 256),
        ]

    def to_bytes(self):
        parts = []
        for tensor, dtype, scale in self._layout():
            scaled = tensor.detach().numpy() * scale
            parts.append((scaled if dtype.kind == "f" else np.rint(scaled)).astype(dtype))
        return b"".join(part.tobytes() for part in parts)

    @classmethod
    @torch.no_grad()
    def from_bytes(cls, data):
        """Return the network in a file of weights. Its auxiliary heads are new."""
        bare, one = (len(cls(blocks).to_bytes()) for blocks in (0, 1))
        blocks, rest = divmod(len(data) - bare, one - bare)
        if rest or blocks < 1:
            raise ValueError("these are not the weights of the reader's network")
        network, offset = cls(blocks), 0
        for tensor, dtype, scale in network._layout():
            part = np.frombuffer(data, dtype, tensor.numel(), offset)
            tensor.copy_(torch.from_numpy(part / scale).view(tensor.shape))
            offset += part.nbytes
        return network

    @torch.no_grad()
    def deepened(self, blocks):
        """Return a network with further blocks at both ends, which at first change nothing."""
        deeper, first = Network(blocks), 2 * (blocks // 2 - self.blocks // 2)
        for name, weights in self.named_parameters():
            if "kernels" not in name and name != "biases":
                deeper.get_parameter(name).copy_(weights)
        for kernel in list(deeper.kernels)[1::2]:
            kernel.zero_()
        deeper.biases[::2] = -0.5  # so that the new activations are sparse too
        for number, kernel in enumerate(self.kernels):
            deeper.kernels[first + number].copy_(kernel)
            deeper.biases[first + number] = self.biases[number]
        return deeper
