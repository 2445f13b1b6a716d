"""A KataGo network in PyTorch, which labels thousands of positions a second on a GPU.

It reads the .bin.gz files of versions 8 to 15. It is asked as KataGo's analysis engine asks, under
Japanese rules and without the moves before.
"""

import gzip
import io
import math
import zlib

import numpy as np
import torch
import torch.nn.functional as F
from torch import nn

from goconnect.base.errors import GoConnectError

# For each of KataGo's 22 planes, the bit of ours that gives it. Those of the history stay empty,
# and the ladders of the last two positions are taken to be the present ones.
_EMPTY = 14
_OUR_BITS = [0, 1, 2, 3, 4, 5, 7, *[_EMPTY] * 7, 8, 8, 8, 9, *[_EMPTY] * 4]
_GLOBALS, _KOMI, _JAPANESE = 19, 5, slice(9, 11)  # its inputs for the whole board
_LEAD = 2  # among the outputs of its value head


class _File:
    """Lines of text with blocks of floats between them. Each method reads the next layer."""

    def __init__(self, data):
        self._data = io.BytesIO(data)
        self.version = int(self.lines(4)[1])

    def lines(self, count):
        words = filter(None, map(bytes.strip, self._data))
        return [next(words).decode() for _ in range(count)]

    def floats(self, *shape):
        if self._data.read(5) != b"@BIN@":
            raise ValueError
        values = np.frombuffer(self._data.read(4 * math.prod(shape)), "<f4").reshape(shape)
        self._data.readline()
        return nn.Parameter(torch.tensor(values), requires_grad=False)

    def convolution(self):
        rows, cols, inputs, outputs = map(int, self.lines(7)[1:5])
        layer = nn.Conv2d(inputs, outputs, (rows, cols), padding=rows // 2, bias=False)
        layer.weight.data = self.floats(rows, cols, inputs, outputs).permute(3, 2, 0, 1)
        return layer

    def dense(self, *, bias=False):
        inputs, outputs = map(int, self.lines(3)[1:])
        layer = nn.Linear(inputs, outputs, bias)
        layer.weight.data = self.floats(inputs, outputs).T
        if bias:
            layer.bias.data = self.floats(int(self.lines(2)[1]))
        return layer

    def activation(self):
        kind = self.lines(2 if self.version >= 11 else 1)[-1]
        return nn.Mish() if kind == "ACTIVATION_MISH" else nn.ReLU()

    def normalisation(self):
        """With the activation that follows it."""
        _, count, epsilon, has_scale, has_bias = self.lines(5)
        layer = nn.BatchNorm2d(int(count), float(epsilon))
        tables = [layer.running_mean, layer.running_var]
        for table in tables + [layer.weight] * int(has_scale) + [layer.bias] * int(has_bias):
            table.data = self.floats(int(count)).data
        return nn.Sequential(layer, self.activation())


def _pooled(x, *, for_value=False):
    mean, size = x.mean((2, 3)), (math.sqrt(x.shape[2] * x.shape[3]) - 14) / 10
    return torch.cat(
        [mean, size * mean, (size**2 - 0.1) * mean if for_value else x.amax((2, 3))], 1
    )


class _Block(nn.Module):
    """A residual block: plain, with global pooling, or with further blocks nested in it."""

    def __init__(self, file):
        super().__init__()
        kind, _ = file.lines(2)
        nested = int(file.lines(1)[0]) if kind == "nested_bottleneck_block" else 0
        self.enter, self.first = file.normalisation(), file.convolution()
        self.inner, self.gather = nn.Sequential(*(_Block(file) for _ in range(nested))), None
        if kind == "gpool_block":
            self.gather = nn.Sequential(file.convolution(), file.normalisation())
            self.spread = file.dense()
        self.leave = nn.Sequential(file.normalisation(), file.convolution())

    def forward(self, x):
        y = self.inner(self.first(entered := self.enter(x)))
        if self.gather:
            y = y + self.spread(_pooled(self.gather(entered)))[..., None, None]
        return x + self.leave(y)


class Teacher(nn.Module):
    def __init__(self, path):
        """Raises GoConnectError if the file is no network that it can run."""
        super().__init__()
        try:
            self._read(_File(gzip.decompress(path.read_bytes())))
        except (OSError, EOFError, zlib.error, ValueError, StopIteration, RuntimeError) as error:
            cause = getattr(error, "strerror", None) or "it is no KataGo network of version 8 to 15"
            raise GoConnectError(f"cannot read {path}: {cause}") from None
        self.eval()

    def _read(self, file):
        if not 8 <= file.version <= 15:
            raise ValueError
        is_recent = file.version == 15
        self.lead_unit = float(file.lines(7)[3]) if file.version >= 13 else 20.0
        file.lines(8 * is_recent)
        depth = int(file.lines(7 + 6 * is_recent)[1])
        self.stem, self.rules = file.convolution(), file.dense()
        self.trunk = nn.Sequential(*(_Block(file) for _ in range(depth)), file.normalisation())
        file.lines(1)
        self.local = file.convolution()
        self.gather = nn.Sequential(file.convolution(), file.normalisation())
        self.spread = file.dense()
        self.moves = nn.Sequential(file.normalisation(), file.convolution())
        self.passing = nn.Sequential(file.dense(bias=is_recent))
        if is_recent:
            self.passing.extend([file.activation(), file.dense()])
        file.lines(1)
        self.value = nn.Sequential(file.convolution(), file.normalisation())
        self.scores = nn.Sequential(file.dense(bias=True), file.activation())
        file.dense(bias=True)  # the chance of winning
        self.scores.append(file.dense(bias=True))
        self.owners = file.convolution()

    def on(self, device):
        kind = torch.float16 if device == "cuda" else torch.float32
        return self.to(device, kind, memory_format=torch.channels_last)

    @torch.no_grad()
    def forward(self, bits, komi):
        """Return the policy's logits (the pass last), the score and the ownership, for the mover.

        `komi` is in his favour, and counts a point against each stone played. The score is without.
        """
        kind, shifts = self.stem.weight.dtype, bits.new_tensor(_OUR_BITS)
        planes = (bits[..., None] >> shifts & 1).to(kind).permute(0, 3, 1, 2)
        rules = planes.new_zeros(len(bits), _GLOBALS)
        rules[:, _KOMI], rules[:, _JAPANESE] = komi / 20, 1
        x = self.trunk(self.stem(planes) + self.rules(rules)[..., None, None])
        whole, value = _pooled(self.gather(x)), self.value(x)
        moves = self.moves(self.local(x) + self.spread(whole)[..., None, None])[:, 0].flatten(1)
        lead = self.scores(_pooled(value, for_value=True))[:, _LEAD].float() * self.lead_unit
        logits = torch.cat([moves, self.passing(whole)[:, :1]], 1).float()
        return logits, lead - komi, F.tanh(self.owners(value)[:, 0].float())

    def at_even_komi(self, bits, guess):
        """Evaluate at the komi that would be even if the score were `guess`.

        There the teacher's moves are those that gain most, so its pupil needs no komi.
        """
        limit, stones = 4.5 * bits.shape[1], ((bits >> 1 & 1) - (bits >> 2 & 1)).sum((1, 2))
        return self(bits, -stones - (guess - stones).clamp(-limit, limit).round())
