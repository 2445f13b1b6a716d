"""Running the networks. training/estimate/model.py is their twin, which fits them."""

from __future__ import annotations

from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
from threadpoolctl import ThreadpoolController

from ....base import kernels
from .planes import PLAYED, Array, unpacked

WEIGHTS = Path(__file__).parent
HEADS = 12  # of the raw outputs that are in use

_BATCH = 4  # positions at a time, so that a layer stays in the processor's cache
_IN_C = 24, 48  # the channels of a layer, as in engines/judge/layer.h


class Output(NamedTuple):
    """Each is an array [positions, points], as the side to move sees it."""

    policy: Array  # the chance that KataGo would choose this point
    reply: Array  # the chance that it would answer the move played here
    good: Array  # the chance that it is among its first three
    costly: Array  # if it is: the chance that the move played loses three points or more,
    fatal: Array  # the chance that it also turns the fate of a stone,
    loss: Array  # and the points that it loses
    ownership: Array  # from -1 to 1: whose the point will be
    change: Array  # of that, by the move played
    lost: Array  # [positions]: the points that the move played loses, whichever point is best

    @classmethod
    def of(cls, outputs: Array) -> Output:
        """training/estimate/losses.py lists the raw outputs."""
        heads = np.moveaxis(outputs, 1, 0)
        policy, reply = (np.exp(odds - odds.max(1, keepdims=True)) for odds in heads[:2])
        good, costly, fatal = (1 + np.tanh(heads[[2, 6, 10]] / 2)) / 2
        loss, lost = (3 * np.sinh(each.clip(-4, 4)) for each in (heads[9], heads[11].mean(1)))
        policy, reply = (each / each.sum(1, keepdims=True) for each in (policy, reply))
        owned, change = np.tanh(heads[3] / 2), heads[4] / 4
        return cls(policy, reply, good, costly, fatal, loss, owned, change, lost)


class Layer:
    """A 3x3 convolution, on the C kernel or else with NumPy."""

    def __init__(self, kernel: Array) -> None:
        """The kernel is [row, col and input channel, output channel], as the fit leaves it."""
        channels = kernel.shape[1]
        spreading = kernel.reshape(3, 3, channels, channels)[::-1, ::-1].swapaxes(1, 2)
        self._kernel = np.ascontiguousarray(spreading, np.float32)

    def add(self, inputs: Array, outputs: Array) -> None:
        """Add the convolution of the inputs' positive part to the outputs.

        Both are contiguous float32 [n, rows, cols, channels].
        """
        count, rows, cols, channels = inputs.shape
        if kernels.available and hasattr(kernels.native, "convolve") and channels in _IN_C:
            kernels.native.convolve(inputs, self._kernel, outputs, rows, cols, channels)
            return
        active = np.maximum(inputs, 0).reshape(-1, channels)
        sums = np.zeros((count, rows + 2, cols + 2, channels), np.float32)
        for row, col in np.ndindex(3, 3):
            spread = active @ self._kernel[row, :, col]
            sums[:, row : row + rows, col : col + cols] += spread.reshape(inputs.shape)
        outputs += sums[:, 1:-1, 1:-1]


class Network:
    def __init__(self, path: Path) -> None:
        with np.load(path) as file:
            self._weights = {name: file[name].astype(np.float32) for name in file.files}
        self._layers = list(map(Layer, self._weights.pop("kernels")))

    def __call__(self, planes: Array) -> Array:
        """From the bits of `planes_of`, return the raw outputs [positions, outputs, rows, cols]."""
        with _threads().limit(limits=1):  # more only spin, and games are shared among the cores
            starts = range(0, len(planes), _BATCH)
            return np.concatenate([self._run(planes[i : i + _BATCH]) for i in starts])

    def _run(self, planes: Array) -> Array:
        weights, bits, count = self._weights, unpacked(planes), len(planes)
        trunk = (bits.reshape(-1, bits.shape[-1]) @ weights["first"]).reshape(*bits.shape[:3], -1)
        inner = np.empty_like(trunk)
        for block in range(len(self._layers) // 2):
            inner[:], shift = weights["biases"][2 * block : 2 * block + 2]
            self._layers[2 * block].add(trunk, inner)
            self._layers[2 * block + 1].add(inner, trunk)
            if block % 2:
                shift = shift + _pooled(_activated(inner)) @ weights["pools"][block // 2]
            trunk += shift[..., None, None, :]
        last = _activated(trunk)
        played = (bits[..., PLAYED].reshape(count, 1, -1) @ last)[:, 0]
        whole = np.maximum(np.concatenate([_pooled(last), played], 1) @ weights["whole"], 0)
        shifts = whole @ weights["shifts"] + weights["offsets"]
        outputs: Array = weights["spots"].T @ last.swapaxes(1, 2) + shifts[..., None]
        return outputs.reshape(count, -1, *bits.shape[1:3])


def _activated(boards: Array) -> Array:
    """Return the positive part, as [positions, points, channels]."""
    positive: Array = np.maximum(boards, 0).reshape(len(boards), -1, boards.shape[-1])
    return positive


def _pooled(boards: Array) -> Array:
    """Return each channel's mean over the points, and then its maximum."""
    return np.concatenate([boards.mean(1), boards.max(1)], 1)


@cache
def network(name: str) -> Network:
    """The "small" one weighs key moments. The "large" one and the "close_up" judge."""
    return Network(WEIGHTS / f"{name}.npz")


@cache
def _threads() -> ThreadpoolController:
    return ThreadpoolController()
