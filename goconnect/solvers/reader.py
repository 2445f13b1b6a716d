"""Reading a link against resistance, on the C kernel."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from itertools import cycle
from operator import itemgetter
from typing import Any, NamedTuple

from ..base import kernels
from ..base.colours import BLACK, EMPTY, WHITE, opponent
from ..base.errors import GoConnectError
from ..base.points import geometry
from ..board.chains import chain_at
from ..board.position import Position
from .problem import Problem

DEFAULT_NODES = 150_000

_VERDICTS = ("unknown", "connected", "cut", "ko", "ko")
_SWAP = bytes.maketrans(bytes((BLACK, WHITE)), bytes((WHITE, BLACK)))


_UNMARK = bytes.maketrans(bytes((2, 3)), bytes((BLACK, EMPTY)))  # 2 marks the ends, 3 the ko


class Fight(NamedTuple):
    verdict: str
    line: list[int | None]  # the sides in turn; None is a pass
    firm: bool = False
    nodes: int = 0
    ko_favours_owner: bool = False  # in a ko: whether he wins it if neither side has a threat

    def plays(self, first: int) -> list[tuple[int, int | None]]:
        """Return the line with the colour of each move."""
        return list(zip(cycle((first, opponent(first))), self.line, strict=False))


class Link:
    """Two stones, and their fight with each side first. Each is read once, when it is asked for."""

    def __init__(self, problem: Problem, budget: int) -> None:
        self.problem, self._budget = problem, budget
        self._fights: dict[int, Fight] = {}

    def fight(self, to_play: int) -> Fight:
        if to_play not in self._fights:
            self._fights[to_play] = fight(self.problem, to_play, self._budget)
        return self._fights[to_play]


def fight(problem: Problem, to_play: int, budget: int) -> Fight:
    """Read the link between the problem's two stones.

    The kernel sees one standard orientation with the owner as black, so that no verdict depends on
    how the board is turned, on the colours, or on which stones name the chains.
    """
    if not kernels.available:
        raise GoConnectError("reading needs the C kernel: install goconnect with a C compiler")
    grid = problem.grid
    chains = [chain_at(problem.cells, grid, stone) for stone in problem.stones]
    if problem.stones[1] in chains[0]:
        return Fight("connected", [], True)
    marked = bytearray(problem.cells if problem.own == BLACK else problem.cells.translate(_SWAP))
    for stone in (*chains[0], *chains[1]):
        marked[stone] = 2
    if (ko := problem.position.ban(to_play)) is not None:
        marked[ko] = 3
    cols, image, origin = min(_images(bytes(marked), grid.cols), key=lambda found: found[:2])
    first = image.index(2)
    other = next(chain for chain in chains if origin[first] not in chain)
    ends = first, min(map(origin.index, other))
    turned = Problem(
        Position(geometry(cols, len(image) // cols), image.translate(_UNMARK)), BLACK, ends
    )
    code, firm, line, nodes = kernels.native.read(
        turned, image.find(3), to_play == problem.own, budget
    )
    return Fight(
        _VERDICTS[code], [None if p < 0 else origin[p] for p in line], firm, nodes, code == 3
    )


def _images(cells: bytes, cols: int) -> Iterator[tuple[int, bytes, tuple[int, ...]]]:
    for width, origin, pick in _symmetries(cols, len(cells) // cols):
        yield width, bytes(pick(cells)), origin


@lru_cache(maxsize=8)
def _symmetries(cols: int, rows: int) -> list[tuple[int, tuple[int, ...], itemgetter[Any]]]:
    """Return each image's width, and where each of its points comes from."""
    table = [tuple(range(row * cols, (row + 1) * cols)) for row in range(rows)]
    found = []
    for _ in range(4):
        table = list(zip(*reversed(table), strict=True))
        for image in (table, table[::-1]):
            origin = tuple(point for row in image for point in row)
            found.append((len(image[0]), origin, itemgetter(*origin)))
    return found
