"""Reading a link against resistance, on the C kernel."""

from __future__ import annotations

from ...base import kernels
from ...base.colours import opponent
from ...board.symmetries import Symmetry
from ..problem import Problem
from .fight import Fight
from .kernel import Effort, posed, turned_back

_VERDICTS = ("unknown", "connected", "cut", "ko", "ko")

THOROUGH = Effort(12, 768, 0.07, 0.35, easy_visits=2)
QUICK = Effort(3, 192, 0.1, 0.8, quick=True)


class LinkFights:
    """A link's fight with each side first. Each is read once, when it is asked for."""

    def __init__(self, problem: Problem, budget: int) -> None:
        self.problem, self._budget = problem, budget
        self._fights: dict[int, Fight] = {}

    def __getitem__(self, to_play: int) -> Fight:
        if to_play not in self._fights:
            self._fights[to_play] = fight(self.problem, to_play, self._budget)
        return self._fights[to_play]

    def proved(self, to_play: int) -> bool:
        """Return whether the verdict is firm. That takes longer than most readings do."""
        found = self[to_play]
        if found.firm is None:
            arguments, _ = posed("links", self.problem, to_play)
            firm = kernels.native.prove(*arguments, THOROUGH, found.verdict == "connected")
            self._fights[to_play] = found = found._replace(firm=firm)
        return bool(found.firm)


def both_ways(connecting: Fight, cutting: Fight) -> str:
    """Return a link's verdict from those with each side first. A ko counts as unsettled."""
    first, second = connecting.verdict, cutting.verdict
    if "unknown" in (first, second) or (first, second) == ("cut", "connected"):
        return "unknown"
    return first if first == second != "ko" else "unsettled"


def fight(problem: Problem, to_play: int, budget: int, effort: Effort = THOROUGH) -> Fight:
    """Read the link between the problem's two stones. A quick reading also gives its zone."""
    arguments, turn = posed("links", problem, to_play)
    code, firm, safe, line, nodes, mask = kernels.native.read(*arguments, effort, budget)
    moves = turned_back(line, turn)
    zone = _zone(mask, turn) if effort.quick else 0
    safe_if_connected = safe if code == 1 else None
    return Fight(_VERDICTS[code], moves, firm, nodes, code == 3, safe=safe_if_connected, zone=zone)


def threats(problem: Problem) -> tuple[list[int], int]:
    """Return the cutter's moves that threaten to cut, by estimate, and the zone of that."""
    arguments, turn = posed("links", problem, opponent(problem.own))
    points, mask = kernels.native.threats(*arguments)
    return [turn.origin[point] for point in points], _zone(mask, turn)


def _zone(mask: bytes, turn: Symmetry) -> int:
    return int.from_bytes(turn.back(mask), "little")
