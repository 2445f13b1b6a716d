"""Regressions from the signs of a piece of advice to how good it is."""

import io

import numpy as np

from goconnect.base.errors import GoConnectError

from ..verdicts import gains, shifts, sigmoid

RIDGE = 100


def fit(cases):
    """Return the file of weights. Each array has two columns: a logit, and asinh(gain / 4)."""
    arrays = {}
    for name, has_stones in (("with_stones", True), ("without", False)):
        some = [case for case in cases if (case["shift"] is not None) == has_stones]
        if len(some) < 2:
            raise GoConnectError("the games for tuning have too few mistakes")
        signs, gain = (np.array([case[key] for case in some]) for key in ("signs", "gain"))
        right = gains(gain)
        if has_stones:
            right *= shifts(np.array([case["shift"] for case in some]))
        likely = logistic(signs, right)
        size = ridge(signs, np.arcsinh(gain / 4), 2 * sigmoid(signs @ likely))
        arrays[name] = np.stack([likely, size], 1)
    np.savez(file := io.BytesIO(), **{k: v.astype(np.float32) for k, v in arrays.items()})
    return file.getvalue()


def ridge(signs, targets, weights):
    """Return the weighted least squares. The first sign is the constant, which is not held back."""
    penalty = np.diag(RIDGE * (signs.var(0) + 1e-3) * (np.arange(signs.shape[1]) > 0))
    return np.linalg.solve(signs.T * weights @ signs + penalty, signs.T * weights @ targets)


def logistic(signs, chances):
    """Return the logistic regression, by iteratively reweighted least squares."""
    fitted = np.zeros(signs.shape[1])
    for _ in range(12):
        now = sigmoid(odds := signs @ fitted)
        spread = now * (1 - now) + 1e-6
        fitted = ridge(signs, odds + (chances - now) / spread, spread)
    return fitted
