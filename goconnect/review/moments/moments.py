"""The moves that cut or connected something, ranked by what was at stake."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

from ...base.colours import opponent
from ...base.points import Geometry
from ...board.chains import chain_at, liberties
from ...render.diagram import Move
from ...solvers.static.sides import Side
from ..facts.turns import Turn
from .stakes import groups, stake

_REACH = 2  # how far from the move the chains that it concerns may be
_CLOSE = 3  # the most moves between chains that a player thinks of as linked
_LASTING = 12  # a moment weighs less if its stone is captured within this many moves
_SAME_FIGHT = 20  # moves within which the same two groups make one moment
_BAR = 0.06  # each key moment raises the stake that the next one needs by this much
_KEY_MOMENTS = 8


class Outcome(NamedTuple):
    """What reading says of a moment's link."""

    verdict: str  # after the move
    effect: str  # "works", "ko", "fails", "needless", "unsafe" or "unknown"
    line: Sequence[Move]
    missed: int | None = None  # the number of a move whose mistake allowed it


@dataclass(frozen=True, eq=False)
class Moment:
    turn: Turn
    kind: str  # "cut", "connection" or "capture"
    owner: int
    stones: tuple[int, int]
    apart: Side  # the position that parts the stones: after a cut, before a capture, or imagined
    sides: tuple[list[int], list[int]]
    stake: float
    outcome: Outcome | None = None

    @property
    def before(self) -> int:
        return self.turn.before[self.owner].between(*self.stones)

    @property
    def after(self) -> int:
        return self.turn.after[self.owner].between(*self.stones)


def moments_of(turns: Sequence[Turn]) -> Iterator[Moment]:
    """Yield, for each move, its weightiest moment of each kind."""
    for turn in turns:
        if turn.point not in turn.after[turn.colour].chain_of:
            continue
        later = turns[turn.number : turn.number + _LASTING]
        lasting = all(turn.point in other.after[turn.colour].chain_of for other in later)
        for kind, weight, close, apart, around in _comparisons(turn, turn.point):
            weight *= 1 if lasting else 0.3
            found = [
                _moment(turn, kind, weight, pair, close, apart)
                for pair in _pairs(close, apart, around)
            ]
            if found:
                yield max(found, key=lambda moment: moment.stake)


def _comparisons(turn: Turn, point: int) -> Iterator[tuple[str, float, Side, Side, list[int]]]:
    """Yield each kind of moment that the move may be.

    An item is the kind, its weight, a position with the link, one without it, and the points
    around which to look for the linked chains.
    """
    own, enemy = turn.colour, opponent(turn.colour)
    yield "cut", 1.0, turn.before[enemy], turn.after[enemy], [point]
    if captured := turn.captured():
        yield (
            "capture",
            0.9 if len(captured) > 1 else 0.4,
            turn.after[own],
            turn.before[own],
            captured,
        )
    elif turn.joined():
        blocked = turn.before[own].position.with_stones(enemy, [point])
        grid, cells, _ = blocked
        if len(liberties(cells, grid, chain_at(cells, grid, point))) > 1:
            apart = Side(blocked, own, turn.before[own])
            yield "connection", 0.55, turn.after[own], apart, [point]


def _pairs(close: Side, apart: Side, around: list[int]) -> list[tuple[int, int]]:
    """Return the few pairs of nearby chains that differ most between the two positions."""
    grid = close.position.grid
    near = {
        stone: steps for stone, steps in _nearby(grid, around).items() if stone in close.chain_of
    }
    nearest = {apart.chain_of[s]: s for s in reversed(near) if s in apart.chain_of}
    ranked = sorted(
        (moves, near[a] + near[b], a, b)
        for a, b in combinations(sorted(nearest.values()), 2)
        if (moves := close.between(a, b)) <= _CLOSE and apart.between(a, b) >= max(moves + 2, 3)
    )
    return [(a, b) for *_, a, b in ranked[:3]]


def _nearby(grid: Geometry, around: list[int]) -> dict[int, int]:
    """Return the steps to each point within reach, nearest first."""
    steps = dict.fromkeys(around, 0)
    for distance in range(1, _REACH + 1):
        for point in list(steps):
            for near in grid.neighbours[point]:
                steps.setdefault(near, distance)
    return steps


def _moment(
    turn: Turn, kind: str, weight: float, pair: tuple[int, int], close: Side, apart: Side
) -> Moment:
    sides, tight = groups(apart, *pair), max(close.between(*pair), 1)
    detour = min(apart.between(*pair) - tight, 8) / 8
    weight *= (0.25 + 0.75 * detour) * 0.8 ** (tight - 1)
    for chain in (apart.chains[apart.chain_of[stone]] for stone in pair):
        if (
            len(chain) <= 2
            and len(liberties(apart.position.cells, apart.position.grid, chain)) == 1
        ):
            weight *= 0.3  # it is more an atari on a stone or two than a cut
    return Moment(turn, kind, close.colour, pair, apart, sides, weight * stake(apart, sides))


def ranked(moments: Iterable[Moment]) -> list[Moment]:
    return sorted(moments, key=lambda moment: -moment.stake)


def key_moments(moments: Iterable[Moment]) -> list[Moment]:
    """Return a few of the weightiest moments, no two of one fight, in order of play."""
    chosen: list[Moment] = []
    for moment in ranked(moments):
        # The bar rises with each one, so a quiet game gets fewer comments.
        if len(chosen) == _KEY_MOMENTS or moment.stake < _BAR * (len(chosen) + 0.2):
            break
        if not any(_repeats(moment, other) for other in chosen):
            chosen.append(moment)
    return sorted(chosen, key=lambda moment: moment.turn.number)


def _repeats(one: Moment, other: Moment) -> bool:
    gap = abs(one.turn.number - other.turn.number)
    if (
        one.owner != other.owner
        or (one.kind == "cut") != (other.kind == "cut")
        or gap > _SAME_FIGHT
    ):
        return gap == 0
    small, other_small = (min(moment.sides, key=len) for moment in (one, other))
    return not set(small).isdisjoint(other_small)
