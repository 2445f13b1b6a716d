"""Refit the reader's network, and rewrite goconnect/solvers/reading/links.weights.

    pip install -e '.[train]' && python -m training.reader DATA

DATA is a folder that holds amateur.jsonl.xz. Only its games for fitting are used, and only their
positions: every label comes from the reader's own search. Workers let the present network fight
itself, while this process fits it to the newer half of those fights.
"""

import argparse
import bisect
import copy
import multiprocessing
import os
import random
import time
from collections import defaultdict, deque
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
import torch
from torch.nn import functional

from ..games import amateur_games
from .model import Network
from .worker import open_games, some_fights

WEIGHTS = Path(__file__).parents[2] / "goconnect" / "solvers/reading/links.weights"
BATCH, BATCHES_A_STEP, TASK = 128, 2, 2000
REUSE = 11  # how often a sample is seen, on average
RATE = 0.004


class Memory:
    """The samples so far, by their shape."""

    def __init__(self):
        self.samples, self.by_shape = [], defaultdict(list)

    def add(self, samples):
        for sample in samples:
            self.by_shape[sample.traits.shape].append(len(self.samples))
            self.samples.append(sample)

    def batch(self, rng):
        """Return recent samples of one shape, all turned in one of the eight ways."""
        oldest = max(len(self.samples) // 2 - 10_000, 0)
        alike = self.by_shape[self.samples[rng.randrange(oldest, len(self.samples))].traits.shape]
        places = range(bisect.bisect_left(alike, oldest), len(alike))
        chosen = [self.samples[alike[i]] for i in rng.sample(places, min(BATCH, len(places)))]
        traits, spots, whole = (
            torch.from_numpy(np.array(part)) for part in zip(*chosen, strict=True)
        )
        flips, order = [axis for axis in (1, 2) if rng.random() < 0.5], rng.choice([(1, 2), (2, 1)])
        traits, spots = (t.flip(flips).permute(0, *order, 3).contiguous() for t in (traits, spots))
        return traits, spots.float(), whole.float()


def losses(network, traits, spots, whole):
    """Return the summed losses of the value, of the choice of move, and of the moves' values."""
    win, passing, by_spot = network(traits)
    (legal, shares, wins, weights), (target, may_pass, passes, trust) = (
        spots.flatten(1, 2).unbind(2),
        whole.T,
    )
    odds, move_wins = by_spot.flatten(1, 2).unbind(2)
    allowed, wanted = (
        torch.cat([legal, may_pass[:, None]], 1),
        torch.cat([shares, passes[:, None]], 1),
    )
    odds = torch.cat([odds, passing[:, None]], 1) - 1e4 * (1 - allowed)
    each_move = functional.binary_cross_entropy_with_logits(
        move_wins, wins, weights, reduction="none"
    )
    return torch.stack(
        [
            functional.binary_cross_entropy_with_logits(win, target, reduction="sum"),
            (trust * functional.cross_entropy(odds, wanted, reduction="none")).sum(),
            (each_move.sum(1) / (weights.sum(1) + 1)).sum(),
        ]
    )


class Fit:
    def __init__(self):
        torch.manual_seed(0)
        self.network, self.memory, self.rng, self.seen = Network(), Memory(), random.Random(0), 0
        self.average = copy.deepcopy(self.network)  # of recent steps; this is the one that plays
        kernels = list(self.network.kernels)
        others = [p for name, p in self.network.named_parameters() if "kernels" not in name]
        self.optimisers = [
            torch.optim.Muon(kernels, RATE, 0.03, adjust_lr_fn="match_rms_adamw"),
            torch.optim.AdamW(others, RATE, weight_decay=0.01),
        ]

    def step(self, rate):
        total = 0
        for _ in range(BATCHES_A_STEP):
            loss = losses(self.network, *self.memory.batch(self.rng)) / (BATCH * BATCHES_A_STEP)
            (loss @ torch.tensor([2.5, 1, 1])).backward()
            total += loss.detach()
        torch.nn.utils.clip_grad_norm_(self.network.parameters(), 3)
        for optimiser in self.optimisers:
            optimiser.param_groups[0]["lr"] = rate
            optimiser.step()
            optimiser.zero_grad()
        self.network.keep_in_range()
        self.seen += BATCH * BATCHES_A_STEP
        share = max(0.01, 20_000 / (20_000 + 5 * self.seen))
        for mean, latest in zip(self.average.parameters(), self.network.parameters(), strict=True):
            mean.data.lerp_(latest.data, share)
        return total


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("data")
    parser.add_argument("--samples", type=int, default=560_000, help="positions to label")
    parser.add_argument("--output", type=Path, default=WEIGHTS)
    options = parser.parse_args()
    torch.set_num_threads(1)
    fit = Fit()
    workers, games = max(os.cpu_count() - 1, 1), amateur_games(options.data, "fitting")
    context, tasks, start = multiprocessing.get_context("spawn"), deque(), time.monotonic()
    with ProcessPoolExecutor(workers, context, open_games, (games,)) as pool:
        while (done := len(fit.memory.samples) / options.samples) < 1:
            while len(tasks) < 2 * workers:
                visits, seed = int(50 + 70 * min(2 * done, 1)), fit.rng.getrandbits(60)
                tasks.append(pool.submit(some_fights, fit.average.to_bytes(), TASK, visits, seed))
            fit.memory.add(tasks.popleft().result())
            rate = RATE * min(1, 0.03 + 1.3 * (1 - done), 0.1 + fit.seen / 30_000)
            recent = [fit.step(rate) for _ in range(REUSE * TASK // (BATCH * BATCHES_A_STEP))]
            value, move, _ = torch.stack(recent).mean(0).tolist()
            minutes = (time.monotonic() - start) / 60
            print(
                f"{done:4.0%} after {minutes:.1f} min: value {value:.3f}, move {move:.3f}",
                flush=True,
            )
            options.output.write_bytes(fit.average.to_bytes())


if __name__ == "__main__":
    main()
