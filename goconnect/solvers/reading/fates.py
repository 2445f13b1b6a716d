"""Reading whether some stones can be captured, on the C kernel."""

from __future__ import annotations

from typing import NamedTuple

from ...base import kernels
from ...board.chains import chains_at
from ..problem import Problem
from .kernel import Effort, in_turn, posed, require_kernel, turned_back

_VERDICTS = ("unknown", "lives", "dies", "ko", "ko")

FOR_A_CHAIN = Effort(32, 512, 0.03, 0.6)
FOR_A_GROUP = Effort(128, 2048, 0.03, 0.6)
QUICK = Effort(4, 64, 0.1, 0.8, quick=True)


class Target(NamedTuple):
    """Stones of one colour. They die once fewer than half of them stand."""

    problem: Problem  # it names them all
    is_group: bool  # or one chain, which is safe once it has a few more liberties


class Struggle(NamedTuple):
    """The fight for a target, with one side to play."""

    verdict: str
    line: list[int | None]  # the sides in turn; None is a pass
    firm: bool = False
    doubt: float = 0  # from 0 to 0.5
    nodes: int = 0
    ko_favours_owner: bool = False  # in a ko: whether he wins it if neither side has a threat

    def plays(self, first: int) -> list[tuple[int, int | None]]:
        return in_turn(first, self.line)


def struggle(target: Target, to_play: int, budget: int, effort: Effort | None = None) -> Struggle:
    position, own, stones = target.problem
    firsts = tuple(chain[0] for chain in chains_at(position.cells, position.grid, stones))
    (network, turned, ko, owner_first), turn = posed(
        "fates", Problem(position, own, firsts), to_play
    )
    chains = chains_at(turned.cells, turned.grid, turned.stones)
    turned = turned._replace(stones=tuple(sorted(stone for chain in chains for stone in chain)))
    effort = effort or (FOR_A_GROUP if target.is_group else FOR_A_CHAIN)
    code, firm, doubt, line, nodes = kernels.native.read_fate(
        network, turned, ko, owner_first, target.is_group, effort, budget
    )
    return Struggle(_VERDICTS[code], turned_back(line, turn), firm, doubt, nodes, code == 3)


def cluster(problem: Problem) -> tuple[tuple[int, ...], int]:
    """Return the stones that plainly belong with the named one, and their room, without reading."""
    require_kernel()
    return kernels.native.cluster(problem)
