"""The end of a game: which stones are dead, whether it is over, and its count."""

from __future__ import annotations

from functools import cached_property
from itertools import cycle
from statistics import fmean, median, multimode
from typing import NamedTuple

from ...base.colours import BLACK, EMPTY, SIGN, WHITE, opponent
from ...board.position import Position
from ...board.symmetries import symmetries
from ..evaluation import built_in
from ..evaluation.evaluator import is_roomy
from ..maps.fates import PLAIN, UNSETTLED
from ..maps.mapper import Mapper
from ..maps.outlook import Outlook
from ..reading.kernel import DEFAULT_NODES
from .counting import in_seki, partition, without_dame
from .filling import Filled, filled

_CLAIMED = 0.5  # the least mean ownership of the open points of a side's area, if the game is over
_TURNING = 0.8  # by so much a chain's ownership hangs on the next move, if its fate is open
_LAST_KO = 1  # the points by which a finished game's count may hang on who fills first


class Count(NamedTuple):
    lead: int  # Black's, in territory and in prisoners from now on
    territory: bytes  # the colour for which each point counts by territory, or EMPTY
    area: bytes  # the same by area
    seki: list[int]  # stones


class Ending:
    """`to_play` may be None, since it makes no difference to a finished game."""

    def __init__(self, position: Position, to_play: int | None) -> None:
        self.position, self.sides = position, (to_play,) if to_play else (BLACK, WHITE)
        self._evaluator = built_in("standard")
        self.evaluations = {side: self._evaluator(position, side) for side in (BLACK, WHITE)}
        self.ownership = self.evaluations[self.sides[0]].ownership.copy()
        self.ownership += self.evaluations[self.sides[-1]].ownership
        self.ownership /= 2
        self._chains = [*position.chains(BLACK), *position.chains(WHITE)]

    @cached_property
    def _outlook(self) -> Outlook:
        return Outlook(Mapper(DEFAULT_NODES).map_of(self.position), DEFAULT_NODES, self._evaluator)

    def _shares(self, chain: list[int]) -> dict[int, float]:
        sign = SIGN[self.position.cells[chain[0]]]
        return {c: sign * float(e.ownership[chain].mean()) for c, e in self.evaluations.items()}

    @cached_property
    def dead(self) -> frozenset[int]:
        """The groups whose verdict is dead, and the unsettled ones that the evaluator gives up."""
        return frozenset(stone for chain in self._chains if self._is_dead(chain) for stone in chain)

    def _is_dead(self, chain: list[int]) -> bool:
        shares, is_trusted = self._shares(chain), is_roomy(self.position.grid)
        looks_dead = fmean(shares[side] for side in self.sides) < 0
        if is_trusted and (min(shares.values()) > PLAIN or max(shares.values()) < -PLAIN):
            return looks_dead
        fights = self._outlook.fights_at(chain[0])
        return fights.is_dead or (looks_dead and fights.verdict() != "alive")

    @cached_property
    def is_open(self) -> bool:
        """Whether some group is unsettled, or some area is still nobody's."""
        for chain in self._chains:
            low, high = sorted(self._shares(chain).values())
            is_turning = len(chain) > 1 and high - low > _TURNING
            if is_turning and self._outlook.fights_at(chain[0]).verdict() in UNSETTLED:
                return True
        (grid, cells, _), territory, _ = partition(self.position, self.dead)
        owned = self.evaluations[BLACK].ownership + self.evaluations[WHITE].ownership
        inner = [
            p for p, near in enumerate(grid.neighbours) if not any(cells[q] for q in (p, *near))
        ]
        areas = ([p for p in inner if territory[p] == owner] for owner in (BLACK, WHITE, EMPTY))
        return not self._chains or any(abs(owned[a]).mean() / 2 < _CLAIMED for a in areas if a)

    @cached_property
    def _counts(self) -> dict[int, list[Count]]:
        """For each side that may fill first. The evaluator errs in one filling of eight.

        So unless two fillings agree, the board is filled in all of its eight orientations.
        """
        counts, start = {BLACK: list[Count](), WHITE: []}, Filled(self.position, self.dead, 0)
        sides, evaluator = cycle((self.sides[0], opponent(self.sides[0]))), built_in()
        for turn, side in zip(symmetries(self.position.grid), sides, strict=False):
            end = filled(start.turned(turn), side, evaluator).turned(turn, back=True)
            counts[side].append(self._counted(end))
            if [len(some) for some in counts.values()] == [1, 1] and (
                counts[BLACK][0].lead == counts[WHITE][0].lead
            ):
                break
        return counts

    @property
    def is_finished(self) -> bool:
        if self.is_open:
            return False
        black, white = (_commonest(self._counts[side]).lead for side in (BLACK, WHITE))
        return abs(black - white) <= _LAST_KO

    @cached_property
    def count(self) -> Count:
        """It means something only if the game is not open. A finished one has no side to play."""
        sides = (BLACK, WHITE) if self.is_finished else self.sides
        return _commonest([count for side in sides for count in self._counts[side]])

    @property
    def seki(self) -> list[int]:
        """While the game is open, only a seki without dame is seen."""
        if not self.is_open:
            return self.count.seki
        now = partition(self.position, self.dead)
        return [point for point in sorted(in_seki(now)) if now.cleared.cells[point]]

    def _counted(self, end: Filled) -> Count:
        final, dame = partition(end.position, end.dead), partition(self.position, self.dead).dame
        seki, cells = in_seki(without_dame(final)), final.cleared.cells
        territory = bytes(EMPTY if p in seki else c for p, c in enumerate(final.territory))
        dead = sum(SIGN[end.position.cells[stone]] for stone in end.dead)
        lead = territory.count(BLACK) - territory.count(WHITE) + end.prisoners - dead
        area = bytearray(map(max, cells, final.territory))
        for point in dame:  # by area, dame that were left open are nobody's
            area[point] = final.territory[point]
        stones = (point for point in sorted(seki) if self.position.cells[point] == cells[point])
        return Count(lead, territory, bytes(area), [point for point in stones if cells[point]])


def _commonest(counts: list[Count]) -> Count:
    leads = [count.lead for count in counts]
    lead = min(multimode(leads), key=lambda each: abs(each - median(leads)))
    return counts[leads.index(lead)]
