"""Samples as tensors. All their spots are rows of one list, so views of any shape go together."""

from typing import NamedTuple

import numpy as np
import torch

from goconnect.base.points import MAX_SIDE

_STRIDE = MAX_SIDE + 2
_WINDOW = np.add.outer([-_STRIDE, 0, _STRIDE], [-1, 0, 1])
# To take a window's spots in another order is to turn the board.
_SYMMETRIES = np.array(
    [np.rot90(w, turns).ravel() for w in (_WINDOW, _WINDOW.T) for turns in range(4)]
)


class Inputs(NamedTuple):
    """A last row, which stands for no spot, follows those of the spots."""

    features: torch.Tensor  # [spots + 1, features]
    near: torch.Tensor  # [spots + 1, 9]: the rows of each spot's window
    sample: torch.Tensor  # [spots + 1]: whose each spot is
    rows: torch.Tensor  # [samples, most spots]: each sample's rows, filled up with the last


def inputs_of(samples, symmetries):
    """Return the network's inputs, with each sample under one of the eight symmetries."""
    counts = np.array([len(sample.places) for sample in samples])
    places = np.concatenate([sample.places for sample in samples]).astype(np.int32) + 1
    owner, none = np.repeat(np.arange(len(samples)), counts), len(places)
    index = (owner * _STRIDE + places[:, 0]) * _STRIDE + places[:, 1]
    row_at = np.full(len(samples) * _STRIDE**2, none, np.int32)
    row_at[index] = np.arange(none)
    near = row_at[index[:, None] + _SYMMETRIES[np.asarray(symmetries)[owner]]]
    rows = np.full((len(samples), counts.max()), none)
    rows[np.arange(counts.max()) < counts[:, None]] = np.arange(none)
    features = np.concatenate([sample.features for sample in samples])
    return Inputs(*map(_with_spare_row, (features, near, owner)), torch.from_numpy(rows))


def batch_of(samples, symmetries):
    """Return the inputs, the spots' targets [samples, most spots, 5], and the samples' targets."""
    inputs = inputs_of(samples, symmetries)
    spot_targets = _with_spare_row(np.concatenate([sample.spot_targets for sample in samples]))
    targets = torch.from_numpy(np.array([sample.targets for sample in samples]))
    return inputs, spot_targets.float()[inputs.rows], targets


def _with_spare_row(array):
    return torch.from_numpy(np.concatenate([array, np.zeros_like(array[:1])]))
