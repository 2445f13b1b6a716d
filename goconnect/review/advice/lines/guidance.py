"""A reader's line, with the moves that no player would make replaced by a policy's."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from heapq import nlargest
from typing import NamedTuple

from ....base.colours import opponent
from ....board.position import Position
from ....render.diagram import Move
from ....solvers.reading.fight import Fight
from .line import runs_from_atari

Policy = Callable[[Sequence[int | None]], Sequence[float]]  # for the move after these

_NEAR = 2  # lines from the last two moves, within which a move is part of their fight
_ODD = 0.04  # the share of the policy there, below which no player would make a move
_LIKELY = 0.05  # of the whole policy, for another move to take its place
_TRIED = 2  # likely moves


class Guide(NamedTuple):
    policy: Policy
    read: Callable[[Position, int], Fight | None]  # None, unless the line's result stands
    stones: Sequence[int]  # if any, a new move must be as near to them
    given: int  # moves at its start that stay as they are
    enough: int  # moves after which it ends, rather than go on with an odd one

    def line(self, position: Position, line: Sequence[Move]) -> list[Move]:
        """Return no more moves than the line has. After a new move, the reader's line goes on."""
        played, rest = list[Move](), [*line]
        while rest and (point := rest[0][1]) is not None and len(played) < len(line):
            if len(played) >= self.given and not runs_from_atari(position, rest[0]):
                policy = self.policy([at for _, at in played])
                near = self._near(position, played[-2:] or rest[:1])
                if policy[point] < _ODD * sum(policy[each] for each in near):
                    likely = nlargest(_TRIED, near, key=policy.__getitem__)
                    others = [(rest[0][0], each) for each in likely if policy[each] >= _LIKELY]
                    other = self._first_that_works(position, others)
                    if not other and len(played) >= self.enough:
                        break
                    rest = other or rest
            played.append(rest.pop(0))
            position = position.play(*played[-1])[0]
        return played

    def _first_that_works(self, position: Position, moves: Sequence[Move]) -> list[Move]:
        for colour, point in moves:
            after, fault = position.play(colour, point)
            if not fault and (fight := self.read(after, opponent(colour))):
                return [(colour, point), *fight.plays(opponent(colour))]
        return []

    def _near(self, position: Position, moves: Sequence[Move]) -> list[int]:
        (grid, cells, _), last = position, [point for _, point in moves if point is not None]

        def is_near(point: int, others: Sequence[int]) -> bool:
            return any(grid.lines(point, other) <= _NEAR for other in others)

        empty = (point for point, cell in enumerate(cells) if not cell)
        return [p for p in empty if is_near(p, last) and is_near(p, self.stones or last)]
