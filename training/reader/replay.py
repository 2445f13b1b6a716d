"""The replay buffer: the samples of self-play, in memory and on disk."""

import io
import zipfile
import zlib

import numpy as np

from goconnect.base.errors import GoConnectError
from goconnect.base.files import write_file

from .batches import batch_of
from .samples import Sample


class ReplayBuffer:
    """Each call of `add` writes one more shard to the folder, and rewrites none."""

    def __init__(self, folder, shards=0):
        """Start with the folder's first `shards` shards. Any later ones will be replaced."""
        self.shards = shards
        self._folder, self._samples = folder, []
        for number in range(shards):
            self._samples += _read_shard(self._path(number))

    def __len__(self):
        return len(self._samples)

    def add(self, samples):
        write_file(self._path(self.shards), _shard(samples), force=True, make_folder=True)
        self.shards += 1
        self._samples += samples

    def batch(self, size, rng, oldest=0):
        """Return samples from number `oldest` on as tensors, each under a random symmetry."""
        chosen = [self._samples[rng.randrange(oldest, len(self))] for _ in range(size)]
        return batch_of(chosen, rng.choices(range(8), k=size))

    def _path(self, number):
        return self._folder / f"{number:05}.shard"


def _shard(samples):
    """A shard lists the samples' spots one after another."""
    *by_spot, targets = zip(*samples, strict=True)
    arrays = dict(zip(Sample._fields, [*map(np.concatenate, by_spot), targets], strict=True))
    np.savez(file := io.BytesIO(), counts=list(map(len, by_spot[0])), **arrays)
    return zlib.compress(file.getvalue(), 1)


def _read_shard(path):
    try:
        with np.load(io.BytesIO(zlib.decompress(path.read_bytes()))) as shard:
            counts, *by_spot, targets = (shard[name] for name in ("counts", *Sample._fields))
    except (OSError, EOFError, KeyError, ValueError, zipfile.BadZipFile, zlib.error):
        raise GoConnectError(f"cannot resume: {path} is missing or damaged") from None
    parts = (np.split(array, counts.cumsum()[:-1]) for array in by_spot)
    return list(map(Sample, *parts, targets))
