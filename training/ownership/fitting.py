"""Fitting the reader's network, on whole boards, to KataGo's ownership."""

import random
from typing import NamedTuple

import numpy as np
import torch
from torch.nn import functional

from goconnect.base.kernels import native
from goconnect.solvers.problem import Problem

from ..optimiser import Optimiser
from ..reader.batches import inputs_of
from ..reader.model import Network
from ..reader.ordering import ordered
from ..reader.reviving import revive

CHECKPOINTS = 100
EMPTY_WEIGHT = 0.25  # of a point without a stone
NEW_SHARE = 0.6  # of the samples; the labelled games have more positions, but they are much alike
REVIVING_ENDS = 0.8


class Settings(NamedTuple):
    blocks: int = 8
    samples: int = 400_000
    batch_size: int = 24
    learning_rate: float = 0.003


class Sample(NamedTuple):
    """A board as the mover sees it."""

    places: np.ndarray  # [points, 2]: the row and column
    features: np.ndarray
    ownership: np.ndarray
    stones: np.ndarray  # 1 for the mover's, and -1 for the other's


def sample_of(label):
    position, mover, ownership = label
    ko = position.ban(mover)
    features = native.ownership_features(Problem(position, mover, ()), -1 if ko is None else ko)
    count = len(position.cells)
    return Sample(
        np.stack(np.divmod(np.arange(count), position.grid.cols), 1),
        np.frombuffer(features, np.uint8).reshape(count, -1),
        ownership * (sign := np.int8(np.uint8(mover))),
        np.frombuffer(position.cells, np.int8) * sign,
    )


def errors(network, samples, symmetries):
    """Return the loss for each point, and the share of sure stones that get the wrong owner."""
    inputs = inputs_of(samples, symmetries)
    odds = network(inputs).policy[:, :-1][inputs.rows < len(inputs.features) - 1]
    wanted, stones = (
        torch.from_numpy(np.concatenate(parts)).float()
        for parts in list(zip(*samples, strict=True))[2:]
    )
    weights = torch.where(stones == 0, EMPTY_WEIGHT, 1)
    loss = functional.binary_cross_entropy_with_logits(odds, (wanted + 1) / 2, weights)
    sure = (wanted * stones).abs() > 0.8
    return loss, (odds * wanted < 0)[sure].sum() / sure.sum().clamp(1)


def fit(settings, old, new, validation, checkpoint, start=None):
    """Fit to both lists of labels, from the checkpoint on, or else from the weights `start`."""
    torch.manual_seed(0)
    blocks, state, rng = settings.blocks, checkpoint.state, random.Random(0)
    network = Network.from_bytes(start).deepened(blocks) if start else Network(blocks)
    network.spots.data.normal_(0, 0.02)
    optimiser = Optimiser(network, kernel_decay=0.03, other_decay=0.01, max_gradient_norm=1)
    if state:
        optimiser.load_state_dict(state["optimiser"])
        rng.setstate(state["rng"])
    validation, size = list(map(sample_of, validation)), settings.batch_size
    steps = max(settings.samples // size, 1)
    for step in range(state["step"] if state else 0, steps):
        progress = (step + 1) / steps
        drawn = (rng.choice(new if new and rng.random() < NEW_SHARE else old) for _ in range(size))
        samples = list(map(sample_of, drawn))
        errors(network, samples, rng.choices(range(8), k=size))[0].mul(10).backward()
        optimiser.step(
            settings.learning_rate * min(1, 0.1 + step / 100, 0.02 + 1.4 * (1 - progress))
        )
        network.keep_in_range()
        optimiser.update_average(max(0.01, 1 / (1 + step / 10)))
        if int(CHECKPOINTS * progress) > int(CHECKPOINTS * step / steps):
            inputs, average = inputs_of(samples, [0] * size), optimiser.average
            if progress < REVIVING_ENDS:
                revive(network, average, inputs, step)
            with torch.no_grad():
                loss, wrong = errors(average, validation, [0] * len(validation))
            state = {"optimiser": optimiser.state_dict(), "rng": rng.getstate(), "step": step + 1}
            report = f"loss {loss:.4f}, {wrong:.2%} of sure stones wrong"
            weights = (average if progress < 1 else ordered(average, inputs)).to_bytes()
            checkpoint.save(state, weights, progress, report)
