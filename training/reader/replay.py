"""The replay buffer: the samples of self-play, in memory and on disk."""

import bisect
import io
import zipfile
import zlib
from collections import defaultdict

import numpy as np
import torch

from goconnect.base.errors import GoConnectError
from goconnect.base.files import write_file

from .samples import Sample


class ReplayBuffer:
    """Each call of `add` writes one more shard to the folder, and rewrites none."""

    def __init__(self, folder, shards=0):
        """Start with the folder's first `shards` shards. Any later ones will be replaced."""
        self.shards = shards
        self._folder, self._samples, self._by_shape = folder, [], defaultdict(list)
        for number in range(shards):
            self._extend(_read_shard(self._path(number)))

    def __len__(self):
        return len(self._samples)

    def add(self, samples):
        write_file(self._path(self.shards), _shard(samples), force=True, make_folder=True)
        self.shards += 1
        self._extend(samples)

    def batch(self, size, rng):
        """Return up to `size` samples of one shape as tensors, under one of the eight symmetries.

        They are drawn from the newer half of the buffer, and the 10,000 samples before it.
        """
        oldest = max(len(self) // 2 - 10_000, 0)
        alike = self._by_shape[self._samples[rng.randrange(oldest, len(self))].features.shape]
        window = range(bisect.bisect_left(alike, oldest), len(alike))
        chosen = [self._samples[alike[i]] for i in rng.sample(window, min(size, len(window)))]
        *planes, targets = (torch.from_numpy(np.array(part)) for part in zip(*chosen, strict=True))
        flips, order = [axis for axis in (1, 2) if rng.random() < 0.5], rng.choice([(1, 2), (2, 1)])
        features, spot_targets = (p.flip(flips).permute(0, *order, 3).contiguous() for p in planes)
        return features, spot_targets.float(), targets

    def _path(self, number):
        return self._folder / f"{number:05}.npz"

    def _extend(self, samples):
        for sample in samples:
            self._by_shape[sample.features.shape].append(len(self._samples))
            self._samples.append(sample)


def _shard(samples):
    """Samples differ in shape, so a shard lists their spots one after another."""
    features, spot_targets, targets = zip(*samples, strict=True)
    np.savez_compressed(
        file := io.BytesIO(),
        shapes=[each.shape[:2] for each in features],
        features=np.concatenate([each.reshape(-1, each.shape[2]) for each in features]),
        spot_targets=np.concatenate([each.reshape(-1, each.shape[2]) for each in spot_targets]),
        targets=targets,
    )
    return file.getvalue()


def _read_shard(path):
    try:
        with path.open("rb") as file, np.load(file) as shard:
            shapes, *planes, targets = (shard[name] for name in ("shapes", *Sample._fields))
    except (OSError, EOFError, KeyError, ValueError, zipfile.BadZipFile, zlib.error):
        raise GoConnectError(f"cannot resume: {path} is missing or damaged") from None
    features, spot_targets = (np.split(plane, shapes.prod(1).cumsum()[:-1]) for plane in planes)
    return [
        Sample(features[i].reshape(*shape, -1), spot_targets[i].reshape(*shape, -1), targets[i])
        for i, shape in enumerate(shapes)
    ]
