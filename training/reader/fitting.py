"""The loop of self-play and fitting, for any goal.

Workers play with the running average of the network. In each round this process adds the samples
of the oldest task to the replay buffer, makes some steps, and saves a checkpoint.
"""

import copy
import math
import random
from collections import deque
from typing import NamedTuple

import torch

from ..optimiser import Optimiser
from . import worker
from .losses import LOSS_WEIGHTS, losses
from .model import Network
from .ordering import ordered
from .replay import ReplayBuffer
from .reviving import revive

MIN_ROUNDS, MAX_ROUND_SAMPLES = 8, 2000
REVIVING_ENDS = 0.88
OPTIMISER = {"kernel_decay": 0.03, "weight_decay": 0.01, "max_gradient_norm": 3}
WARM_UP_HASTE = 3  # times as many samples in a round
OVERLAP = 10_000  # samples that a batch is drawn from, besides the newer half


class Settings(NamedTuple):
    blocks: int
    samples: int  # in all
    reuse: int = 11  # how often a sample is fitted to, on average
    batch_size: int = 64
    batches_per_step: int = 4
    learning_rate: float = 0.004
    first_visits: int = 50  # of a search in self-play; they rise during the first half of the fit
    last_visits: int = 120
    warm_up: int = 0  # of the samples, the first so many have no search, and are fitted to less

    @property
    def step_size(self):
        return self.batch_size * self.batches_per_step

    @property
    def round_size(self):
        return min(math.ceil(self.samples / MIN_ROUNDS), MAX_ROUND_SAMPLES)


def fit(settings, self_play, checkpoint, workers, start=None):
    """Fit a network from the checkpoint on; or else from the weights `start`, or from nothing.

    `self_play(weights, count, visits, seed)` returns at least `count` samples, and can be pickled.
    With the same number of workers, a resumed fit gives the weights of an unbroken one.
    """
    run = _Run(settings, checkpoint.path.with_suffix(".replay"), checkpoint.state, start)
    steps = max(settings.reuse * settings.round_size // settings.step_size, 1)
    pool = worker.start_pool(workers, self_play)
    try:
        results = deque(pool.submit(worker.run, task) for task in run.tasks)
        while (progress := run.progress) < 1:
            while len(results) < 2 * workers:
                results.append(pool.submit(worker.run, run.new_task()))
            run.buffer.add(results.popleft().result())
            run.tasks.popleft()
            warm_up, decay = 0.1 + run.seen / 30_000, 0.03 + 1.3 * (1 - progress)
            rate = settings.learning_rate * min(1, warm_up, decay)
            if progress < REVIVING_ENDS:
                run.revive()
            value, policy, *_ = torch.stack([run.step(rate) for _ in range(steps)]).mean(0)
            report = f"value loss {value:.3f}, policy loss {policy:.3f}"
            checkpoint.save(run.state(), run.weights(), run.progress, report)
    finally:
        pool.shutdown(cancel_futures=True)


class _Run:
    """All that changes during a fit."""

    def __init__(self, settings, replay_folder, state, start):
        torch.manual_seed(0)
        self.settings = settings
        blocks = settings.blocks
        self.network = Network.from_bytes(start).deepened(blocks) if start else Network(blocks)
        self.average = copy.deepcopy(self.network)  # it is what the fit delivers
        self.optimiser = Optimiser(self.network, list(self.network.kernels), **OPTIMISER)
        self.parts = self.average, *self.optimiser.parts
        self.buffer = ReplayBuffer(replay_folder, state["shards"] if state else 0)
        self.rng, self.seen = random.Random(0), 0
        self.tasks = deque()  # those whose samples are not yet in the buffer
        if state:
            for part, saved in zip(self.parts, state["parts"], strict=True):
                part.load_state_dict(saved)
            self.rng.setstate(state["rng"])
            self.seen = state["seen"]
            self.tasks.extend(worker.Task(*task) for task in state["tasks"])

    def state(self):
        return {
            "shards": self.buffer.shards,
            "parts": [part.state_dict() for part in self.parts],
            "rng": self.rng.getstate(),
            "seen": self.seen,
            "tasks": [tuple(task) for task in self.tasks],
        }

    @property
    def progress(self):
        return min(len(self.buffer) / self.settings.samples, 1)

    def new_task(self):
        first, last = self.settings.first_visits, self.settings.last_visits
        visits = int(first + (last - first) * min(2 * self.progress, 1))
        count = self.settings.round_size
        if len(self.buffer) + sum(task.count for task in self.tasks) < self.settings.warm_up:
            visits, count = 0, WARM_UP_HASTE * count
        weights, seed = self.average.to_bytes(), self.rng.getrandbits(60)
        self.tasks.append(task := worker.Task(weights, count, visits, seed))
        return task

    def _latest_inputs(self):
        return self.buffer.batch(100, self.rng, max(len(self.buffer) - OVERLAP, 0))[0]

    def revive(self):
        revive(self.network, self.average, self._latest_inputs(), self.rng.getrandbits(60))

    def weights(self):
        if self.progress < 1:
            return self.average.to_bytes()
        return ordered(self.average, self._latest_inputs()).to_bytes()

    def step(self, learning_rate):
        """Make one step, and return its mean losses."""
        settings, network, total = self.settings, self.network, 0
        first = settings.warm_up if len(self.buffer) > settings.warm_up else 0
        oldest = max((first + len(self.buffer)) // 2 - OVERLAP, 0)
        for _ in range(settings.batches_per_step):
            inputs, *targets = self.buffer.batch(settings.batch_size, self.rng, oldest)
            loss = losses(network(inputs), *targets) / settings.step_size
            (loss @ LOSS_WEIGHTS).backward()
            total += loss.detach()
        self.optimiser.step(learning_rate, learning_rate)
        network.keep_in_range()
        self.seen += settings.step_size
        share = max(0.01, 20_000 / (20_000 + 5 * self.seen))
        for mean, latest in zip(self.average.parameters(), network.parameters(), strict=True):
            mean.data.lerp_(latest.data, share)
        return total
