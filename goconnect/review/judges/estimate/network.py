"""Running the networks with NumPy. training/estimate/model.py is their twin, which fits them."""

from __future__ import annotations

from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
from threadpoolctl import ThreadpoolController

from .planes import PLAYED, Array, unpacked

WEIGHTS = Path(__file__).parent
HEADS = 12  # of the raw outputs that are in use

_BATCH = 4  # positions at a time, so that a layer stays in the processor's cache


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


class Network:
    def __init__(self, path: Path) -> None:
        with np.load(path) as file:
            self._weights = {name: file[name].astype(np.float32) for name in file.files}
        kernels, biases = self._weights["kernels"], self._weights["biases"]
        layers, _, channels = kernels.shape
        # A layer is one product, of [three rows of outputs] by [three columns of inputs, and ones].
        self._layers = np.zeros((layers, 3, channels, 3 * channels + 1), np.float32)
        self._layers[..., :-1] = kernels.reshape(layers, 3, 3 * channels, channels).swapaxes(2, 3)
        self._layers[:, 1, :, -1] = biases

    def __call__(self, planes: Array) -> Array:
        """From the bits of `planes_of`, return the raw outputs [positions, outputs, rows, cols]."""
        with _threads().limit(limits=1):  # more only spin, and games are shared among the cores
            starts = range(0, len(planes), _BATCH)
            return np.concatenate([self._run(planes[i : i + _BATCH]) for i in starts])

    def _run(self, planes: Array) -> Array:
        """Each channel is one long row of all the boards, with borders between their rows."""
        weights, (count, rows, cols, _) = self._weights, planes.shape
        bits = np.zeros((count, rows + 1, cols + 1, len(weights["first"])), np.float32)
        bits[:, :rows, :cols] = unpacked(planes)
        inside = np.zeros(bits.shape[:3], np.float32)
        inside[:, :rows, :cols] = 1
        trunk = weights["first"].T @ bits.reshape(inside.size, -1).T
        channels, margin = len(trunk), cols + 2
        inputs = np.zeros((3 * channels + 1, inside.size + 2 * margin), np.float32)
        inputs[-1] = 1
        left, plane, right = (
            inputs[i * channels : (i + 1) * channels, margin + 1 - i :][:, : inside.size]
            for i in range(3)
        )

        def activate(values: Array) -> Array:
            np.multiply(np.maximum(values, 0), inside.reshape(-1), out=plane)
            return plane.reshape(channels, count, -1)

        def convolved(layer: int) -> Array:
            left[:] = right[:] = plane
            sums = (self._layers[layer].reshape(3 * channels, -1) @ inputs).reshape(3, channels, -1)
            below, level, above = (
                sums[i, :, 1 + i * (cols + 1) :][:, : inside.size] for i in range(3)
            )
            total: Array = below + level
            total += above
            return total

        def pooled(boards: Array) -> Array:
            return np.concatenate([boards.sum(2) / (rows * cols), boards.max(2)])

        for block in range(len(self._layers) // 2):
            activate(trunk)
            inner = activate(convolved(2 * block))
            trunk += convolved(2 * block + 1)
            if block % 2:
                shift = weights["pools"][block // 2].T @ pooled(inner)
                trunk.reshape(channels, count, -1)[:] += shift[..., None]
        last = activate(trunk)
        played = np.einsum("cnp,np->cn", last, bits[..., PLAYED].reshape(count, -1))
        whole = np.maximum(np.concatenate([pooled(last), played]).T @ weights["whole"], 0)
        shifts = whole @ weights["shifts"] + weights["offsets"]
        spots = (weights["spots"].T @ plane).reshape(-1, *inside.shape).swapaxes(0, 1)
        outputs: Array = spots[..., :rows, :cols] + shifts[..., None, None]
        return outputs


@cache
def network(name: str) -> Network:
    """The "small" one weighs key moments. The "large" one and the "close_up" judge."""
    return Network(WEIGHTS / f"{name}.npz")


@cache
def _threads() -> ThreadpoolController:
    return ThreadpoolController()
