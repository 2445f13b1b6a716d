"""The estimate's 3x3 layer for a fit: engines/training/winograd.c."""

import torch

from ..compiled import call, library

# The transform of a kernel's rows, and likewise of its columns.
_OF_LINES = torch.tensor([[6, 0, 0], [-4, -4, -4], [-4, 4, -4], [1, 2, 4], [1, -2, 4], [0, 0, 24]])
_OF_KERNELS = torch.kron(_OF_LINES, _OF_LINES) / 24**2


def _library(inputs):
    return library("winograd", f"-DCHANNELS={inputs.shape[-1]}")


class _Convolution(torch.autograd.Function):
    @staticmethod
    def forward(context, inputs, terms, shift, trunk):
        context.save_for_backward(inputs, terms)
        out = inputs.new_empty(inputs.shape).copy_(shift) if trunk is None else trunk + shift
        call(_library(inputs).convolve, *inputs.shape[:3], inputs, terms, out)
        return out

    @staticmethod
    def backward(context, d_out):
        (inputs, terms), d_out = context.saved_tensors, d_out.contiguous()
        gradients = torch.zeros_like(inputs), torch.zeros_like(terms)
        turned, function = terms.mT.contiguous(), _library(inputs).convolve_back
        call(function, *inputs.shape[:3], inputs, turned, d_out, *gradients)
        return *gradients, d_out, d_out if context.needs_input_grad[3] else None


def convolved(inputs, kernel, shift, trunk=None):
    """Apply a kernel [out, 3 * 3 * in] to the positive part of the inputs [n, rows, cols, in].

    The result is added to `shift`, which is broadcast, and to the `trunk` if there is one. There
    are as many channels in as out, and they are a multiple of eight.
    """
    terms = (_OF_KERNELS @ kernel.T.reshape(9, -1)).view(-1, len(kernel), len(kernel))
    return _Convolution.apply(inputs, terms, shift, trunk)
