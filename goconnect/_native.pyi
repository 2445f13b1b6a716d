"""The C kernels. Tables come back as the bytes of int16 values."""

import numpy as np
from numpy.typing import NDArray

from .solvers.problem import Problem

instruction_set: str

def tree(problem: Problem, budget: int, /) -> tuple[tuple[int, ...] | None, int, int]:
    """Return the line (None if there is none), a lower bound on its length, and the work done."""

def costs(problem: Problem, budget: int, /) -> bytes | None:
    """Return the cost of every point, or None if the plain programme exceeds the budget."""

def parts(problem: Problem, /) -> list[tuple[int, ...]]:
    """Return the lowest point of each own chain, part by part. The problem names no stone."""

def matrix(problem: Problem, /) -> bytes:
    """Return the moves between every two distinct named chains."""

def batch(
    boards: NDArray[np.int8],
    stones: NDArray[np.int16],
    owns: NDArray[np.int8],
    out: NDArray[np.int16],
    cols: int,
    rows: int,
    count: int,
    costs: bool,
    budget: int,
    /,
) -> None:
    """Write each position's costs or moves; its first value is -1 where the budget fell short."""

def clique(problem: Problem, k: int, budget: int, /) -> tuple[tuple[int, ...], int]:
    """Return a region for question 1 (no stone) or 2 (one), and an upper bound on its size."""

def read(
    problem: Problem, ko: int, owner_first: bool, budget: int, /
) -> tuple[int, bool, tuple[int, ...], int]:
    """Return the verdict's code, whether it is firm, the line (-1 passes), and the nodes read."""
