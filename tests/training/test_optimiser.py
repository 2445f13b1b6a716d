import copy

import pytest

pytest.importorskip("torch")

import torch

from training.optimiser import Optimiser
from training.reader.model import Network


def test_the_kernels_move_as_under_pytorchs_muon():
    torch.manual_seed(0)
    start = Network(1)
    ours, theirs = copy.deepcopy(start), copy.deepcopy(start)
    optimiser = Optimiser(ours, list(ours.kernels), kernel_decay=0.5, max_gradient_norm=1e9)
    peer = torch.optim.Muon(
        list(theirs.kernels), lr=0.02, weight_decay=0.5, adjust_lr_fn="match_rms_adamw"
    )
    for _ in range(3):
        for one, other in zip(ours.kernels, theirs.kernels, strict=True):
            one.grad = torch.randn_like(one)
            other.grad = one.grad.clone()
        optimiser.step(0.02, 0.02)
        peer.step()
    for one, other, before in zip(ours.kernels, theirs.kernels, start.kernels, strict=True):
        assert (one - other).norm() < 0.03 * (other - before).norm()
