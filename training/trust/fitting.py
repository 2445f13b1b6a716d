"""Regressions to how good a piece of advice is, and to how strong the players are."""

import io

import numpy as np

from goconnect.base.errors import GoConnectError

from ..verdicts import gains, harms, shifts, sigmoid

RIDGE = 100
WEAKEST = -12  # strength that is told from the next; all such players get the same advice


def fit(lessons):
    """Return the file of weights. Those for advice have three columns.

    They give the logit that it is right, asinh(gain / 4), and the logit that it harms.
    """
    arrays, cases = {}, [case for lesson in lessons for case in lesson["cases"]]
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
        arrays[name] = np.stack([likely, size, logistic(signs, harms(gain))], 1)
    arrays["strength"] = _strength([each for each in lessons if each["strength"] is not None])
    np.savez(file := io.BytesIO(), **{k: v.astype(np.float32) for k, v in arrays.items()})
    return file.getvalue()


def _strength(lessons):
    if not lessons:
        raise GoConnectError("none of the games for tuning has its players' ranks")
    signs, strength = (np.array([each[key] for each in lessons]) for key in ("signs", "strength"))
    return ridge(signs, strength.clip(WEAKEST), np.ones(len(lessons)))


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
