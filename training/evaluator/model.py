"""The evaluator's network in PyTorch: residual blocks, with pooling between every second pair."""

import torch
import torch.nn.functional as F
from torch import nn

from goconnect.solvers.evaluation.planes import PLANES

INPUTS = 16  # the planes, the size of each point's block, and zeros that suit a GPU
POOLED = 32  # channels that are pooled over each block, and as many over the board
HEADS = 5  # a move's logit, the owner's logit, and its shares of the score, the pass and the doubt


def normalised(inputs, outputs, width=1, gain=1.0):
    convolution = nn.Conv2d(inputs, outputs, width, padding=width // 2, bias=False)
    norm = nn.BatchNorm2d(outputs, momentum=0.02)
    nn.init.constant_(norm.weight, gain)
    return nn.Sequential(convolution, norm)


class Layout:
    """The boards of a batch, which may be padded to one size, and the blocks of each."""

    def __init__(self, on_board, blocks):
        self.on_board, self.area = on_board, on_board.float().sum((2, 3))
        self.blocks = blocks.flatten(1).long()[..., None]
        self.sizes = self._sums(torch.ones_like(self.blocks, dtype=torch.float32))

    def _sums(self, rows):
        index = self.blocks.expand_as(rows)
        return torch.zeros_like(rows).scatter_add(1, index, rows).gather(1, index)

    def activated(self, x):
        return F.relu(x) * self.on_board

    def over_blocks(self, x):
        """Give each point the mean of its block."""
        means = self._sums(x.flatten(2).mT.float()) / self.sizes
        return means.to(x.dtype).mT.unflatten(2, x.shape[2:])

    def over_board(self, x):
        mean = x.float().sum((2, 3)) / self.area
        return torch.cat([mean, mean * (self.area.sqrt() - 14) / 10, x.amax((2, 3)).float()], 1)


class Residual(nn.Module):
    def __init__(self, channels):
        super().__init__()
        self.first = normalised(channels, channels, 3)
        self.second = normalised(channels, channels, 3, gain=0.3)

    def forward(self, x, layout):
        return layout.activated(x + self.second(layout.activated(self.first(x))))


class Pooling(nn.Module):
    """What one stone knows, its whole chain then knows; and every point learns of the board."""

    BOARD_GAIN = 0.1

    def __init__(self, channels):
        super().__init__()
        self.gather = normalised(channels, 2 * POOLED)
        self.from_parts = normalised(POOLED, channels, gain=0.3)
        self.from_board = nn.Linear(3 * POOLED, channels, bias=False)
        nn.init.zeros_(self.from_board.weight)

    def forward(self, x, layout):
        local, whole = layout.activated(self.gather(x)).chunk(2, 1)
        shared = self.BOARD_GAIN * self.from_board(layout.over_board(whole))[..., None, None]
        return layout.activated(x + self.from_parts(layout.over_blocks(local)) + shared)


class Network(nn.Module):
    def __init__(self, channels=96, depth=12):
        super().__init__()
        self.stem, self.trunk = normalised(INPUTS, channels, 3), nn.ModuleList()
        for number in range(1, depth + 1):
            self.trunk.append(Residual(channels))
            if number % 2 == 0 and number < depth:
                self.trunk.append(Pooling(channels))
        self.neck, self.heads = normalised(channels, 64), nn.Conv2d(64, 8, 1)
        nn.init.zeros_(self.heads.weight)

    @classmethod
    def with_weights(cls, weights):
        """Return the network of the size that these weights have, ready to evaluate."""
        depth = sum(name.endswith("first.0.weight") for name in weights)
        network = cls(len(weights["stem.0.weight"]), depth)
        network.load_state_dict(weights)
        return network.eval()

    def forward(self, bits, blocks):
        """Return the policy's logits (the pass last), the owners' logits, the score and its doubt.

        The arguments are [n, row, col], as `planes.describe` gives them. Padding has no bits.
        """
        shifts = torch.arange(PLANES, device=bits.device, dtype=bits.dtype)[:, None, None]
        planes = (bits[:, None] >> shifts & 1).float()
        layout = Layout(planes[:, :1].to(torch.bfloat16 if bits.is_cuda else planes.dtype), blocks)
        sizes = layout.sizes.log2().view(planes[:, :1].shape) / 4
        inputs = F.pad(torch.cat([planes, sizes], 1), (0, 0, 0, 0, 0, INPUTS - PLANES - 1))
        x = layout.activated(self.stem(inputs.contiguous(memory_format=torch.channels_last)))
        for layer in self.trunk:
            x = layer(x, layout)
        heads = (self.heads(F.relu(self.neck(x))).float() * layout.on_board)[:, :HEADS].flatten(2)
        moves, owners, correction, passing, doubt = heads.unbind(1)
        # Only a part of the score's gradient reaches the ownership, which it would else drown.
        owned = owners.tanh().detach().lerp(owners.tanh(), 0.15)
        return (
            torch.cat([moves, 4 * passing.sum(1, keepdim=True) / layout.area], 1),
            owners,
            (owned + 0.05 * correction).sum(1),
            (doubt.sum(1) / layout.area[:, 0]).exp(),
        )
