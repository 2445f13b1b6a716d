"""Many positions in one native call, which runs without the GIL."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any, NamedTuple, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..base import kernels
from ..base.colours import BLACK, parse_colour
from ..base.errors import GoConnectError, whole_number
from ..base.points import UNREACHABLE, Geometry, PointsLike, sized
from ..board.arrays import position_in
from ..board.board import Board, position_of
from ..board.position import Position
from ..solvers.evaluation import built_in
from ..solvers.evaluation.evaluator import has_lead
from ..solvers.problem import Problem
from ..solvers.static.choice import shortest_tree
from ..solvers.static.costs import point_costs
from .arguments import check_budget

_ABREAST = 64  # positions that the kernel solves side by side
_BLOCK = 2048  # positions checked at a time, and at most in one thread's task

Boards = ArrayLike | Sequence[Board]
Stones = ArrayLike | Sequence[PointsLike]


def costs(
    boards: Boards,
    stones: Stones,
    *,
    colour: str | None = None,
    threads: int = 1,
    budget: int | None = None,
) -> NDArray[np.int16]:
    """Return int16[n, rows, cols]: `where(board, stones, add=1).costs` for each position.

    `boards` is a list of Boards of one size, or int8[n, rows, cols] of +1, -1 and 0. `stones` is
    int[n, t, 2] of (row, col); to name fewer than t, repeat one. With Boards it may also hold each
    one's stones as `connect` takes them. Every value is exact: where one position needs more than
    `budget`, or an argument is bad, this raises GoConnectError.
    """
    return _answer(boards, stones, colour, threads, budget, each_point=True)


def moves(
    boards: Boards,
    stones: Stones,
    *,
    colour: str | None = None,
    threads: int = 1,
    budget: int | None = None,
) -> NDArray[np.int16]:
    """Return int16[n]: the moves that connect, or UNREACHABLE. Arguments are as in `costs`."""
    return _answer(boards, stones, colour, threads, budget, each_point=False)


class Estimates(NamedTuple):
    """Arrays with a row for each position, as an `Estimate` has them."""

    leads: NDArray[np.float32]  # Black's, without komi or prisoners; NaN where there is none
    ownerships: NDArray[np.float32]
    policies: NDArray[np.float32]


def estimates(boards: Boards, *, to_play: str | Sequence[str], threads: int = 1) -> Estimates:
    """Return what `estimate` gives for each position.

    `boards` is as in `costs`; only a Board can have a ko. `to_play` is one colour, or one for each.
    """
    threads, positions = whole_number(threads, "threads", 1, 1024), _positions(boards)
    if positions is None:
        cells = _integers(cast("ArrayLike", boards), "boards", "[n, rows, cols]")
        shape, positions = cells.shape, [position_in(each, "lower") for each in cells]
    else:
        shape = len(positions), positions[0].grid.rows, positions[0].grid.cols
    is_one = isinstance(to_play, str) or not isinstance(to_play, Iterable)
    sides = [
        parse_colour(each, "to_play") for each in ([to_play] * shape[0] if is_one else to_play)
    ]
    if len(sides) != shape[0]:
        raise GoConnectError(f"to_play must be one colour, or {shape[0]} of them", "to_play")
    leads, ownerships, policies = (np.empty(s, np.float32) for s in (shape[0], shape, shape))

    def answer(i: int) -> None:
        policy, lead, ownership = built_in()(positions[i], sides[i])
        leads[i] = lead if has_lead(positions[i].grid) else np.nan
        ownerships[i].flat, policies[i].flat = ownership, policy[:-1]

    built_in()  # so that the threads share one network
    with ThreadPoolExecutor(threads) as pool:
        list((pool.map if threads > 1 else map)(answer, range(shape[0])))
    return Estimates(leads, ownerships, policies)


def _answer(
    boards: Boards,
    stones: Stones,
    colour: str | None,
    threads: int,
    budget: int | None,
    *,
    each_point: bool,
) -> NDArray[np.int16]:
    threads, limit = whole_number(threads, "threads", 1, 1024), check_budget(budget)
    cells, points, owns = _checked(boards, stones, colour)
    n, rows, cols = cells.shape
    out = np.empty((n, rows, cols) if each_point else n, np.int16)
    grid = sized((cols, rows))

    def settle(i: int, bounds: Sequence[int] | None) -> None:
        """Answer a position that the kernel left. `bounds` are those of its search, if it ran."""
        named = dict.fromkeys(points[i].tolist())
        problem = Problem(Position(grid, cells[i].tobytes()), int(owns[i]) % 256, ()).naming(*named)
        if each_point:
            table = point_costs(problem, "auto", limit)
            out[i], exact = np.reshape(table.upper, (rows, cols)), table.upper == table.lower
        else:
            tree = shortest_tree(problem, "networkx" if bounds else "auto", limit)
            lower, upper = bounds or (0, UNREACHABLE)
            out[i] = min(upper, UNREACHABLE if tree.line is None else len(tree.line))
            exact = out[i] <= max(lower, tree.lower_bound)
        if not exact:
            raise GoConnectError(f"position {i} is not solved exactly within the budget", "budget")

    def run(start: int, end: int) -> None:
        while start < end:
            bounds = None
            if kernels.available:
                part = slice(start, end)
                arrays = cells[part], points[part], owns[part], out[part]
                shape = cols, rows, points.shape[1]
                done, *bounds = kernels.native.batch(*arrays, *shape, each_point, limit)
                start += done
            if start < end:
                settle(start, bounds)
                start += 1

    if threads == 1 or not kernels.available:
        run(0, n)
    else:
        step = n // (8 * threads) + 1
        step = min(_BLOCK, step + -step % _ABREAST if n > threads * _ABREAST else step)
        with ThreadPoolExecutor(threads) as pool:
            list(pool.map(lambda start: run(start, min(start + step, n)), range(0, n, step)))
    return out


def _integers(value: ArrayLike, name: str, shape: str) -> NDArray[Any]:
    try:
        array = np.asarray(value)
    except ValueError:
        raise GoConnectError(f"{name} must have the shape {shape}, but is ragged", name) from None
    if array.ndim != 3:
        raise GoConnectError(f"{name} must have the shape {shape}, not {array.shape}", name)
    if array.dtype.kind not in "iu":
        raise GoConnectError(f"{name} must hold integers, not {array.dtype}", name)
    return array


def _positions(boards: Any) -> list[Position] | None:
    """Return the positions of a list of Boards, or None for anything else."""
    if not (isinstance(boards, (list, tuple)) and boards and isinstance(boards[0], Board)):
        return None
    positions = list(map(position_of, boards))
    for i, (grid, _, _) in enumerate(positions):
        if grid is not positions[0].grid and grid != positions[0].grid:
            raise GoConnectError(f"position {i} is not of the size of position 0", "boards")
    return positions


def _places(stones: Any, grid: Geometry) -> Any:
    """Return a list of each board's stones as (row, col), padded to one length by repeats."""
    if not isinstance(stones, (list, tuple)):
        return stones
    named = [grid.indices(some) for some in stones]
    if not all(named):
        raise GoConnectError(f"position {named.index(())}: name a stone", "stones")
    most = max(map(len, named), default=0)
    padded = np.array([some + some[:1] * (most - len(some)) for some in named], np.int16)
    return np.stack(np.divmod(padded, grid.cols), axis=-1)


