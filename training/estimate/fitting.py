"""The loop that fits one of the estimate's networks."""

import os
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from functools import cache, partial
from typing import NamedTuple

import numpy as np
import torch

from goconnect.review.judges.estimate.planes import unpacked

from ..optimiser import Optimiser
from .model import Network

CHECKPOINTS = 25  # in a fit, roughly
VALIDATION_SHARE = 0.003  # of the samples of a fit, at each checkpoint


class Settings(NamedTuple):
    channels: int
    blocks: int
    samples: int  # that the network is shown in all, counting repeats
    batch_size: int = 24
    batches_per_step: int = 4  # each on a core, if there are so many
    learning_rate: float = 0.004


def joined(sets):
    """Return one set of samples for each size of board."""
    sizes = defaultdict(list)
    for each in sets:
        sizes[each.inputs.shape[1:]].append(each)
    return [type(each[0])(*map(np.concatenate, zip(*each, strict=True))) for each in sizes.values()]


def fit(settings, training, validation, checkpoint, start=None):
    """Fit a network from the checkpoint on; or else from the weights `start`, or from nothing.

    Both sets are lists of samples. Those start with their inputs and their targets for each point,
    and have `often` and `losses`. A resumed fit gives the weights of an unbroken one.
    """
    torch.manual_seed(0)
    inputs = unpacked(training[0].inputs[:1]).shape[-1]
    network = Network(settings.channels, settings.blocks, inputs)
    if start:
        network.load(start)
    optimiser = Optimiser(network, kernel_decay=0.1, other_decay=0.05, max_gradient_norm=5)
    rng, done = np.random.default_rng(0), 0
    order = _order(settings, training, rng)
    if state := checkpoint.state:
        optimiser.load_state_dict(state["optimiser"])
        rng.bit_generator.state, done = state["rng"], state["steps"]

    steps, recent = len(order), []
    for step, batches in enumerate(order[done:], done + 1):
        recent += _backward(network, batches, rng)
        optimiser.step(settings.learning_rate * min(step / 100, 1.03 - step / steps))
        optimiser.update_average(max(0.002, 10 / (9 + step)))
        if (steps - step) % max(steps // CHECKPOINTS, 1) == 0:
            seen = torch.stack(recent).mean(0)
            unseen = _validation_losses(optimiser.average, validation, settings)
            pairs = " ".join(f"{a:.3f}/{b:.3f}" for a, b in zip(seen, unseen, strict=True))
            report, recent = f"training/validation losses {pairs}", []
            state = {
                "optimiser": optimiser.state_dict(),
                "rng": rng.bit_generator.state,
                "steps": step,
            }
            checkpoint.save(state, optimiser.average.to_bytes(), step / steps, report)


def _order(settings, sets, rng):
    """Return each step's batches. One is a set of samples, and the numbers of some of them."""
    size, batches = settings.batch_size, []
    wanted = [each.often for each in sets]
    scale = settings.samples / sum(often.sum() for often in wanted)
    for samples, often in zip(sets, wanted, strict=True):
        times = (scale * often + rng.random(len(often))).astype(int)
        numbers = rng.permutation(np.repeat(np.arange(len(often)), times))
        batches += [(samples, numbers[at : at + size]) for at in range(0, len(numbers), size)]
    rng.shuffle(batches)
    step = settings.batches_per_step
    return [batches[at : at + step] for at in range(0, len(batches), step)]


@cache
def cores():
    return ThreadPoolExecutor(os.cpu_count(), initializer=partial(torch.set_num_threads, 1))


def _backward(network, batches, rng):
    """Give the network its mean gradient, whatever the number of cores, and return the losses."""
    weights = list(network.parameters())

    def of_one(batch, symmetry):
        loss = _batch_losses(network, *batch, symmetry)
        mean = loss.sum() / len(batches)
        return loss.detach(), torch.autograd.grad(mean, weights, materialize_grads=True)

    symmetries = rng.integers(8, size=len(batches))
    losses, gradients = zip(*cores().map(of_one, batches, symmetries), strict=True)
    for weight, *parts in zip(weights, *gradients, strict=True):
        weight.grad = sum(parts)
    return losses


def _batch_losses(network, samples, chosen, symmetry):
    """Return the losses on the chosen samples, under one of the eight symmetries."""
    flips, swap = [axis for axis in (1, 2) if symmetry & axis], symmetry & 4
    packed, targets = (np.flip(part[chosen], flips) for part in samples[:2])
    if swap:
        packed, targets = packed.swapaxes(1, 2), targets.swapaxes(1, 2)
    planes, *labels = (
        torch.from_numpy(np.ascontiguousarray(part)).float()
        for part in (unpacked(packed), targets, *(each[chosen] for each in samples[2:]))
    )
    return samples.losses(network(planes), planes, *labels)


@torch.no_grad()
def _validation_losses(network, sets, settings):
    count, rng = max(VALIDATION_SHARE * settings.samples, 32), np.random.default_rng(0)
    batches = [
        each for step in _order(settings._replace(samples=count), sets, rng) for each in step
    ]
    return torch.stack([_batch_losses(network, *b, rng.integers(8)) for b in batches]).mean(0)
