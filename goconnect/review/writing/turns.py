"""The plain facts of a move, in words and as JSON."""

from __future__ import annotations

from typing import Any

from ...base.colours import NAME, TITLE, opponent
from ...base.points import UNREACHABLE
from ...base.words import count, listing
from ..facts.totals import Total
from ..facts.turns import Turn


def distance(moves: int | None) -> str:
    return "no way" if moves is None or moves == UNREACHABLE else count(moves, "move")


def or_none(moves: int) -> int | None:
    return None if moves == UNREACHABLE else moves


def account(turn: Turn, totals: dict[int, Total]) -> str:
    """Return the comment of a move in a review of every move."""
    grid, deeds = turn.position.grid, []
    if joined := turn.joined():
        deeds.append(f"joins {listing(grid.at(joined))}")
    if captured := turn.captured():
        deeds.append(f"captures {listing(grid.at(captured))}")
    if separated := list(turn.separated()):
        a, b, before, after = min(separated, key=lambda pair: (pair[2], -pair[3]))
        pair = f"{TITLE[opponent(turn.colour)]} {listing(grid.at((a, b)))}"
        change = f"{distance(before)} to connect before, {distance(after)} now"
        deeds.append(f"pushes {pair} apart ({change})")
    point = "passes" if turn.point is None else grid.points[turn.point]
    counts = (
        f"{TITLE[colour]}: {count(total.chains, 'chain')} in {count(total.parts, 'part')}, "
        f"{'' if total.exact else 'at most '}{count(total.moves, 'move')} to connect."
        for colour, total in totals.items()
    )
    return "\n".join([f"{TITLE[turn.colour]} {point} {listing(deeds)}".strip() + ".", *counts])


def turn_dict(turn: Turn, totals: dict[int, Total]) -> dict[str, Any]:
    names = turn.position.grid.names
    return {
        "move": turn.number,
        "colour": NAME[turn.colour],
        "point": None if turn.point is None else names([turn.point])[0],
        "joined": names(turn.joined()),
        "captured": names(turn.captured()),
        "separated": [
            {"stones": names([a, b]), "before": before, "after": or_none(after)}
            for a, b, before, after in turn.separated()
        ],
        **{NAME[colour]: total._asdict() for colour, total in totals.items()},
    }
