"""Parts of sentences that the stories of links and of fates share."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ....base.colours import TITLE
from ...facts.turns import Turn
from .sentences import Instead, Stones

_ELSEWHERE = 2  # lines from a fight's centre beyond which a move has nothing to do with it


def stones_named(turn: Turn, stones: Sequence[int], *, cutting: bool = False) -> str:
    """Return such words as "Black's 3 stones at D4", of stones that stand before the move."""
    grid, cells, _ = turn.position
    whose, first = TITLE[cells[stones[0]]], grid.points[stones[0]]
    if len(stones) == 1:
        return Stones.ONE(whose, cutting, first)
    return Stones.MANY(whose, len(stones), cutting, first)


def move_played(turn: Turn, if_near: str, centre: Iterable[int], rim: Iterable[int] = ()) -> str:
    """Return the end of a sentence. A move is near if it is close to `centre` or beside `rim`."""
    mover, point, lines = TITLE[turn.colour], turn.point, turn.position.grid.lines
    if point is None:
        return Instead.PASSED(mover)
    is_near = any(lines(point, place) <= _ELSEWHERE for place in centre) or any(
        lines(point, place) <= 1 for place in rim
    )
    return if_near if is_near else Instead.ELSEWHERE(mover)
