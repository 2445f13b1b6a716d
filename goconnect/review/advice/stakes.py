"""Rule 3: at stake is what changes hands between the two lines' ends: chains, or else an area."""

from __future__ import annotations

from typing import NamedTuple

from ...base.colours import BLACK, EMPTY, WHITE, opponent
from ...board.chains import regions_at
from ...solvers.evaluation.evaluator import Evaluator
from ..facts.params import PARAMS
from .lines import is_near
from .losses import Loss


class Stake(NamedTuple):
    """A group's stones are of one colour, and its largest chain comes first."""

    stones: tuple[int, ...]  # the group that changes hands, if it is the reason
    weak: tuple[int, ...]  # or else one that the better move only attacks or strengthens
    area: tuple[int, ...]  # the points that change hands, those that change most first
    is_peaceful: bool  # whether no chain at all is in question


def stake_of(loss: Loss, evaluator: Evaluator) -> Stake:
    """Stones are at stake only near the moves that lose and keep them."""
    position, change, mover = loss.played.position, loss.change, loss.played.colour
    chains = [chain for colour in (BLACK, WHITE) for chain in position.chains(colour)]
    shaken = [chain for chain in chains if change[chain].mean() >= PARAMS.shared]
    turned = {chain[0] for chain in shaken if change[chain].mean() >= PARAMS.turned}
    reply = evaluator(loss.played.made()[0], opponent(mover)).best

    def is_concerned(group: list[int]) -> bool:
        moves = loss.played.point, reply, loss.better.point
        played, answered, better = (is_near(position.grid, move, group) for move in moves)
        return (played or (answered and better)) if position.cells[group[0]] == mover else better

    groups = sorted(_groups(loss, shaken), key=lambda group: -change[group].sum())
    reasons = [g for g in groups if change[g].sum() >= PARAMS.stones_share * loss.points]
    stones = next((g for g in reasons if turned.intersection(g) and is_concerned(g)), ())
    weak = next((g for g in reasons if is_near(position.grid, loss.better.point, g)), ())
    is_peaceful = all(change[chain].mean() < PARAMS.held for chain in chains)
    return Stake(tuple(stones), () if stones else tuple(weak), _area(loss), is_peaceful)


def _groups(loss: Loss, chains: list[list[int]]) -> list[list[int]]:
    """Chains of one colour stand or fall together if points that change hands join them."""
    (grid, cells, _), groups = loss.played.position, []
    is_shaken = (loss.change >= PARAMS.shared).tolist()
    for colour in (BLACK, WHITE):
        own = sorted((sorted(c) for c in chains if cells[c[0]] == colour), key=len, reverse=True)
        stones = {stone for chain in own for stone in chain}
        near = {point for stone in stones for point in grid.neighbours[stone]}
        open_to = bytes(
            p in stones or is_shaken[p] or (p in near and cells[p] == EMPTY)
            for p in range(len(cells))
        )
        for region in map(set, regions_at(open_to, grid, [chain[0] for chain in own])):
            groups.append([stone for chain in own if chain[0] in region for stone in chain])
    return groups


def _area(loss: Loss) -> tuple[int, ...]:
    """Return the weightiest regions of the points that change hands. Specks are noise."""
    grid, change = loss.played.position.grid, loss.change
    most = (-change).argsort(kind="stable")[: int(PARAMS.area_share * len(change))].tolist()
    points = [point for point in most if change[point] >= PARAMS.touched] or most[:1]
    is_in = bytes(map(set(points).__contains__, range(len(change))))
    area: list[int] = []
    for region in sorted(regions_at(is_in, grid, points), key=lambda each: -change[each].sum()):
        area += region
        if change[area].sum() >= PARAMS.area_weight * change[points].sum():
            break
    return tuple(sorted(area, key=lambda point: -change[point]))
