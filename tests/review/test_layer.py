"""A layer of the judge's networks, against SciPy's correlation."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.signal import correlate
from support import examples

from goconnect.base import kernels
from goconnect.review.judges.estimate.network import Layer

SIDES = st.sampled_from([2, 3, 11, 25])


@given(SIDES, SIDES, st.sampled_from([8, 24, 48]), st.integers(-3, 3))
@examples(60)
def test_a_layer_adds_the_correlation_of_the_positive_inputs(kernel, rows, cols, channels, mean):
    """Small whole numbers leave no rounding. The mean makes few inputs positive, or all."""
    rng = np.random.default_rng([rows, cols, channels])
    inputs, before = rng.integers(mean - 2, mean + 3, (2, 2, rows, cols, channels))
    weights = rng.integers(-9, 10, (9 * channels, channels))
    outputs = before.astype(np.float32)
    Layer(weights).add(inputs.astype(np.float32), outputs)
    padded = np.pad(inputs.clip(0), [(0, 0), (1, 1), (1, 1), (0, 0)])
    added = [correlate(padded, each, "valid") for each in weights.T.reshape(-1, 1, 3, 3, channels)]
    assert np.array_equal(outputs, before + np.concatenate(added, -1))


@pytest.mark.skipif(
    not (kernels.available and hasattr(kernels.native, "convolve")), reason="no layer in C"
)
@pytest.mark.parametrize(
    ("inputs", "weights", "outputs", "shape"),
    [
        (96, 5184, 192, (2, 2, 24)),
        (96, 5183, 96, (2, 2, 24)),
        (120, 5184, 120, (2, 2, 24)),
        (1248, 5184, 1248, (2, 26, 24)),
        (32, 576, 32, (2, 2, 8)),
        (0, 0, 0, (0, 2, 0)),
    ],
)
def test_the_extension_refuses_arrays_that_do_not_fit(inputs, weights, outputs, shape):
    arrays = (np.zeros(size, np.float32) for size in (inputs, weights, outputs))
    with pytest.raises(ValueError, match="do not fit"):
        kernels.native.convolve(*arrays, *shape)
