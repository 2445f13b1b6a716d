"""goconnect/review/judges/estimate/network.py in PyTorch, and what it is fitted to."""

import numpy as np
import torch
from torch import nn
from torch.nn import functional

from goconnect.review.judges.estimate.planes import PLANES, PLAYED

THRESHOLDS = (1.5, 3, 6, 12)  # of the loss, in points


class Network(nn.Module):
    def __init__(self, channels, blocks):
        super().__init__()
        self.first = nn.Parameter(0.15 * torch.randn(PLANES, channels))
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
        """From planes [n, rows, cols, PLANES], return [n, points, 16]: see `losses`."""

        def convolved(plane, layer):
            kernel = self.kernels[layer].unflatten(1, (3, 3, -1)).permute(0, 3, 1, 2)
            return functional.conv2d(
                plane, kernel.bfloat16(), self.biases[layer].bfloat16(), padding=1
            )

        def pooled(plane):
            most = functional.max_pool2d(plane, plane.shape[2:]).flatten(1)
            return torch.cat([plane.mean((2, 3)), most], 1).float()

        trunk = (planes @ self.first.bfloat16()).permute(0, 3, 1, 2)
        for block in range(len(self.kernels) // 2):
            inner = convolved(trunk.relu(), 2 * block).relu()
            trunk = trunk + convolved(inner, 2 * block + 1)
            if block % 2:
                trunk = trunk + (pooled(inner) @ self.pools[block // 2]).bfloat16()[..., None, None]
        plane = trunk.relu()
        spots = plane.permute(0, 2, 3, 1).flatten(1, 2)
        played = (planes[..., PLAYED].flatten(1)[:, None] @ spots)[:, 0].float()
        whole = (torch.cat([pooled(plane), played], 1) @ self.whole).relu()
        shifts = whole @ self.shifts + self.offsets
        return (spots @ self.spots.bfloat16()).float() + shifts[:, None]

    def arrays(self):
        named = {name: p for name, p in self.named_parameters() if "kernels" not in name}
        named["kernels"] = torch.stack(list(self.kernels)).mT
        return {name: p.detach().numpy().astype(np.float16) for name, p in named.items()}


def losses(network, planes, spots, loss):
    """Return the mean loss of each head.

    A point's outputs are the log odds that it is the best move, the best reply, and among the best
    three; its owner and change of owner; and, if it is among the three and was not played, the log
    odds of each threshold of the loss, and the loss on a scale of asinh(points / 3).
    """
    out, (policy, reply, first, owner, change) = network(planes), spots.flatten(1, 2).unbind(2)
    played = planes[..., PLAYED].flatten(1).float()
    sighted = played.sum(1, keepdim=True)  # or the move is hidden, or a pass
    missed = first * (1 - played) * (0.15 + policy)
    row, point = missed.nonzero(as_tuple=True)
    at, weight, lost = out[row, point], missed[row, point], loss[row]
    beyond = torch.sigmoid((lost[:, None] - torch.tensor(THRESHOLDS) + 0.05) / 0.5)
    odds = functional.binary_cross_entropy_with_logits
    each = [
        -(policy * out[..., 0].log_softmax(1)).sum(),
        -(sighted * reply * out[..., 1].log_softmax(1)).sum(),
        odds(out[..., 2], first, reduction="sum") / 3,
        odds(out[..., 3], (owner + 1) / 2, reduction="sum") / 361,
        (
            sighted * functional.smooth_l1_loss(out[..., 4] / 4, change, beta=0.5, reduction="none")
        ).sum()
        / 10,
        odds(at[:, 5:9], beyond, weight[:, None], reduction="sum") / 2,
        (weight * (at[:, 9] - torch.asinh(lost.clamp(-3, 40) / 3)) ** 2).sum(),
    ]
    return torch.stack(each) / len(planes)
