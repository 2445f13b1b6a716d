"""Reading whether some stones can be captured, on the C kernel."""

from __future__ import annotations

from typing import NamedTuple

from ...base import kernels
from ...base.colours import opponent
from ..problem import Problem
from .fight import Fight
from .kernel import Effort, posed, require_kernel, turned_back

_VERDICTS = ("unknown", "lives", "dies", "ko", "ko")
FOR_THE_OWNER = ("dies", "ko", "lives")  # from worst to best

FOR_A_CHAIN = Effort(16, 256, 0.12, 0.5)
FOR_A_GROUP = Effort(128, 2048, 0.03, 0.6)
_SURE = 0.12  # the doubt below which a side is told that it needs no move
QUICK = Effort(4, 64, 0.1, 0.8, quick=True)


class Target(NamedTuple):
    """Stones of one colour. They die once fewer than half of them stand."""

    problem: Problem  # it names them all
    is_group: bool  # or one chain, which is safe once it has a few more liberties


class FateFights:
    """A target's fight with each side first. Each is read once, when it is asked for."""

    def __init__(self, target: Target, budget: int, effort: Effort | None = None) -> None:
        self.target, self._budget, self._effort = target, budget, effort
        self._owner, self._found = target.problem.own, dict[int, Fight]()

    def __getitem__(self, to_play: int) -> Fight:
        if to_play not in self._found:
            self._found[to_play] = fight(self.target, to_play, self._budget, self._effort)
        return self._found[to_play]

    def succeeds(self, to_play: int) -> bool:
        """Return whether the side to play gets its way, at least by ko."""
        return self[to_play].verdict in ("ko", "lives" if to_play == self._owner else "dies")

    def move(self, to_play: int) -> int | None:
        """Return the move that works, unless none does or surely none is needed."""
        found = self[to_play]
        if not (self.succeeds(to_play) and found.line):
            return None
        return None if found.verdict != "ko" and self.is_needless(to_play) else found.line[0]

    def is_needless(self, to_play: int) -> bool:
        """Return whether the side to play surely fares the same if it passes."""
        other = self[opponent(to_play)]
        return other.verdict == self[to_play].verdict and other.doubt < _SURE

    def verdict(self) -> str:
        """Return "alive", "dead", "unsettled", "ko" or "unknown", by reading both ways.

        To move first is never worse, since a side may pass. If the readings say that it is, the
        more doubtful one gives way.
        """
        sides = opponent(self._owner), self._owner
        killing, saving = (self[side].verdict for side in sides)
        if "unknown" in (killing, saving):
            return "unknown"
        if FOR_THE_OWNER.index(killing) > FOR_THE_OWNER.index(saving):
            surer, other = sorted(sides, key=lambda side: self[side].doubt)
            line = [None, *self[surer].line] if self[surer].line else []
            self._found[other] = self[surer]._replace(
                line=line, firm=False, nodes=self[other].nodes
            )
        return self.named({self[side].verdict for side in sides})

    @staticmethod
    def named(verdicts: set[str]) -> str:
        """Return the verdict that those with each side first make."""
        if "unknown" in verdicts:
            return "unknown"
        if len(verdicts) == 2:
            return "ko" if "ko" in verdicts else "unsettled"
        return {"lives": "alive", "dies": "dead", "ko": "ko"}[verdicts.pop()]


def fight(target: Target, to_play: int, budget: int, effort: Effort | None = None) -> Fight:
    position, own, stones = target.problem
    firsts = tuple(chain[0] for chain in position.chains_at(stones))
    problem = Problem(position, own, firsts)
    (network, turned, ko, owner_first), turn = posed("fates", problem, to_play)
    turned = turned._replace(stones=turned.position.joined_to(*turned.stones))
    effort = effort or (FOR_A_GROUP if target.is_group else FOR_A_CHAIN)
    code, firm, doubt, line, nodes = kernels.native.read_fate(
        network, turned, ko, owner_first, target.is_group, effort, budget
    )
    return Fight(_VERDICTS[code], turned_back(line, turn), firm, nodes, code == 3, doubt)


def cluster(problem: Problem) -> tuple[tuple[int, ...], int]:
    """Return the stones that plainly belong with the named one, and their room, without reading."""
    require_kernel()
    return kernels.native.cluster(problem)
