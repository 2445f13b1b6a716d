"""The network of engines/reader/network.c in PyTorch, and its weights as that file reads them."""

from typing import NamedTuple

import numpy as np
import torch
from torch import nn
from torch.nn import functional

from .samples import FEATURES

CHANNELS = 32
SPOT_FEATURES = 8  # a spot's own features come first; the others belong to the whole position
SPOT_FEATURE_LIMIT = 96  # a spot's own features lie below this number
MAX_ACTIVATION, MAX_WEIGHT = 127 / 32, 127 / 256  # the most that the C network's bytes hold


class Output(NamedTuple):
    """Logits for the side to move."""

    value: torch.Tensor  # [n]
    policy: torch.Tensor  # [n, spots + 1]; the last is the pass
    action_values: torch.Tensor  # [n, spots]; an auxiliary head, which the C network lacks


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
        self.spots = nn.Parameter(0.05 * torch.randn(CHANNELS, 2))  # the policy, the action value

    def forward(self, features):
        """Return the Output for features [n, rows, cols, features], as `Search` gives them."""
        trunk = self._embedded(features).permute(0, 3, 1, 2)
        in_view = features[:, None, :, :, 0] > 0
        count = in_view.sum((2, 3))
        mask = ~in_view * trunk.new_tensor(-1000)  # so that the clip zeroes the spots out of view

        def activated(values):
            return functional.hardtanh(values + mask, 0, MAX_ACTIVATION)

        def convolved(plane, layer):
            kernel = self.kernels[layer].view(CHANNELS, 3, 3, CHANNELS).permute(0, 3, 1, 2)
            return functional.conv2d(plane, kernel, self.biases[layer], padding=1)

        def pooled(plane):
            most = functional.max_pool2d(plane, plane.shape[2:]).flatten(1)
            return torch.cat([plane.sum((2, 3)) / count, most], 1)

        for block in range(self.blocks):
            plane = activated(trunk)
            if block == self.blocks // 2:
                trunk = trunk + self.middle(pooled(plane))[..., None, None]
            trunk = trunk + convolved(activated(convolved(plane, 2 * block)), 2 * block + 1)
        plane = activated(trunk)
        value, passing = self.result(self.last(pooled(plane)).relu()).float().unbind(1)
        spots = plane.permute(0, 2, 3, 1).flatten(1, 2)
        policy, action_values = (spots @ self.spots).float().unbind(2)
        return Output(value, torch.cat([policy, passing[:, None]], 1), action_values)

    def _embedded(self, features):
        """Return the sum of the embeddings of each spot's features.

        A product with a multi-hot matrix is quicker to fit than a look-up for every feature.
        """
        shared = features[..., SPOT_FEATURES:].flatten(1, 2).amax(1).long()
        movers = functional.one_hot(shared[:, 0] // FEATURES, 2).float()
        tables = movers @ self.embedding.view(2, FEATURES, -1)[:, :SPOT_FEATURE_LIMIT].flatten(1)
        own = features.numpy()[..., :SPOT_FEATURES].reshape(-1, SPOT_FEATURES) % FEATURES
        in_view = np.flatnonzero(own[:, 0])
        hot = tables.new_zeros(len(own) * SPOT_FEATURE_LIMIT)
        hot[torch.from_numpy(in_view[:, None] * SPOT_FEATURE_LIMIT + own[in_view])] = 1
        n = len(features)
        sums = hot.view(n, -1, SPOT_FEATURE_LIMIT) @ tables.view(n, SPOT_FEATURE_LIMIT, -1)
        sums = sums + functional.embedding(shared, self.embedding).sum(1, True).to(sums.dtype)
        return sums.view(*features.shape[:3], -1)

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
    def from_bytes(cls, data, blocks):
        """Return the network in a file of weights. The file has no head for action values."""
        network, offset = cls(blocks), 0
        if len(data) != len(network.to_bytes()):
            raise ValueError(f"these are not the weights of a network of {blocks} blocks")
        for tensor, dtype, scale in network._layout():
            part = np.frombuffer(data, dtype, tensor.numel(), offset)
            tensor.copy_(torch.from_numpy(part / scale).view(tensor.shape))
            offset += part.nbytes
        return network
