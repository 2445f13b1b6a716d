"""How much hangs on the link between two chains. These are estimates, used only for ranking."""

from __future__ import annotations

from collections.abc import Iterable
from math import sqrt

from ...base.colours import opponent
from ...board.chains import liberties, stones_of
from ...board.position import Position
from ...solvers.static.sides import Side

_NEAR = 2  # chains this few moves apart count as one group
_FAR = 9  # the steps assumed to a point that the stones do not reach
_SEEN = 2  # marks a visited point; any value but EMPTY would do
_SAFE_ROOM = 10  # points of its own that let a group live without help


def groups(apart: Side, a: int, b: int) -> tuple[list[int], list[int]]:
    """Return the stones on the side of a, and on the side of b, in a position that parts them."""
    ends = apart.chain_of[a], apart.chain_of[b]
    moves = [apart.row(chain) for chain in range(len(apart.chains))]
    sides = []
    for end, other in (ends, ends[::-1]):
        free = {i for i in range(len(moves)) if moves[end][i] < moves[other][i] and i != end}
        found = [end]
        for chain in found:
            near = [i for i in free if moves[chain][i] <= _NEAR]
            free.difference_update(near)
            found += near
        sides.append([stone for chain in found for stone in apart.chains[chain]])
    return sides[0], sides[1]


def stake(apart: Side, sides: tuple[list[int], list[int]]) -> float:
    """Return a weight that grows with the smaller group, and with the groups' need of room."""
    position = apart.position
    enemy = _steps_from(position, stones_of(position.cells, opponent(apart.colour)))
    needs = []
    for stones in sides:
        own = _steps_from(position, stones)
        room = sum(
            steps <= 3 and enemy.get(point, _FAR) > steps + 1 for point, steps in own.items()
        )
        need = max(0.0, 1 - room / _SAFE_ROOM)
        breath = len(liberties(position.cells, position.grid, stones))
        if len(stones) <= 2 and breath <= 2:  # a doomed stone or two
            need *= 0.1 * breath
        needs.append(need * sqrt(min(len(stones), 16)))
    small = min(map(len, sides))
    weight = 0.15 * sqrt(min(small, 16)) + min(max(needs), sqrt(small) + 0.5) + 0.5 * min(needs)
    return weight * (0.5 if small == 1 else 1) * _openness(position, apart.colour, enemy)


def _openness(position: Position, colour: int, enemy: dict[int, int]) -> float:
    """Return 1 while much of the board is contested, and nearly 0 when only dame is left."""
    own = _steps_from(position, stones_of(position.cells, colour))
    contested = sum(abs(enemy.get(point, _FAR) - steps) <= 1 for point, steps in own.items())
    return min(1.0, contested / (0.28 * len(position.cells))) ** 2


def _steps_from(position: Position, stones: Iterable[int]) -> dict[int, int]:
    """Return the steps over empty points from the stones to each empty point nearby."""
    cells, neighbours = bytearray(position.cells), position.grid.neighbours
    steps, front = dict[int, int](), list(stones)
    for distance in range(1, 6):
        last, front = front, []
        for at in last:
            for point in neighbours[at]:
                if not cells[point]:
                    cells[point], steps[point] = _SEEN, distance
                    front.append(point)
    return steps
