"""The one verdict on a group's life, which maps, `fate`, the score and GTP all give.

The evaluator, asked with each side to play, settles what it is sure of. The reader does the rest,
and the evaluator overrules only a reading that is in doubt.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property

from ...base.colours import SIGN, opponent
from ...board.position import Position
from ..evaluation.evaluator import Evaluator, is_roomy
from ..problem import Problem
from ..reading.fates import FOR_THE_OWNER, FateFights, Target, fight
from ..reading.fight import Fight
from ..reading.kernel import Effort

Stones = tuple[int, ...]
UNSETTLED = ("unsettled", "ko")  # the verdicts that hang on a move

# A group's share is its mean ownership, from -1 to 1 for its owner.
PLAIN = 0.95  # beyond this, either way, it needs no reading
_GIVEN_UP = -0.55  # below this a few stones die, even if they could be saved at some price
_KEPT = 0.85  # above this they live, even if they could be captured, as inside a seki
_FEW = 4  # stones; the evaluator can miss the vital point of more
# A reading's weight is 1 if it is sure, plus what the evaluator makes of its move.
_BEFORE, _AFTER = 0.3, 0.6  # the weights of the group's share before that move, and after it
_AGREED = 1.5  # from this weight on, a brief reading is enough
BRIEF = Effort(16, 64, 0.1, 0.6)


class Fates:
    """Of the groups of one position. Each is judged when it is asked for, and no order matters."""

    def __init__(
        self, position: Position, groups: Iterable[Stones], budget: int, evaluator: Evaluator | None
    ) -> None:
        """`groups` may be lazy. Without an evaluator, the reader does everything."""
        self.position, self.budget, self._groups = position, budget, groups
        self._evaluator = evaluator if is_roomy(position.grid) else None
        self._fights: dict[Stones, GroupFights] = {}

    @cached_property
    def groups(self) -> list[Stones]:
        return list(self._groups)

    def __getitem__(self, group: Stones) -> GroupFights:
        if group not in self._fights:
            self._fights[group] = GroupFights(self, group)
        return self._fights[group]

    def share(self, group: Stones, position: Position, to_play: int) -> float:
        if not self._evaluator:
            return 0
        owned = self._evaluator(position, to_play).ownership
        return SIGN[self.position.cells[group[0]]] * float(owned.take(group).mean())

    def rivals(self, group: Stones) -> list[GroupFights]:
        """Return the opposing groups that touch this one."""
        grid, cells, _ = self.position
        near = {p for stone in group for p in grid.neighbours[stone] if cells[p] != cells[stone]}
        return [self[other] for other in self.groups if not near.isdisjoint(other)]


class GroupFights(FateFights):
    """A group's fight with each side first."""

    def __init__(self, fates: Fates, group: Stones) -> None:
        own = fates.position.cells[group[0]]
        super().__init__(Target(Problem(fates.position, own, group), True), fates.budget)
        self._fates, self._group, self._attacker = fates, group, opponent(own)
        self._share = {c: fates.share(group, fates.position, c) for c in (own, self._attacker)}
        self.outlook = sum(self._share.values()), len(group), own  # the lower, the worse it is
        self._readings: dict[int, tuple[Fight, float]] = {}

    def verdict(self) -> str:
        return self.named({self.verdict_with(self._attacker), self.verdict_with(self._owner)})

    @property
    def is_dead(self) -> bool:
        """It takes less reading than the whole verdict."""
        return self._tried(self._owner) == "dies" == self.verdict_with(self._owner)

    def __getitem__(self, to_play: int) -> Fight:
        """Return the verdict with the line of the deepest reading that bears it out, if any."""
        verdict, (found, _) = self.verdict_with(to_play), self._reading(to_play)
        if not found.firm:
            deep = super().__getitem__(to_play)
            found = deep if deep.verdict == verdict else found
        if found.verdict == verdict:
            return found
        other, _ = self._reading(opponent(to_play))
        line = [None, *other.line] if other.verdict == verdict and other.line else []
        return other._replace(verdict=verdict, line=line, firm=False, nodes=found.nodes)

    def quick_move(self, to_play: int) -> int | None:
        """Return the move on which the verdict rests. A map has no time to seek a better one."""
        found, _ = self._reading(to_play)
        works = self._failure(to_play) != found.verdict == self.verdict_with(to_play)
        return found.line[0] if works and found.line else None

    def is_needless(self, to_play: int) -> bool:
        other = opponent(to_play)
        if self.verdict_with(to_play) != self.verdict_with(other):
            return False
        is_agreed = abs(self._share[other]) > PLAIN or self._reading(other)[1] >= _AGREED
        return is_agreed or super().is_needless(to_play)

    def _failure(self, to_play: int) -> str:
        return "dies" if to_play == self._owner else "lives"

    def verdict_with(self, to_play: int) -> str:
        """Two groups that kill each other are not both dead: only the worse placed one is."""
        verdict = self._by_itself(to_play)
        if verdict == "dies" == self._by_itself(self._owner) and self._has_a_dead_rival:
            return "lives" if to_play == self._owner or self._share[to_play] > 0 else "dies"
        return verdict

    @cached_property
    def _has_a_dead_rival(self) -> bool:
        rivals = self._fates.rivals(self._group)
        return any(rival.outlook < self.outlook and rival.is_dead for rival in rivals)

    def _by_itself(self, to_play: int) -> str:
        """To move first is never worse, since a side may pass.

        So the side that seems to lose is tried first, and if it fails it fails either way.
        """
        loser = self._attacker if self.outlook[0] >= 0 else self._owner
        first = self._tried(loser)
        if to_play == loser or first == self._failure(loser):
            return first
        if "unknown" in (first, second := self._tried(to_play)):
            return "unknown"
        return (max if to_play == self._owner else min)(first, second, key=FOR_THE_OWNER.index)

    def _tried(self, to_play: int) -> str:
        low, high = (_GIVEN_UP, _KEPT) if len(self._group) <= _FEW else (-PLAIN, PLAIN)
        if low <= self._share[to_play] <= high:
            return self._reading(to_play)[0].verdict
        return "lives" if self._share[to_play] > 0 else "dies"

    def _reading(self, to_play: int) -> tuple[Fight, float]:
        """Return a reading and its weight. One whose weight is below 0 is overruled."""
        if to_play not in self._readings:
            found = fight(self.target, to_play, self._budget, BRIEF)
            weight = self._weight(found, to_play)
            if weight < _AGREED and len(self._group) > 1:  # a lone stone is not worth more
                found = super().__getitem__(to_play)
                weight = self._weight(found, to_play)
            if weight < 0:
                verdict = "dies" if self._favours(found, to_play) > 0 else "lives"
                found = found._replace(verdict=verdict, line=found.line[:1])
            self._readings[to_play] = found, weight
        return self._readings[to_play]

    def _weight(self, found: Fight, to_play: int) -> float:
        if found.firm or found.verdict == "unknown":
            return _AGREED
        after, _ = self._fates.position.play(to_play, next(iter(found.line), None))
        share = self._fates.share(self._group, after, opponent(to_play))
        opinion = _BEFORE * self._share[to_play] + _AFTER * share
        return 1 - 2 * found.doubt + self._favours(found, to_play) * opinion

    def _favours(self, found: Fight, to_play: int) -> int:
        """Return 1 if the verdict favours the owner, and else -1. A ko favours the side to play."""
        is_his = to_play == self._owner if found.verdict == "ko" else found.verdict == "lives"
        return 1 if is_his else -1