def _checked(
    boards: Any, stones: Any, colour: str | None
) -> tuple[NDArray[np.int8], NDArray[np.int16], NDArray[np.int8]]:
    """Return the boards, each one's named points as indices, and each one's colour as +1 or -1."""
    if positions := _positions(boards):
        grid, joined = positions[0].grid, b"".join([each.cells for each in positions])
        boards = np.frombuffer(joined, np.int8).reshape(-1, grid.rows, grid.cols)
        stones = _places(stones, grid)
    cells, named = (
        _integers(boards, "boards", "[n, rows, cols]"),
        _integers(stones, "stones", "[n, t, 2]"),
    )
    n, rows, cols = cells.shape
    size = len(sized((cols, rows)).points)
    if named.shape[::2] != (n, 2) or not 1 <= named.shape[1] <= size:
        raise GoConnectError(
            f"stones must have the shape [{n}, 1 to {size}, 2], not {named.shape}", "stones"
        )
    given = 0 if colour is None else 1 if parse_colour(colour) == BLACK else -1
    points, owns = np.empty(named.shape[:2], np.int16), np.empty(n, np.int8)

    def refuse(faults: NDArray[np.bool_], cause: str, field: str) -> None:
        if faults.any():
            raise GoConnectError(f"position {start + np.argwhere(faults)[0, 0]}: {cause}", field)

    for start in range(0, n, _BLOCK):
        part = slice(start, start + _BLOCK)
        block, row, col = cells[part], named[part, :, 0], named[part, :, 1]
        if block.min() < -1 or block.max() > 1:
            refuse((block < -1) | (block > 1), "a board holds only +1, -1 and 0", "boards")
        off = (row < 0) | (row >= rows) | (col < 0) | (col >= cols)
        refuse(off, f"a stone is off the {cols}x{rows} board", "stones")
        points[part] = row.astype(np.int16) * cols + col.astype(np.int16)
        under = block[np.arange(len(block)), row.T, col.T].astype(np.int8, order="C")
        owns[part] = given or np.where(under.min(axis=0) < 0, -1, 1)
        refuse((under == -owns[part]).T, "a named stone is of the other colour", "stones")
    return np.ascontiguousarray(cells, np.int8), points, owns
