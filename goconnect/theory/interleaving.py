"""Section 5: lower bounds on the degree of an interleaving scheme."""

from __future__ import annotations

from ..base.errors import whole_number
from .anticodes import anticode


def interleaving_bound(t: int, repetitions: int = 2, *, model: str = "grid", dim: int = 2) -> int:
    """Return a lower bound on the labels that a scheme of strength t with r repetitions needs.

    Any r + 1 points of an anticode of diameter t - 1 lie in one cluster of t points, so no label
    is on more than r of them. That needs no optimality, so the bound holds for the conjectured
    anticodes too. It equals the paper's formulas, such as ceil(t(t + 1)/7) in the grid.
    """
    t, repetitions = whole_number(t, "t", 1), whole_number(repetitions, "repetitions", 1, 3)
    return -(-anticode(t - 1, model=model, dim=dim, order=repetitions + 1).size // repetitions)
