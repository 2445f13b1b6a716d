"""Reading a link against resistance, on the C kernel."""

from __future__ import annotations

from functools import cache
from itertools import cycle
from pathlib import Path
from typing import NamedTuple

from ..base import kernels
from ..base.colours import opponent
from ..base.errors import GoConnectError
from .orientation import standard
from .problem import Problem

DEFAULT_NODES = 150_000
WEIGHTS = Path(__file__).with_name("reader.weights")

_VERDICTS = ("unknown", "connected", "cut", "ko", "ko")


class Fight(NamedTuple):
    verdict: str
    line: list[int | None]  # the sides in turn; None is a pass
    firm: bool = False
    nodes: int = 0
    ko_favours_owner: bool = False  # in a ko: whether he wins it if neither side has a threat
    safe: bool | None = None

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
    turned, origin = standard(problem, problem.position.ban(to_play))
    ko = -1 if turned.position.ko is None else turned.position.ko
    code, firm, safe, line, nodes = kernels.native.read(
        network(), turned, ko, to_play == problem.own, budget
    )
    moves = [None if point < 0 else origin[point] for point in line]
    return Fight(_VERDICTS[code], moves, firm, nodes, code == 3, safe if code == 1 else None)


@cache
def network() -> object:
    return kernels.native.network(WEIGHTS.read_bytes())
