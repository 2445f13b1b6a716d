"""The stones that a mistake may have cost: the judge proposes them, and they are read quickly."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from ...base.colours import opponent
from ...base.points import Geometry
from ...board.chains import chain_at
from ...board.position import Position
from ...solvers.problem import Problem
from ...solvers.reading.fates import Target, cluster
from ...solvers.reading.fight import Fight
from ...solvers.reading.kernel import Effort
from ..facts.stake import Prospect, Stake
from .explanation import Choice
from .kos import played_out
from .readings import Readings

EFFORT = Effort(24, 192, 0.08, 0.6)
QUICK = EFFORT._replace(quick=True)
LEAST_FALL = 0.22  # of a chain's ownership by the judge, for its fate to be read

_WITH_THE_WORST = 0.7  # of the largest fall in a cluster, from which a chain shares that fate
_GAP = 2  # steps between two chains of a group
_MOST_TRIED = 2  # groups
_AROUND = 2  # lines from the stones within which a loss counts as theirs
_NEAR = 2  # lines from them within which a move attacks them


class AtStake:
    """Some stones after each of the two moves."""

    def __init__(
        self, choice: Choice, stones: tuple[int, ...], is_group: bool, readings: Readings
    ) -> None:
        turn = choice.turn
        self.choice, self.stones, self.is_group, self.readings = choice, stones, is_group, readings
        self.owner, self.enemy = turn.position.cells[stones[0]], opponent(turn.colour)
        self.is_own = self.owner == turn.colour
        after = choice.improved, turn.next_position
        self.saved, self.lost = after if self.is_own else after[::-1]

    def target(self, position: Position) -> Target:
        standing = tuple(stone for stone in self.stones if position.cells[stone] == self.owner)
        return Target(Problem(position, self.owner, standing), self.is_group)

    def read(self, position: Position, to_play: int, effort: Effort) -> Fight:
        """Unless it is quick, a ko must be on the board already or in the line."""
        if effort.quick or self.is_near(position.ko):
            return self._read_once(position, to_play, effort)
        return played_out(position, to_play, partial(self._read_once, effort=effort))

    def _read_once(self, position: Position, to_play: int, effort: Effort) -> Fight:
        target = self.target(position)
        if 2 * len(target.problem.stones) < len(self.stones):
            return Fight("dies", [])
        return self.readings.fate(target, to_play, effort)

    def is_near(self, point: int | None, others: Sequence[int] = ()) -> bool:
        lines = self.saved.grid.lines
        return point is not None and any(lines(point, p) <= _NEAR for p in others or self.stones)

    def stake(self, effort: Effort) -> Stake | None:
        """Read them with the mover's opponent to play. Return None if the budget runs out."""
        prospects = []
        for position in (self.saved, self.lost):
            fight = self.read(position, self.enemy, effort)
            danger = {"lives": fight.doubt, "dies": 1 - fight.doubt, "ko": 0.5}.get(fight.verdict)
            if danger is None:
                return None
            prospects.append(Prospect(fight.verdict, danger))
        return Stake(self.stones, self.is_group, prospects[0], prospects[1], self._share())

    def at_most(self) -> Stake:
        """Return the stake if reading were sure that their fate turns on the move."""
        fates = Prospect("lives", 0), Prospect("dies", 1)
        return Stake(self.stones, self.is_group, *fates, self._share())

    def _share(self) -> float:
        grid, change = self.saved.grid, self.choice.change
        near = set(self.stones)
        for _ in range(_AROUND):
            near |= {point for each in near for point in grid.neighbours[each]}
        falls = sum(min(value, 0) for value in change)
        return sum(min(change[point], 0) for point in near) / min(falls, -1e-3)


def stakes_of(
    choice: Choice, readings: Readings, is_wanted: Callable[[Stake], bool] = lambda _: True
) -> Iterator[Stake]:
    """Stones are read only if `is_wanted` accepts the most that reading could find.

    A lone chain whose group has one fate after both moves may still be captured after one.
    """
    grid, cells, _ = choice.turn.position
    for stones in _changing_hands(choice):
        group = AtStake(choice, stones, True, readings)
        stake = group.stake(QUICK) if is_wanted(group.at_most()) else None
        if stake and not stake.turns and set(stones) == set(chain_at(cells, grid, stones[0])):
            as_a_chain = AtStake(choice, stones, False, readings).stake(QUICK)
            stake = as_a_chain if as_a_chain and as_a_chain.turns else stake
        if stake:
            yield stake


def falling_groups(choice: Choice, least: float) -> list[dict[tuple[int, ...], float]]:
    """Return for each cluster the chains that the mover loses or fails to win, with their fall."""
    clusters = defaultdict[int, dict[tuple[int, ...], float]](dict)
    for side in choice.turn.before.values():
        for chain in side.chains:
            if (fall := choice.fall(chain)) > least:
                first = cluster(Problem(side.position, side.colour, (chain[0],)))[0][0]
                clusters[first][tuple(chain)] = fall
    return list(clusters.values())


def _changing_hands(choice: Choice) -> list[tuple[int, ...]]:
    groups = []
    for falls in falling_groups(choice, LEAST_FALL):
        worst = max(falls, key=lambda c: falls[c] ** 2 * len(c))
        alike = [chain for chain, fall in falls.items() if fall >= _WITH_THE_WORST * falls[worst]]
        groups.append(_gathered(choice.turn.position.grid, worst, alike))
    return sorted(groups, key=lambda stones: sum(choice.change[s] for s in stones))[:_MOST_TRIED]


def _gathered(
    grid: Geometry, first: Sequence[int], chains: Sequence[Sequence[int]]
) -> tuple[int, ...]:
    """Return the first chain with those that reach it by small gaps, and so look like one group."""
    stones, rest = [*first], [chain for chain in chains if chain != first]
    for stone in stones:  # as it grows
        near = [chain for chain in rest if any(grid.steps(stone, s) <= _GAP for s in chain)]
        stones += [each for chain in near for each in chain]
        rest = [chain for chain in rest if chain not in near]
    return tuple(sorted(stones))
