"""The reader as the user's opponent in one fight, over a link or over the fate of some stones."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import NamedTuple

from ..base.colours import NAME, opponent
from ..board.position import Position
from ..render.diagram import Move
from ..solvers.problem import Problem
from ..solvers.reading import fates, links
from ..solvers.reading.fight import Fight
from ..solvers.reading.kernel import DEFAULT_NODES, Effort

GOALS = ("link", "group", "chain")

_GLANCE, _BLINK = (Effort(6, most, 0.1, 0.6, quick=True) for most in (48, 6))
_HOPE = 0.15  # the doubt from which a glance may have missed a win


class Task(NamedTuple):
    goal: str  # one of GOALS
    stones: tuple[int, ...]
    owner: int
    user: int

    @property
    def verb(self) -> str:
        """What the user is to do with the stones."""
        if self.goal == "link":
            return "connect" if self.user == self.owner else "cut"
        return "save" if self.user == self.owner else "kill" if self.goal == "group" else "capture"


class Bout(ABC):
    def __init__(self, task: Task) -> None:
        self.task, self.user, self.reader = task, task.user, opponent(task.user)
        self.nodes, self._known = 0, dict[tuple[Position, int, Effort | None], Fight]()

    def read(self, position: Position, mover: int, effort: Effort | None = None) -> Fight:
        """Without an effort, it reads as the public questions do."""
        if (key := (position, mover, effort)) not in self._known:
            self._known[key] = self._search(*key)
            self.nodes += self._known[key].nodes
        return self._known[key]

    def winner(self, position: Position, mover: int) -> int | None:
        """Return who wins by reading. A ko has no winner yet."""
        return self._winner(self.read(position, mover))

    def reply(self, position: Position, *, is_tired: bool = False) -> Move | None:
        """Return the reader's move, or None if he gives up.

        Having lost, he does so once his best try threatens nothing, or if he `is_tired`.
        """
        point = next(iter(self.read(position, self.reader).line), None)
        after, fault = position.play(self.reader, point)
        if self.winner(position, self.reader) != self.user:
            return self.reader, None if fault else point
        if is_tired or point is None or fault or self.winner(after, self.reader) == self.user:
            return None
        return self.reader, point

    @abstractmethod
    def result(self, position: Position, mover: int) -> tuple[int, str] | None:
        """Return the winner and the fact, if the board itself shows them."""

    @abstractmethod
    def may_win(self, before: Position, after: Position) -> bool:
        """Return whether a glance leaves any hope for a move of the user's, where a pass loses."""

    @abstractmethod
    def _search(self, position: Position, mover: int, effort: Effort | None) -> Fight: ...

    @abstractmethod
    def _winner(self, found: Fight) -> int | None: ...

    def _standing(self, position: Position) -> tuple[int, ...]:
        return tuple(s for s in self.task.stones if position.cells[s] == self.task.owner)

    def _captured(self, position: Position) -> tuple[int, str]:
        owner, stones = self.task.owner, self.task.stones
        gone = sorted(set(stones) - set(self._standing(position)))
        told = f"stone at {position.grid.points[gone[0]]} is" if len(gone) == 1 else "stones are"
        most = "most of " * (1 < len(gone) < len(stones))
        return opponent(owner), f"{most}the {NAME[owner]} {told} captured"


class _LinkBout(Bout):
    def result(self, position: Position, mover: int) -> tuple[int, str] | None:
        if len(self._standing(position)) < 2:
            return self._captured(position)
        a, b = self.task.stones
        if b in position.joined_to(a) and self.read(position, mover).safe:
            return self.task.owner, "the stones are one chain"
        return None

    def may_win(self, before: Position, after: Position) -> bool:
        return self._winner(self.read(after, self.reader, links.QUICK)) != self.reader

    def _search(self, position: Position, mover: int, effort: Effort | None) -> Fight:
        if len(self._standing(position)) < 2:
            return Fight("cut", [])
        problem = Problem(position, self.task.owner, self.task.stones)
        return links.fight(problem, mover, DEFAULT_NODES, effort or links.THOROUGH)

    def _winner(self, found: Fight) -> int | None:
        """A connection that is then captured is the cutter's win."""
        if found.verdict in ("ko", "unknown"):
            return None
        return self.task.owner if found.safe else opponent(self.task.owner)


class _FateBout(Bout):
    def result(self, position: Position, mover: int) -> tuple[int, str] | None:
        is_taken = 2 * len(self._standing(position)) < len(self.task.stones)
        return self._captured(position) if is_taken else None

    def may_win(self, before: Position, after: Position) -> bool:
        """A move that changes nothing in the first few visits is taken to lie outside the fight."""
        if self.read(before, self.reader, _BLINK) == self.read(after, self.reader, _BLINK):
            return False
        found = self.read(after, self.reader, _GLANCE)
        return self._winner(found) != self.reader or found.doubt >= _HOPE

    def _search(self, position: Position, mover: int, effort: Effort | None) -> Fight:
        if self.result(position, mover):
            return Fight("dies", [])
        problem = Problem(position, self.task.owner, self._standing(position))
        target = fates.Target(problem, self.task.goal == "group")
        return fates.fight(target, mover, DEFAULT_NODES, effort)

    def _winner(self, found: Fight) -> int | None:
        return {"lives": self.task.owner, "dies": opponent(self.task.owner)}.get(found.verdict)


def bout_for(task: Task) -> Bout:
    return _LinkBout(task) if task.goal == "link" else _FateBout(task)
