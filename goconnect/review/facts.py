"""What each move of a game did to the chains, in the static model."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np

from ..base.colours import BLACK, NAME, opponent
from ..base.points import UNREACHABLE
from ..sgf.record import Record
from ..solvers.problem import Problem, Tree
from ..solvers.static.choice import exact_engine, shortest_tree
from ..solvers.static.parts import parts_of
from ..solvers.static.sides import Side, sides_of

_FOR_A_PART, _FOR_A_GAME = 30_000_000, 1_000_000_000  # many times what a real one takes


class Allowance:
    """The work that one game may spend on trees. Once it is gone, they are quick upper bounds."""

    def __init__(self) -> None:
        self.left = _FOR_A_GAME

    def total(self, side: Side) -> Total:
        parts = parts_of(side.position, side.colour)
        trees = [self.tree(side.problem._replace(stones=p)) for p in parts if len(p) > 1]
        moves = sum(len(tree.line or ()) for tree in trees)
        return Total(len(side.chains), len(parts), moves, all(tree.exact for tree in trees))

    def tree(self, problem: Problem) -> Tree:
        found = exact_engine().tree(problem, min(_FOR_A_PART, max(self.left, 0)))
        found = found or shortest_tree(problem, "networkx", 0)
        self.left -= found.work
        return found


class Total(NamedTuple):
    chains: int
    parts: int
    moves: int  # that connect each part within itself
    exact: bool


class Turn(NamedTuple):
    """One move of the main line, with each colour's side before and after it."""

    number: int
    depth: int
    colour: int
    point: int | None
    before: dict[int, Side]
    after: dict[int, Side]

    def joined(self) -> list[int]:
        """Return a stone of each chain that the move joined to another."""
        side = self.before[self.colour]
        if self.point not in self.after[self.colour].chain_of:  # a pass, or a suicide
            return []
        near = side.position.grid.neighbours[self.point]
        stones = {side.chain_of[stone]: stone for stone in near if stone in side.chain_of}
        return sorted(stones.values()) if len(stones) > 1 else []

    def captured(self) -> list[int]:
        enemy = opponent(self.colour)
        return sorted(self.before[enemy].chain_of.keys() - self.after[enemy].chain_of.keys())

    def separated(self) -> Iterator[tuple[int, int, int, int]]:
        """Yield a stone of each two opposing chains pushed apart, and the moves before and now."""
        old, new = self.before[opponent(self.colour)], self.after[opponent(self.colour)]
        stones = new.problem.stones
        rows = np.array([old.chain_of[stone] for stone in stones], np.intp)
        was, now = (np.array(s.flat, np.int16).reshape((len(s.chains),) * 2) for s in (old, new))
        was = was[rows][:, rows]
        for i, j in np.argwhere(now > was).tolist():
            if i < j:
                yield stones[i], stones[j], int(was[i, j]), int(now[i, j])

    def to_dict(self, totals: dict[int, Total]) -> dict[str, Any]:
        names = self.after[BLACK].position.grid.names
        return {
            "move": self.number,
            "colour": NAME[self.colour],
            "point": None if self.point is None else names([self.point])[0],
            "joined": names(self.joined()),
            "captured": names(self.captured()),
            "separated": [
                {"stones": names([a, b]), "before": before, "after": or_none(after)}
                for a, b, before, after in self.separated()
            ],
            **{NAME[colour]: total._asdict() for colour, total in totals.items()},
        }


def or_none(moves: int) -> int | None:
    return None if moves == UNREACHABLE else moves


def turns_of(record: Record) -> Iterator[Turn]:
    sides = dict[int, Side]()
    for number, (step, before, after) in enumerate(record.plays(), 1):
        if not sides or sides[BLACK].position.cells != before.cells:
            sides = sides_of(before, sides)
        earlier, sides = sides, sides_of(after, sides)
        point = step.points[0] if step.points else None
        yield Turn(number, step.depth, step.colour, point, earlier, sides)


def with_totals(turns: Iterable[Turn]) -> Iterator[tuple[Turn, dict[int, Total]]]:
    """Yield each turn with each colour's total after it, which few reviews need."""
    allowance = Allowance()
    for turn in turns:
        yield turn, {colour: allowance.total(side) for colour, side in turn.after.items()}
