"""Fitting the network to the teacher's labels."""

import io
from typing import NamedTuple

import torch
import torch.nn.functional as F

from ..optimiser import Optimiser
from .model import Network
from .samples import legal_moves

RATE, WARM_UP = 3e-3, 300  # the rate rises for so many steps, and later falls to 0
OPTIMISER = {"kernel_decay": 0.06, "weight_decay": 0.005, "max_gradient_norm": 5.0}
OWNERSHIP, SCORE, DOUBT = 10, 0.016, 0.05  # each loss's weight, beside the policy's
SAVES = 50  # checkpoints in a whole fit


class Settings(NamedTuple):
    positions: int = 5_300_000  # that are labelled
    samples: int = 54_000_000  # that are drawn from those
    batch: int = 1024
    channels: int = 96
    depth: int = 12


def outputs(network, samples):
    with torch.autocast("cuda", torch.bfloat16, enabled=samples.bits.is_cuda):
        logits, *rest = network(samples.bits, samples.blocks)
    return logits.masked_fill(~legal_moves(samples.bits), -1e4), *rest


def loss(network, samples):
    logits, owners, score, doubt = outputs(network, samples)
    policy = torch.cat([samples.moves.flatten(1), samples.passing[:, None]], 1).float()
    on_board, owned = samples.bits.flatten(1) & 1, 0.5 + samples.ownership.flatten(1) / 254
    crossed = F.binary_cross_entropy_with_logits(2 * owners, owned, reduction="none")
    error = (score - samples.score).detach().abs().clamp(max=30)
    return (
        F.cross_entropy(logits, policy)
        + OWNERSHIP * (crossed * on_board).sum() / on_board.sum()
        + SCORE * F.huber_loss(score, samples.score, delta=4.0)
        + DOUBT * (doubt.log() + error / doubt).mean()
    )


@torch.no_grad()
def report(network, samples):
    """Return how near the network comes to labels that it is not fitted to."""
    logits, owners, score, _ = outputs(network.eval(), samples)
    network.train()
    same = logits[:, :-1].argmax(1) == samples.moves.flatten(1).argmax(1)
    wrong = (owners.tanh() - samples.ownership.flatten(1) / 127)[samples.bits.flatten(1) & 6 > 0]
    return (
        f"same first move {same.float().mean():.0%}, error in a stone's ownership"
        f" {wrong.abs().mean():.3f}, in the score {(score - samples.score).abs().mean():.2f}"
    )


def fit(settings, samples, validation, checkpoint):
    device = samples.bits.device
    torch.manual_seed(0)
    network = Network(settings.channels, settings.depth)
    network.to(device, memory_format=torch.channels_last)
    kernels = [p for name, p in network.named_parameters() if p.dim() == 4 and "heads" not in name]
    optimiser = Optimiser(network, kernels, **OPTIMISER, betas=(0.9, 0.98))
    parts, done, steps = optimiser.parts, 0, -(-settings.samples // settings.batch)
    if checkpoint.state:
        done, states = checkpoint.state
        for part, state in zip(parts, states, strict=True):
            part.load_state_dict(state)
    compiled = torch.compile(loss) if device.type == "cuda" else loss
    for step in range(done + 1, steps + 1):
        torch.manual_seed(step)  # so that a fit which resumes draws the same batches
        rate = RATE * min(step / WARM_UP, 1, 1.15 * (steps + 1 - step) / steps)
        rows = torch.randint(len(samples.score), (settings.batch,), device=device)
        compiled(network, samples.at(rows).turned()).backward()
        optimiser.step(rate, rate / 2)
        if step == steps or step % -(-steps // SAVES) == 0:
            torch.save(network.state_dict(), weights := io.BytesIO())
            state = step, [part.state_dict() for part in parts]
            checkpoint.save(state, weights.getvalue(), step / steps, report(network, validation))
