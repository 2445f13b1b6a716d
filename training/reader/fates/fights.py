"""A fight over some of Black's stones, and its search."""

from typing import NamedTuple

from goconnect.base.colours import BLACK, SWAP
from goconnect.base.kernels import native
from goconnect.board.chains import with_stones
from goconnect.board.position import Position
from goconnect.solvers.problem import Problem

from ..samples import Search


class Fight(NamedTuple):
    position: Position
    target: bytes  # 1 on each of its points
    is_group: bool
    escape: int  # the liberties with which it has got away
    ko_master: int = 0  # 0 none, 1 the owner, 2 his opponent
    threats: int = 2  # that he has left

    def examine(self, network, mover, visits, seed=0):
        """Search it. A seed other than 0 adds noise to the policy at the root."""
        ko = -1 if self.position.ban(mover) is None else self.position.ko
        problem = Problem(self.position, BLACK, ())
        return Search(
            *native.examine_fate(network, problem, ko, mover == BLACK, self[1:], visits, seed)
        )

    def after(self, mover, move):
        threats = self.threats - (move == self.position.ban(mover))
        position = self.position.play(mover, None if move < 0 else move)[0]
        return self._replace(position=position, threats=threats)


def as_black(position, stone):
    """Return the position with its colours swapped, unless the stone is black already."""
    if position.cells[stone] == BLACK:
        return position
    return position._replace(cells=position.cells.translate(SWAP))


def cluster_at(position, stone):
    """Return the black stones that plainly belong with this one, and their room."""
    return native.cluster(Problem(position, BLACK, (stone,)))


def group_fight(position, stone, rng):
    """The target is the stone's cluster; or at times its chain alone, or a neighbour's too."""
    kind, (grid, cells, _) = rng.random(), position
    stones = position.joined_to(stone) if kind < 0.06 else cluster_at(position, stone)[0]
    for _ in range(6 if kind > 0.65 else 0):
        near = rng.choice(stones)
        for _ in range(3):
            near = rng.choice(grid.neighbours[near])
            if cells[near] not in (0, BLACK):
                break
        if cells[near] == BLACK and near not in stones:
            other = cluster_at(position, near)[0]
            stones = {*stones, *other} if len(other) <= len(stones) else stones
            stones = list(stones)
    most = len(position.liberties(position.joined_to(stone)))
    return Fight(position, _mask(stones, cells), True, max(16, most + 6))


def chain_fight(position, stone, rng):
    chain = position.joined_to(stone)
    escape = max(rng.choice((5, 6, 6, 7)), len(position.liberties(chain)) + rng.choice((1, 2, 2)))
    return Fight(position, _mask(chain, position.cells), False, escape)


def _mask(stones, cells):
    return with_stones(bytes(len(cells)), 1, stones)
