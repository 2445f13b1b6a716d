"""The network of engines/reader/network.c in PyTorch, and its weights as that file reads them."""

import numpy as np
import torch
from torch import nn
from torch.nn import functional

from .fights import TRAITS

CHANNELS, BLOCKS = 32, 4
SPOT_TRAITS, SPOT_KINDS = 8, 96  # a spot's own traits come first, and lie below this number
HIGHEST, HEAVIEST = 127 / 32, 127 / 256  # what a byte holds of an activation, and of a weight


class Network(nn.Module):
    def __init__(self):
        super().__init__()
        self.traits = nn.Parameter(0.2 * torch.randn(2 * TRAITS, CHANNELS))
        self.kernels = nn.ParameterList(
            torch.randn(CHANNELS, 9 * CHANNELS) * (0.02 if layer % 2 else 0.07)
            for layer in range(2 * BLOCKS)
        )
        self.biases = nn.Parameter(torch.zeros(2 * BLOCKS, CHANNELS))
        self.middle, self.last = (nn.Linear(2 * CHANNELS, CHANNELS) for _ in range(2))
        self.result = nn.Linear(CHANNELS, 2)
        self.spots = nn.Parameter(0.05 * torch.randn(CHANNELS, 2))

    def forward(self, traits):
        """From traits [n, rows, cols, t], return log odds of a win, of a pass, and two a spot.

        The first of those is for playing there. The second, for winning by it, only helps the fit.
        The traits of a position with the cutter to move are raised by TRAITS.
        """
        seen = (traits[:, None, :, :, 0] > 0).bfloat16()
        count = seen.sum((2, 3), dtype=torch.float32)
        hidden = (seen - 1) * 1000  # added before the clip, which makes the spots out of view zero

        def activated(values):
            return functional.hardtanh(values + hidden, 0, HIGHEST)

        def convolved(plane, layer):
            kernel = self.kernels[layer].view(CHANNELS, 3, 3, CHANNELS).permute(0, 3, 1, 2)
            return functional.conv2d(
                plane, kernel.bfloat16(), self.biases[layer].bfloat16(), padding=1
            )

        def pooled(plane):
            most = functional.max_pool2d(plane, plane.shape[2:]).flatten(1).float()
            return torch.cat([plane.sum((2, 3)).float() / count, most], 1)

        trunk = self.embedded(traits).permute(0, 3, 1, 2)
        for layer in range(0, 2 * BLOCKS, 2):
            plane = activated(trunk)
            if layer == BLOCKS:
                trunk = trunk + self.middle(pooled(plane)).bfloat16()[..., None, None]
            trunk = trunk + convolved(activated(convolved(plane, layer)), layer + 1)
        plane = activated(trunk)
        win, passing = self.result(self.last(pooled(plane)).relu()).unbind(1)
        return win, passing, (plane.permute(0, 2, 3, 1) @ self.spots.bfloat16()).float()

    def embedded(self, traits):
        """Return the sum of each spot's traits. As a product of matrices it is quickest to fit."""
        own = traits.numpy()[..., :SPOT_TRAITS].reshape(-1, SPOT_TRAITS) % TRAITS
        present = np.zeros((len(own), SPOT_KINDS), np.int16)
        spots = np.flatnonzero(own[:, 0])
        present.reshape(-1)[spots[:, None] * SPOT_KINDS + own[spots]] = 0x3F80  # 1 in bfloat16
        present = torch.from_numpy(present).view(torch.bfloat16).view(len(traits), -1, SPOT_KINDS)
        whole = traits[..., SPOT_TRAITS:].flatten(1, 2).amax(1).long()
        movers = functional.one_hot(whole[:, 0] // TRAITS, 2).bfloat16()
        tables = movers @ self.traits.view(2, TRAITS, -1)[:, :SPOT_KINDS].flatten(1).bfloat16()
        shared = functional.embedding(whole, self.traits).sum(1, keepdim=True).bfloat16()
        sums = present @ tables.view(len(traits), SPOT_KINDS, -1) + shared
        return sums.view(*traits.shape[:3], -1)

    @torch.no_grad()
    def keep_in_range(self):
        for kernel in self.kernels:
            kernel.clamp_(-HEAVIEST, HEAVIEST)
        self.traits.clamp_(-8, 8)

    @torch.no_grad()
    def to_bytes(self):
        def rounded(tensor, scale, kind):
            return np.rint(tensor.numpy() * scale).astype(kind)

        result = torch.cat([self.result.weight, self.result.bias[:, None]], 1)
        floats = [
            self.middle.weight.T,
            self.middle.bias,
            self.last.weight.T,
            self.last.bias,
            result,
        ]
        parts = [
            rounded(self.traits, 256, "<i2"),
            *(rounded(kernel, 256, "i1") for kernel in self.kernels),
            rounded(self.biases, 8192, "<i4"),
            *(tensor.numpy().astype("<f4") for tensor in floats),
            rounded(self.spots[:, 0], 256, "<i2"),
        ]
        return b"".join(part.tobytes() for part in parts)
