"""The one interface to both back ends."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from ...base.points import Geometry
from ...board.position import Position

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    Table = NDArray[np.float32]  # a value for each point

# The network was fitted on 7 to 19 lines. docs/performance.md measures it on other boards.
_FEWEST_LINES, _MOST_POINTS = 7, 21 * 21

Query = tuple[Position, int]  # with the side to play


class Evaluation(NamedTuple):
    policy: Table  # each point's chance of being the best move, and last the pass's
    lead: float  # Black's, by territory and future prisoners; komi and past prisoners are left out
    ownership: Table  # from -1 for White to 1 for Black

    def likeliest(self, count: int) -> list[int | None]:
        """Return up to so many legal moves, the likeliest first. None is the pass."""
        order = (-self.policy).argsort(kind="stable")[:count].tolist()
        return [None if p == len(self.ownership) else p for p in order if self.policy[p] > 0]

    @property
    def best(self) -> int | None:
        point = int(self.policy.argmax())
        return None if point == len(self.ownership) else point


BackEnd = Callable[[Sequence[Query]], Iterable[Evaluation]]


class Evaluator:
    """It keeps each answer by its position, so use one for a game or a question and drop it."""

    def __init__(self, back_end: BackEnd) -> None:
        self._back_end, self._known = back_end, dict[Query, Evaluation]()

    def __call__(self, position: Position, to_play: int) -> Evaluation:
        return self.many([(position, to_play)])[0]

    def many(self, queries: Iterable[Query]) -> list[Evaluation]:
        """Return an evaluation for each query. KataGo is faster when it gets many at once."""
        keys = [(position._replace(ko=position.ban(side)), side) for position, side in queries]
        if new := [key for key in dict.fromkeys(keys) if key not in self._known]:
            self._known.update(zip(new, self._back_end(new), strict=True))
        return [self._known[key] for key in keys]


def is_roomy(grid: Geometry) -> bool:
    """Return whether the board is large enough for the network's ownership to be trusted."""
    return min(grid.cols, grid.rows) >= _FEWEST_LINES


def has_lead(grid: Geometry) -> bool:
    """Return whether the network's lead can be trusted on this board."""
    return is_roomy(grid) and len(grid.points) <= _MOST_POINTS
