"""The fate of every group on a map.

An estimate of ownership settles the plain cases, and sees how the groups depend on each other. The
others are read, the likeliest to be dead first, so that their neighbours can count on that.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import chain
from statistics import fmean
from typing import NamedTuple

from ...base.colours import BLACK, EMPTY, WHITE, opponent
from ...board.position import Position
from ..problem import Problem
from ..reading.fates import cluster
from ..reading.fight import Fight
from ..reading.ownership import ownership
from .cache import ReadingCache

Stones = tuple[int, ...]
UNSETTLED = ("unsettled", "ko")  # the verdicts that hang on a move

# Bounds on a group's ownership, from -1 to 1 for its owner.
PLAIN = 0.93  # above this, whoever plays first, it is alive without reading
GIVEN_UP = -0.55  # below this it is dead, even if it could be saved at some price
# The estimate can miss a vital point, so these are read in any case.
_CRAMPED = 10  # the most room of a group that looks alive
_FEW = 4  # a group with more stones that looks dead
_SAVED = 0.45  # the least ownership of such a group after the move that is said to save it


class GroupFate(NamedTuple):
    verdict: str  # as that of `fate`
    kill: int | None = None
    save: int | None = None


class _Estimate(NamedTuple):
    """A group's ownership, with the side to play that is worse for it and with the other."""

    worst: float
    best: float


def fates_of(groups: Iterable[Stones], cache: ReadingCache) -> dict[Stones, GroupFate]:
    """Return the fates of these groups of the cache's position."""
    position, fates, dead = cache.position, dict[Stones, GroupFate](), list[Stones]()
    tables = {colour: ownership(position, colour) for colour in (BLACK, WHITE)}

    def estimate(group: Stones) -> _Estimate:
        own = position.cells[group[0]]
        saving, killing = (fmean(tables[c][s] for s in group) for c in (own, opponent(own)))
        return _Estimate(*sorted((saving, -killing)))

    estimates = {group: estimate(group) for group in groups}
    for group in sorted(estimates, key=lambda each: sum(estimates[each])):
        fates[group] = _fate(group, estimates[group], _beside(position, group, dead), cache)
        if fates[group].verdict == "dead":
            dead.append(group)
    return fates


def _fate(
    group: Stones, estimate: _Estimate, dead_neighbours: Sequence[Stones], cache: ReadingCache
) -> GroupFate:
    position, own = cache.position, cache.position.cells[group[0]]
    if estimate.worst > PLAIN and cluster(Problem(position, own, group[:1]))[1] > _CRAMPED:
        return GroupFate("alive")
    if estimate.best < GIVEN_UP and len(group) <= _FEW:
        return GroupFate("dead")

    def read(to_play: int, without: Iterable[int] = ()) -> Fight:
        return cache.fate(Problem(position.with_stones(EMPTY, without), own, group), to_play)

    killing = read(opponent(own))
    may_count_on_them = dead_neighbours and estimate.worst > 0
    if killing.verdict == "lives" or (
        may_count_on_them and read(opponent(own), chain(*dead_neighbours)).verdict == "lives"
    ):
        return GroupFate("alive")
    saving = read(own)
    verdicts = killing.verdict, saving.verdict
    if "unknown" in verdicts or saving.verdict == "dies":
        return GroupFate("unknown" if "unknown" in verdicts else "dead")
    kill, save = (next(iter(each.line), None) for each in (killing, saving))
    if len(group) > _FEW and _after_saving(position, group, save) < _SAVED:
        return GroupFate("dead")
    return GroupFate("ko" if "ko" in verdicts else "unsettled", kill, save)


def _after_saving(position: Position, group: Stones, move: int | None) -> float:
    """Return the group's ownership after its owner's move. A reading overrates a long escape."""
    own = position.cells[group[0]]
    theirs = ownership(position.play(own, move)[0], opponent(own))
    return -fmean(theirs[stone] for stone in group)


def _beside(position: Position, group: Stones, others: Iterable[Stones]) -> list[Stones]:
    """Return the opposing groups that touch this one or its liberties."""
    grid, cells, _ = position
    near = {point for stone in group for point in grid.neighbours[stone]}
    near |= {far for point in near if cells[point] == EMPTY for far in grid.neighbours[point]}
    opposing = (other for other in others if cells[other[0]] != cells[group[0]])
    return [other for other in opposing if not near.isdisjoint(other)]
