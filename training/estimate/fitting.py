"""The fit itself."""

import copy
import time

import numpy as np
import torch

from .model import Network, losses

BATCH, BATCHES_A_STEP = 32, 3
RATE = 0.004
HEADS = torch.tensor([1, 0.4, 0.7, 4, 1, 1, 0.5])  # how much each counts
REPORTS = 25


def batch_of(samples, chosen, rng):
    """Return these samples as tensors, all turned in one of the eight ways."""
    flips, swap = [axis for axis in (1, 2) if rng.random() < 0.5], rng.random() < 0.5
    planes, spots = (np.flip(part[chosen], flips) for part in samples[:2])
    if swap:
        planes, spots = planes.swapaxes(1, 2), spots.swapaxes(1, 2)
    bits = np.unpackbits(np.ascontiguousarray(planes)).reshape(*planes.shape[:3], -1)
    spots = torch.from_numpy(np.ascontiguousarray(spots)).float()
    return torch.from_numpy(bits).bfloat16(), spots, torch.from_numpy(samples.loss[chosen])


@torch.no_grad()
def _unseen_losses(network, samples):
    rng = np.random.default_rng(0)
    batches = (batch_of(samples, rng.choice(len(samples.loss), BATCH), rng) for _ in range(60))
    return torch.stack([losses(network, *batch) for batch in batches]).mean(0)


def fitted(shape, samples, unseen, count):
    """Yield the network from time to time, until it has seen `count` samples."""
    torch.manual_seed(0)
    network, rng, start = Network(*shape), np.random.default_rng(0), time.monotonic()
    average = copy.deepcopy(network)  # of recent steps; this is the one that is kept
    others = [p for name, p in network.named_parameters() if "kernels" not in name]
    optimisers = [
        torch.optim.Muon(list(network.kernels), RATE, 0.1, adjust_lr_fn="match_rms_adamw"),
        torch.optim.AdamW(others, RATE, weight_decay=0.05),
    ]
    steps, recent = count // (BATCH * BATCHES_A_STEP), []
    rounds = [rng.permutation(len(samples.loss)) for _ in range(count // len(samples.loss) + 1)]
    order = np.concatenate(rounds)[: steps * BATCH * BATCHES_A_STEP]
    for step, batches in enumerate(order.reshape(steps, BATCHES_A_STEP, BATCH), 1):
        for chosen in batches:
            loss = losses(network, *batch_of(samples, chosen, rng))
            (loss @ HEADS / BATCHES_A_STEP).backward()
            recent.append(loss.detach())
        torch.nn.utils.clip_grad_norm_(network.parameters(), 5)
        for optimiser in optimisers:
            optimiser.param_groups[0]["lr"] = RATE * min(step / 100, 1.03 - step / steps)
            optimiser.step()
            optimiser.zero_grad()
        for mean, latest in zip(average.parameters(), network.parameters(), strict=True):
            mean.data.lerp_(latest.data, max(0.002, 10 / (9 + step)))
        if (steps - step) % max(steps // REPORTS, 1) == 0:
            seen, other = torch.stack(recent).mean(0), _unseen_losses(average, unseen)
            pairs = " ".join(f"{a:.3f}/{b:.3f}" for a, b in zip(seen, other, strict=True))
            minutes, recent = (time.monotonic() - start) / 60, []
            print(f"{step / steps:4.0%} after {minutes:.1f} min, seen/unseen: {pairs}", flush=True)
            yield average
