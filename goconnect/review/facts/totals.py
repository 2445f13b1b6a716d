"""What it takes to connect all of a colour's stones after each move."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ...solvers.problem import Problem, Tree
from ...solvers.static.choice import exact_engine, shortest_tree
from ...solvers.static.parts import parts_of
from ...solvers.static.sides import Side
from .turns import Turn

_FOR_A_PART, _FOR_A_GAME = 30_000_000, 1_000_000_000  # work; far more than real games take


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


def with_totals(turns: Iterable[Turn]) -> Iterator[tuple[Turn, dict[int, Total]]]:
    """Yield each turn with each colour's total after it."""
    allowance = Allowance()
    for turn in turns:
        yield turn, {colour: allowance.total(side) for colour, side in turn.after.items()}
