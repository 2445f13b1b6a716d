"""The stone by which a comment names all those at stake."""

from __future__ import annotations

from ...board.chains import chains_at
from ...board.position import Position
from ..explanations.explanation import Explanation


def with_a_name(why: Explanation, position: Position) -> Explanation:
    """Put it first. It is the link's end, which is named already; or else of the largest chain."""
    if not why.at_stake:
        return why
    largest = max(chains_at(position.cells, position.grid, why.at_stake), key=len)
    ends = why.link.stones if why.link else ()
    name = next(stone for stone in (*ends, *sorted(largest)) if stone in why.at_stake)
    return why._replace(at_stake=(name, *(stone for stone in why.at_stake if stone != name)))
