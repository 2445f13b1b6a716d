"""The C kernels. Tables come back as the bytes of int16 values."""

import numpy as np
from numpy.typing import NDArray

from .solvers.problem import Problem
from .solvers.reading.kernel import Effort

edition: int
instruction_set: str

_Search = tuple[float, float, bool, int, int, bytes, bytes, bytes]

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
) -> tuple[int, int, int]:
    """Write each position's costs or moves, until the budget falls short for one.

    Returns how many were settled, and a lower and an upper bound on the moves of the next.
    """

def cells(array: object, upper: bool, /) -> tuple[int, int, bytes] | None:
    """Return the columns, rows and cells of a board in a buffer of a common type, or None."""

def clique(problem: Problem, k: int, budget: int, /) -> tuple[tuple[int, ...], int]:
    """Return a region for question 1 (no stone) or 2 (one), and an upper bound on its size."""

def network(weights: bytes, /) -> object:
    """Return the reader's network, arranged for this processor."""

def read(
    network: object, problem: Problem, ko: int, owner_first: bool, effort: Effort, budget: int, /
) -> tuple[int, bool | None, bool, tuple[int, ...], int, bytes]:
    """Return the verdict's code, if it is firm and safe, the line, the nodes, and the zone.

    Firm is None where `prove` should be asked. In the line -1 is a pass. The zone has 255 for each
    point that was looked at, and else 0.
    """

def prove(
    network: object, problem: Problem, ko: int, owner_first: bool, effort: Effort, connects: bool, /
) -> bool:
    """Return whether a short search proves that the stones connect, or else that they are cut."""

def threats(
    network: object, problem: Problem, ko: int, owner_first: bool, /
) -> tuple[tuple[int, ...], bytes]:
    """Return the cutter's moves after which a second one would cut, and the zone."""

def examine(
    network: object,
    problem: Problem,
    ko: int,
    owner_first: bool,
    rules: tuple[int, int, bool],
    visits: int,
    seed: int,
    /,
) -> _Search:
    """Make one PUCT search of a link, for training. A seed other than 0 adds noise at the root.

    `rules` are the give-up distance, the ko master (0 none, 1 owner, 2 opponent) and whether to ask
    for safety. Returns the prover's chance by the network and by the search, whether the search is
    solved, its move, the distance, the int16 points in view, their features, and for each of them
    and the pass three float32 values: the move's prior, its visits, and the chance after it.
    """

def read_fate(
    network: object,
    problem: Problem,
    ko: int,
    owner_first: bool,
    is_group: bool,
    effort: Effort,
    budget: int,
    /,
) -> tuple[int, bool, float, tuple[int, ...], int]:
    """Return the verdict's code for the problem's stones, if it is firm, doubt, line and nodes."""

def cluster(problem: Problem, /) -> tuple[tuple[int, ...], int]:
    """Return the stones that plainly belong with the problem's one, and their room."""

def planes(problem: Problem, ko: int, /) -> bytes:
    """Return the evaluator's two tables, with the problem's colour to play: bits, then blocks."""

def examine_fate(
    network: object,
    problem: Problem,
    ko: int,
    owner_first: bool,
    rules: tuple[bytes, bool, int, int, int],
    visits: int,
    seed: int,
    /,
) -> _Search:
    """As `examine`, with the liberties of the target's main chain for the distance.

    The problem names no stone. `rules` are a mask of the target's points, whether it is a group,
    the liberties with which it escapes, the ko master, and his threats.
    """
