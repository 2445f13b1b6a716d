"""The network as an ONNX graph for one board of any size, with its trunk in 8 bits.

It is written node by node so that little time goes between the convolutions: every tensor is
[1, row, col, channel], which is how onnxruntime convolves, and pooling works on a row a block.
"""

import numpy as np
import torch
from onnx import TensorProto, helper, numpy_helper

from goconnect.solvers.evaluation.planes import PLANES

from .model import HEADS, POOLED, Pooling, Residual
from .rounding import fused
from .samples import SIDE

CHANNELS_FIRST, CHANNELS_LAST = [0, 3, 1, 2], [0, 2, 3, 1]


class Graph:
    """Calling an attribute, such as `graph.Relu(x)`, adds that node and names its output."""

    def __init__(self):
        self.nodes, self.constants = [], []

    def __getattr__(self, operator):
        def add(*inputs, **attributes):
            names, output = list(map(self._named, inputs)), f"n{len(self.nodes)}"
            self.nodes.append(helper.make_node(operator, names, [output], **attributes))
            return output

        return add

    def _named(self, value):
        if isinstance(value, str):
            return value
        array = value.numpy(force=True) if torch.is_tensor(value) else np.asarray(value)
        array = array.astype(np.float32) if array.dtype == float else array
        self.constants.append(numpy_helper.from_array(array, f"c{len(self.constants)}"))
        return self.constants[-1].name

    def dense(self, x, convolution, rows=slice(None)):
        """Apply a 1x1 convolution, or some of its outputs."""
        weight, bias = convolution.weight[rows, :, 0, 0], convolution.bias[rows]
        return self.Add(self.MatMul(x, weight.T), bias)

    def convolved(self, x, rounded):
        """Apply a 3x3 convolution to bytes."""
        given, weight, steps, bias, wanted = rounded
        x = self.Transpose(x, perm=CHANNELS_FIRST)  # onnxruntime takes both of these out again
        x = self.QLinearConv(x, *given, weight, steps, np.int8(0), *wanted, bias, pads=[1] * 4)
        return self.Transpose(x, perm=CHANNELS_LAST)


def model_of(network, rounded):
    """Return the ONNX model. `rounded` is what `rounded_trunk` gives.

    The inputs are `planes` [1, row, col, plane] and `blocks` [row, col]. The outputs are the
    policy's `logits` (the pass last), the `ownership`, and the `score` with its doubt.
    """
    g = Graph()
    numbers = g.Cast("blocks", to=TensorProto.INT64)
    listed = g.Range(0, g.Add(g.ReduceMax(numbers, keepdims=0), 1), 1)
    members = g.Equal(g.Unsqueeze(listed, [1]), g.Reshape(numbers, [1, -1]))
    members = g.Cast(members, to=TensorProto.FLOAT)  # [block, point]
    sizes = g.ReduceSum(members, [1])
    means, area = g.Div(members, sizes), g.ReduceSum(sizes)
    side = g.Min(g.Sqrt(area), float(SIDE))  # the network has seen no larger board
    offset = g.Div(g.Sub(side, 14.0), 10.0)

    stem = fused(network.stem)
    size_plane = g.Unsqueeze(g.Gather(g.Div(g.Log(sizes), 4 * np.log(2)), numbers), [0])
    x = g.Concat(g.Cast("planes", to=TensorProto.FLOAT), size_plane, axis=3)
    x = g.Transpose(x, perm=CHANNELS_FIRST)
    x = g.Relu(g.Conv(x, stem.weight[:, : PLANES + 1], stem.bias, pads=[1] * 4))
    x = g.Transpose(x, perm=CHANNELS_LAST)
    for layer in network.trunk:
        if isinstance(layer, Residual):
            first, second = rounded[layer.first], rounded[layer.second]
            y = g.convolved(g.convolved(g.QuantizeLinear(x, *first.given), first), second)
            y = g.DequantizeLinear(y, *second.wanted)
        else:
            y = g.Gather(_pooled(g, g.Flatten(x, axis=3), layer, means, offset), numbers)
        x = g.Relu(g.Add(x, y))
    x = g.Relu(g.dense(g.Flatten(x, axis=3), fused(network.neck)))
    heads = g.Transpose(g.dense(x, network.heads, slice(HEADS)))
    moves, owners, correction, passing, doubt = (g.Gather(heads, n) for n in range(HEADS))
    owned = g.Tanh(owners)
    score = g.ReduceSum(g.Add(owned, g.Mul(correction, 0.05)))
    outputs = {
        "logits": g.Concat(moves, g.Mul(g.ReduceMean(passing), 4.0), axis=0),
        "ownership": owned,
        "score": g.Concat(score, g.Exp(g.ReduceMean(doubt)), axis=0),
    }
    g.nodes += (helper.make_node("Identity", [node], [name]) for name, node in outputs.items())
    info = helper.make_tensor_value_info
    inputs = [
        info("planes", TensorProto.UINT8, [1, "rows", "cols", PLANES]),
        info("blocks", TensorProto.INT16, ["rows", "cols"]),
    ]
    results = [info(name, TensorProto.FLOAT, [None]) for name in outputs]
    graph = helper.make_graph(g.nodes, "evaluator", inputs, results, g.constants)
    return helper.make_model(graph, opset_imports=[helper.make_opsetid("", 18)], ir_version=8)


def _pooled(g, x, layer, means, offset):
    """Return what a pooling layer adds to the points of each block."""
    gather = fused(layer.gather)
    local, whole = (g.Relu(g.dense(x, gather, slice(at, at + POOLED))) for at in (0, POOLED))
    mean = g.ReduceMean(whole, [0])
    board = g.Concat(mean, g.Mul(mean, offset), g.ReduceMax(whole, [0]), axis=1)
    shared = g.MatMul(board, Pooling.BOARD_GAIN * layer.from_board.weight.T)
    return g.Add(g.dense(g.MatMul(means, local), fused(layer.from_parts)), shared)
