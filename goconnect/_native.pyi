"""The C kernels. Tables come back as the bytes of int16 values."""

from .solvers.problem import Problem

instruction_set: str

def tree(problem: Problem, budget: int, /) -> tuple[tuple[int, ...] | None, int, int] | None:
    """Return the line (None if there is none), a lower bound on its length, and the work done."""

def costs(problem: Problem, budget: int, /) -> bytes | None:
    """Return the cost of every point, or None if the plain programme exceeds the budget."""

def matrix(problem: Problem, /) -> bytes:
    """Return the moves between every two distinct named chains."""
