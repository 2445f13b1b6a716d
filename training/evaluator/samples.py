"""Labelled positions as tensors. Tables are [n, row, col] from the top left."""

from typing import NamedTuple

import numpy as np
import torch
import torch.nn.functional as F

from goconnect.solvers.evaluation.planes import PLANES, describe

SIDE = 19  # to which smaller boards are padded


class Samples(NamedTuple):
    """All is as the side to play sees it."""

    bits: torch.Tensor
    blocks: torch.Tensor
    moves: torch.Tensor  # the policy, but for the pass
    passing: torch.Tensor
    ownership: torch.Tensor  # from -127 to 127
    score: torch.Tensor

    @classmethod
    def of(cls, bits, blocks, logits, score, ownership):
        """Pad a teacher's answers for boards of one size, and drop any that overflowed."""
        policy = logits.softmax(1).half()
        samples = cls(
            _padded(bits),
            _padded(blocks, SIDE**2 - 1),  # no board that is padded has so many blocks
            _padded(policy[:, :-1].reshape(bits.shape)),
            policy[:, -1],
            _padded((127 * ownership).round().char()),
            score,
        )
        return samples.at((score + policy.sum(1)).isfinite())

    @classmethod
    def joined(cls, parts):
        return cls(*map(torch.cat, zip(*parts, strict=True)))

    def at(self, rows):
        return Samples(*(each[rows] for each in self))

    def to(self, device):
        return Samples(*(each.to(device) for each in self))

    def turned(self):
        """Return each sample under a random one of the board's eight symmetries."""
        square = torch.arange(SIDE**2, device=self.bits.device).view(SIDE, SIDE)
        turns = torch.stack([s.rot90(n).flatten() for s in (square, square.T) for n in range(4)])
        index = turns[torch.randint(8, self.score.shape, device=square.device)]
        return Samples(
            *(x.flatten(1).gather(1, index).view(x.shape) if x.dim() == 3 else x for x in self)
        )


def described(queries, device="cpu"):
    """Return the bits and the blocks of positions of one size, each with its side to play."""
    return torch.from_numpy(np.stack([describe(*each) for each in queries], 1)).to(device)


def legal_moves(bits):
    """Return [n, points + 1], whose last column is the pass."""
    return F.pad(bits.flatten(1) >> PLANES > 0, (0, 1), value=True)


def _padded(table, value=0):
    gap = SIDE - table.shape[1]
    return F.pad(table, (0, gap, 0, gap), value=value)
