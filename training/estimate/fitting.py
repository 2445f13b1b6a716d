"""The loop that fits one network to the labelled games."""

import math
from typing import NamedTuple

import numpy as np
import torch

from ..optimiser import Optimiser
from ..precision import mixed_precision
from .losses import LOSS_WEIGHTS, losses
from .model import Network

CHECKPOINTS = 25  # in a fit, roughly
MAX_VALIDATION_BATCHES = 60


class Settings(NamedTuple):
    channels: int
    blocks: int
    samples: int  # that the network is shown in all, counting repeats
    batch_size: int = 32
    batches_per_step: int = 3
    learning_rate: float = 0.004


def fit(settings, training, validation, checkpoint):
    """Fit a network from the checkpoint on. A resumed fit gives the weights of an unbroken one."""
    torch.manual_seed(0)
    network = Network(settings.channels, settings.blocks)
    optimiser = Optimiser(network, kernel_decay=0.1, other_decay=0.05, max_gradient_norm=5)
    rng, done = np.random.default_rng(0), 0
    order = _order(settings, len(training.planes), rng)
    if state := checkpoint.state:
        optimiser.load_state_dict(state["optimiser"])
        rng.bit_generator.state, done = state["rng"], state["steps"]

    steps, recent = len(order), []
    for step, batches in enumerate(order[done:], done + 1):
        for chosen in batches:
            loss = _batch_losses(network, training, chosen, rng)
            (loss @ LOSS_WEIGHTS / len(batches)).backward()
            recent.append(loss.detach())
        optimiser.step(settings.learning_rate * min(step / 100, 1.03 - step / steps))
        optimiser.update_average(max(0.002, 10 / (9 + step)))
        if (steps - step) % max(steps // CHECKPOINTS, 1) == 0:
            seen = torch.stack(recent).mean(0)
            unseen = _validation_losses(optimiser.average, validation, settings.batch_size)
            pairs = " ".join(f"{a:.3f}/{b:.3f}" for a, b in zip(seen, unseen, strict=True))
            report, recent = f"training/validation losses {pairs}", []
            state = {
                "optimiser": optimiser.state_dict(),
                "rng": rng.bit_generator.state,
                "steps": step,
            }
            checkpoint.save(state, optimiser.average.to_bytes(), step / steps, report)


def _order(settings, available, rng):
    """Return the numbers of the samples to show, as [steps, batches, samples]."""
    step_size = settings.batches_per_step * settings.batch_size
    count = max(settings.samples // step_size, 1) * step_size
    epochs = [rng.permutation(available) for _ in range(count // available + 1)]
    return np.concatenate(epochs)[:count].reshape(
        -1, settings.batches_per_step, settings.batch_size
    )


def _batch_losses(network, samples, chosen, rng):
    """Return the losses on the chosen samples, under one of the eight symmetries."""
    flips, swap = [axis for axis in (1, 2) if rng.random() < 0.5], rng.random() < 0.5
    packed, targets = (np.flip(part[chosen], flips) for part in samples[:2])
    if swap:
        packed, targets = packed.swapaxes(1, 2), targets.swapaxes(1, 2)
    bits = np.unpackbits(np.ascontiguousarray(packed)).reshape(*packed.shape[:3], -1)
    planes, targets, points_lost = (
        torch.from_numpy(np.ascontiguousarray(part)).float()
        for part in (bits, targets, samples.points_lost[chosen])
    )
    with mixed_precision():
        output = network(planes)
    return losses(output, planes, targets, points_lost)


@torch.no_grad()
def _validation_losses(network, samples, batch_size):
    rng, available = np.random.default_rng(0), len(samples.planes)
    batches = range(min(math.ceil(available / batch_size), MAX_VALIDATION_BATCHES))
    each = [
        _batch_losses(network, samples, rng.choice(available, batch_size), rng) for _ in batches
    ]
    return torch.stack(each).mean(0)
