"""What every goal of the reader needs to call the C kernel."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import NamedTuple

from ...base import kernels
from ...base.errors import GoConnectError
from ...board.symmetries import Symmetry
from ..problem import Problem
from .orientation import standard

DEFAULT_NODES = 150_000
WEIGHTS = Path(__file__).parent


class Effort(NamedTuple):
    """How hard a search tries. It is the Effort of engines/reader/params.h."""

    min_visits: int
    max_visits: int
    tolerance: float  # the distance of the value from a sure win or loss at which min_visits do
    policy_exponent: float  # below 1, since the policy is too sure of its first choice
    quick: bool = False  # whether a line has only its first move, and nothing is proved
    easy_visits: int = 0  # after which a plain result stands, before min_visits


def require_kernel() -> None:
    if not kernels.available:
        raise GoConnectError("reading needs the C kernel: install goconnect with a C compiler")


@cache
def network(goal: str) -> object:
    return kernels.native.network((WEIGHTS / f"{goal}.weights").read_bytes())


def posed(
    goal: str, problem: Problem, to_play: int
) -> tuple[tuple[object, Problem, int, bool], Symmetry]:
    """Return the kernel's first arguments, and the symmetry that turned the problem for it.

    It sees one standard orientation with the owner as black, so that no verdict depends on how the
    board is turned, on the colours, or on which stones name the chains.
    """
    require_kernel()
    turned, turn = standard(problem, problem.position.ban(to_play))
    ko = -1 if turned.position.ko is None else turned.position.ko
    return (network(goal), turned, ko, to_play == problem.own), turn


def turned_back(line: Iterable[int], turn: Symmetry) -> list[int | None]:
    return [None if point < 0 else turn.origin[point] for point in line]
