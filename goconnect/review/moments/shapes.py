"""The moves that cut or connected something, by the shape of the stones alone."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations
from math import sqrt
from typing import NamedTuple

from ...base.colours import EMPTY, opponent
from ...base.points import Geometry
from ...board.chains import liberties_at
from ...render.diagram import Move
from ...solvers.static.sides import Side
from ..facts.params import PARAMS
from ..facts.turns import Turn


class Moment(NamedTuple):
    turn: Turn
    kind: str  # "cut", "connection" or "capture"
    owner: int
    stones: tuple[int, int]
    part: frozenset[int]  # the stones on the smaller side of the link
    weight: float  # by shape; or else in points, by the evaluator
    verdict: str | None = None  # of reading, after the move
    reading: Sequence[Move] = ()


def moments_of(turns: Sequence[Turn]) -> list[Moment]:
    """Return a moment for each move whose stone stays a while, the weightiest first.

    A move that both cuts and connects is a cut.
    """
    found = []
    for turn in turns:
        later = turns[turn.number - 1 : turn.number + PARAMS.lasting]
        if turn.point is not None and all(
            turn.point in t.after[turn.colour].chain_of for t in later
        ):
            own = [
                _moment(turn, kind, pair, close, apart)
                for kind, close, apart, around in _comparisons(turn, turn.point)
                for pair in _pairs(close, apart, around)
            ]
            cuts = [m for m in own if m.kind == "cut" and m.weight >= PARAMS.least_weight]
            found += cuts or sorted(own, key=lambda moment: -moment.weight)[:1]
    return sorted(found, key=lambda moment: -moment.weight)


def distinct(moments: Iterable[Moment]) -> Iterator[Moment]:
    """Leave out each moment that is about the stones of an earlier one."""
    seen: set[int] = set()
    for moment in moments:
        if seen.isdisjoint(moment.part):
            seen |= moment.part
            yield moment


def _comparisons(turn: Turn, point: int) -> Iterator[tuple[str, Side, Side, list[int]]]:
    """Yield each kind of moment that the move may be.

    With it come a position that has the link, one that lacks it, and the points around which the
    linked chains are.
    """
    own, enemy = turn.colour, opponent(turn.colour)
    yield "cut", turn.before[enemy], turn.after[enemy], [point]
    if captured := turn.captured():
        yield "capture", turn.after[own], turn.before[own], captured
    elif turn.joined():
        blocked = turn.position.with_stones(enemy, [point])
        if len(liberties_at(blocked.cells, blocked.grid, point)) > 1:
            yield "connection", turn.after[own], Side(blocked, own, turn.before[own]), [point]


def _pairs(close: Side, apart: Side, around: list[int]) -> list[tuple[int, int]]:
    """Return the nearest pair of chains that are linked in one position and not in the other."""
    near = {s: n for s, n in _nearby(close.position.grid, around).items() if s in close.chain_of}
    nearest = {apart.chain_of[s]: s for s in reversed(near) if s in apart.chain_of}
    ranked = sorted(
        (moves, near[a] + near[b], a, b)
        for a, b in combinations(sorted(nearest.values()), 2)
        if (moves := close.between(a, b)) <= PARAMS.close_link
        and apart.between(a, b) > max(moves + 1, 2)
    )
    return [(a, b) for *_, a, b in ranked[:1]]


def _nearby(grid: Geometry, around: list[int]) -> dict[int, int]:
    """Return the steps to each point within reach, nearest first."""
    steps = dict.fromkeys(around, 0)
    for distance in range(1, PARAMS.moment_reach + 1):
        for point in list(steps):
            for near in grid.neighbours[point]:
                steps.setdefault(near, distance)
    return steps


def _moment(turn: Turn, kind: str, pair: tuple[int, int], close: Side, apart: Side) -> Moment:
    """It weighs more the more stones it parts, the farther it parts them, and the earlier it is."""
    part, cells = (
        min(_side_of(apart, *pair), _side_of(apart, *pair[::-1]), key=len),
        apart.position.cells,
    )
    detour = 1 - max(close.between(*pair), 1) / apart.between(*pair)
    weight = sqrt(len(part) - 0.9) * detour * (cells.count(EMPTY) / len(cells)) ** 2
    return Moment(turn, kind, close.colour, pair, part, weight)


def _side_of(apart: Side, stone: int, other: int) -> frozenset[int]:
    """Return the stones that are linked to the one, and nearer to it than to the other."""
    start, own, others = (
        (chain := apart.chain_of[stone]),
        apart.row(chain),
        apart.row(apart.chain_of[other]),
    )
    free, found = {c for c in range(len(own)) if own[c] < others[c] and c != start}, [start]
    for chain in found:
        near = [c for c in free if apart.row(chain)[c] < PARAMS.close_link]
        free.difference_update(near)
        found += near
    return frozenset(stone for chain in found for stone in apart.chains[chain])
