"""Rounding the trunk to 8 bits, by what it computes on some sample positions."""

from typing import NamedTuple

import numpy as np
import torch
import torch.nn.functional as F
from torch.nn.utils.fusion import fuse_conv_bn_eval

from .model import Residual

# Without VNNI, x86 adds two products of a byte and a weight in 16 bits. Weights of 7 bits cannot
# saturate that sum, so every processor computes the same convolutions.
MOST_WEIGHT = 64
CLIPPED = 1e-6  # the share of a tensor's values, at either end, that its bytes need not reach
DAMPING = 0.01  # keeps the inputs' covariance invertible


class Scale(NamedTuple):
    """A byte b stands for step * (b - zero)."""

    step: np.float32
    zero: np.uint8


class Rounded(NamedTuple):
    """A 3x3 convolution in whole numbers, with a step for each of its outputs."""

    given: Scale
    weight: torch.Tensor
    steps: torch.Tensor
    bias: torch.Tensor
    wanted: Scale


def fused(layer):
    return fuse_conv_bn_eval(*layer)


@torch.no_grad()
def rounded_trunk(network, bits, blocks):
    """Return the Rounded form of each convolution in the residual blocks."""
    found = {}

    def note(layer, inputs, output):
        """It runs for each convolution in turn. The bytes of the first one also do its ReLU."""
        given = _scale(inputs[0])
        weight, steps = _weights(convolution := fused(layer), inputs[0])
        bias = (convolution.bias / (steps * float(given.step))).round().int()
        wanted = _scale(output.relu() if layer in firsts else output)
        found[layer] = Rounded(given, weight, steps, bias, wanted)

    residuals = [each for each in network.trunk if isinstance(each, Residual)]
    firsts = {each.first for each in residuals}
    hooks = [layer.register_forward_hook(note) for r in residuals for layer in (r.first, r.second)]
    network(bits, blocks)
    for hook in hooks:
        hook.remove()
    return found


def _scale(values):
    low, high = np.quantile(values.numpy(), [CLIPPED, 1 - CLIPPED])
    low = min(low, 0)
    step = max(max(high, 0) - low, 1e-6) / 255
    return Scale(np.float32(step), np.uint8(round(-low / step)))


def _weights(convolution, inputs):
    """Round one input's weights at a time, and let the rest make up for the error.

    This is GPTQ (Frantar and others, 2022). Plain rounding would shift the score by about a point.
    """
    weight = convolution.weight.flatten(1).double()
    steps = weight.abs().amax(1).clamp(1e-8) / MOST_WEIGHT
    patches = (F.unfold(some, 3, padding=1).mT.flatten(0, 1) for some in inputs.split(16))
    covariance = sum((each.T @ each).double() for each in patches)
    covariance += (DAMPING * covariance.diag().mean() + 1e-9) * torch.eye(len(covariance))
    spread = torch.linalg.cholesky(torch.linalg.inv(covariance), upper=True)
    weight /= steps[:, None]
    for i, column in enumerate(weight.T):
        whole = column.round().clamp(-MOST_WEIGHT, MOST_WEIGHT)
        weight[:, i + 1 :] -= torch.outer(column - whole, spread[i, i + 1 :] / spread[i, i])
        column.copy_(whole)
    return weight.char().view(convolution.weight.shape), steps.float()
