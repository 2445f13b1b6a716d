"""goconnect/review/judges/estimate/network.py in PyTorch, and the file that it reads."""

import io

import numpy as np
import torch
from torch import nn
from torch.nn import functional

from goconnect.review.judges.estimate.planes import PLANES, PLAYED

from .winograd import convolved


class Network(nn.Module):
    """A residual network, with global pooling in every second block and before its heads."""

    def __init__(self, channels, blocks, inputs=PLANES):
        super().__init__()
        self.first = nn.Parameter(0.15 * torch.randn(inputs, channels))
        self.kernels = nn.ParameterList(
            torch.randn(channels, 9 * channels) * (0.015 if layer % 2 else 0.06)
            for layer in range(2 * blocks)
        )
        self.biases = nn.Parameter(torch.zeros(2 * blocks, channels))
        self.pools = nn.Parameter(0.02 * torch.randn(blocks // 2, 2 * channels, channels))
        self.whole = nn.Parameter(0.08 * torch.randn(3 * channels, 2 * channels))
        self.spots = nn.Parameter(0.05 * torch.randn(channels, 16))
        self.shifts = nn.Parameter(0.02 * torch.randn(2 * channels, 16))
        self.offsets = nn.Parameter(torch.zeros(16))
        self.offsets.data[2] = -4

    def forward(self, planes):
        """From planes [n, rows, cols, inputs], return [n, points, 16]: see `losses`."""

        def pooled(plane):
            most = functional.max_pool2d(plane.permute(0, 3, 1, 2), plane.shape[1:3]).flatten(1)
            return torch.cat([plane.mean((1, 2)), most], 1)

        trunk = planes @ self.first
        for block in range(len(self.kernels) // 2):
            one, other = 2 * block, 2 * block + 1
            inner = convolved(trunk, self.kernels[one], self.biases[one])
            shift = self.biases[other]
            if block % 2:
                shift = shift + (pooled(inner.relu()) @ self.pools[block // 2])[:, None, None]
            trunk = convolved(inner, self.kernels[other], shift, trunk)
        plane = trunk.relu()
        spots = plane.flatten(1, 2)
        played = (planes[..., PLAYED].flatten(1)[:, None] @ spots)[:, 0]
        whole = (torch.cat([pooled(plane), played], 1) @ self.whole).relu()
        shifts = whole @ self.shifts + self.offsets
        return spots @ self.spots + shifts[:, None]

    @torch.no_grad()
    def load(self, weights):
        """Take over the weights of a file. Inputs and blocks that it lacks start with no effect."""
        with np.load(io.BytesIO(weights)) as file:
            arrays = {name: torch.from_numpy(file[name]) for name in file.files}
        for kernel in self.kernels[1::2]:
            kernel.zero_()
        for kernel, saved in zip(self.kernels, arrays.pop("kernels").mT, strict=False):
            kernel.copy_(saved)
        for name, saved in arrays.items():
            getattr(self, name).zero_()[: len(saved)] = saved

    def to_bytes(self):
        named = {name: p for name, p in self.named_parameters() if "kernels" not in name}
        named["kernels"] = torch.stack(list(self.kernels)).mT
        arrays = {name: p.detach().numpy().astype(np.float16) for name, p in named.items()}
        np.savez(file := io.BytesIO(), **arrays)
        return file.getvalue()
