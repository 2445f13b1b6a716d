"""The layers of the reader's network, on a list of spots.

The convolution is in engines/training/layers.c, which makes a step six times as fast.
"""

import ctypes
import os
import subprocess
import tempfile
from functools import cache
from pathlib import Path

import torch

from goconnect.base.errors import GoConnectError

SOURCE = Path(__file__).parents[2] / "engines" / "training" / "layers.c"


@cache
def _library():
    """Compile the layer for the processor at hand."""
    with tempfile.TemporaryDirectory() as folder:
        compiler, path = os.environ.get("CC", "cc"), Path(folder, "layers.so")
        flags = ["-O3", "-march=native", "-ffp-contract=fast", "-shared", "-fPIC"]
        try:
            subprocess.run([compiler, *flags, SOURCE, "-o", path], check=True)
        except (OSError, subprocess.CalledProcessError):
            cause = f"{compiler} cannot compile {SOURCE}: set CC to gcc 12 or clang"
            raise GoConnectError(cause) from None
        return ctypes.CDLL(str(path))


def _call(function, *tensors):
    """The first tensor has a row for each spot, and a spare one."""
    assert all(each.is_contiguous() for each in tensors)
    function(len(tensors[0]) - 1, *(ctypes.c_void_p(each.data_ptr()) for each in tensors))


class _Convolution(torch.autograd.Function):
    @staticmethod
    def forward(context, near, inputs, kernel, bias):
        context.save_for_backward(near, inputs, kernel)
        out = bias.expand_as(inputs).clone(memory_format=torch.contiguous_format)
        _call(_library().convolve, near, inputs, kernel, out)
        out[-1] = 0
        return out

    @staticmethod
    def backward(context, d_out):
        (near, inputs, kernel), d_out = context.saved_tensors, d_out.contiguous()
        d_in, d_kernel = torch.zeros_like(inputs), torch.zeros_like(kernel)
        d_out[-1] = 0
        _call(_library().convolve_back, near, inputs, kernel, d_out, d_in, d_kernel)
        return None, d_in, d_kernel, d_out.sum(0)


def embedded(features, table):
    """Return, for each row of uint8 features, the sum of the table's rows that it names."""
    return torch.nn.functional.embedding_bag(features.int(), table, mode="sum")


def convolved(near, inputs, kernel, bias):
    """Clip the inputs [spots + 1, 32] as the C network does, and apply a kernel [out, 3 * 3 * in].

    `near` has the int32 rows of each spot's window. The last row stands for no spot, and gives 0.
    """
    channels = len(kernel)
    from_input = kernel.view(channels, 3, 3, channels).flip(1, 2).permute(1, 3, 2, 0).contiguous()
    return _Convolution.apply(near, inputs, from_input, bias)
