"""What each move of a game did to the chains, in the static model."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...base.colours import BLACK, opponent
from ...board.position import Position
from ...sgf.record import Record
from ...solvers.static.sides import Side, sides_of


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
        """Yield each pair of the opponent's chains that now takes more moves to connect.

        An item is a stone of each chain, then the moves needed before and after this one.
        """
        old, new = self.before[opponent(self.colour)], self.after[opponent(self.colour)]
        stones = new.problem.stones
        rows = np.array([old.chain_of[stone] for stone in stones], np.intp)
        was, now = (np.array(s.flat, np.int16).reshape((len(s.chains),) * 2) for s in (old, new))
        was = was[rows][:, rows]
        for i, j in np.argwhere(now > was).tolist():
            if i < j:
                yield stones[i], stones[j], int(was[i, j]), int(now[i, j])

    @property
    def position(self) -> Position:
        """The position before the move."""
        return self.before[BLACK].position

    @property
    def next_position(self) -> Position:
        return self.after[BLACK].position


def turns_of(record: Record) -> Iterator[Turn]:
    sides = dict[int, Side]()
    for number, (step, before, after) in enumerate(record.plays(), 1):
        if not sides or sides[BLACK].position.cells != before.cells:
            sides = sides_of(before, sides)
        earlier, sides = sides, sides_of(after, sides)
        point = step.points[0] if step.points else None
        yield Turn(number, step.depth, step.colour, point, earlier, sides)
