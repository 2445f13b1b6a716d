"""The two costly layers of the reader's network, on a list of spots: engines/training/layers.c."""

import torch

from ..compiled import call, library


class _Embedding(torch.autograd.Function):
    @staticmethod
    def forward(context, features, table):
        context.features, context.shape = features, table.shape
        out = table.new_zeros(len(features), table.shape[1])
        call(library("layers").embed, *features.shape, features, table, out)
        return out

    @staticmethod
    def backward(context, d_out):
        d_table = d_out.new_zeros(context.shape)
        call(
            library("layers").embed_back,
            *context.features.shape,
            context.features,
            d_out.contiguous(),
            d_table,
        )
        return None, d_table


class _Convolution(torch.autograd.Function):
    @staticmethod
    def forward(context, near, inputs, kernel, bias):
        context.save_for_backward(near, inputs, kernel)
        out = bias.expand_as(inputs).clone(memory_format=torch.contiguous_format)
        call(library("layers").convolve, len(near) - 1, near, inputs, kernel, out)
        out[-1] = 0
        return out

    @staticmethod
    def backward(context, d_out):
        near, inputs, kernel = context.saved_tensors
        d_in, d_kernel, d_out = (
            torch.zeros_like(inputs),
            torch.zeros_like(kernel),
            d_out.contiguous(),
        )
        d_out[-1] = 0
        call(
            library("layers").convolve_back,
            len(near) - 1,
            near,
            inputs,
            kernel,
            d_out,
            d_in,
            d_kernel,
        )
        return None, d_in, d_kernel, d_out.sum(0)


def embedded(features, table):
    """Return, for each row of uint8 features, the sum of the table's rows that it names."""
    return _Embedding.apply(features, table)


def convolved(near, inputs, kernel, bias):
    """Clip the inputs [spots + 1, 32] as the C network does, and apply a kernel [out, 3 * 3 * in].

    `near` has the int32 rows of each spot's window. The last row stands for no spot, and gives 0.
    """
    channels = len(kernel)
    from_input = kernel.view(channels, 3, 3, channels).flip(1, 2).permute(1, 3, 2, 0).contiguous()
    return _Convolution.apply(near, inputs, from_input, bias)
