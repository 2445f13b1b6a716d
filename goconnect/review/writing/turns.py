"""The plain facts of a move, in words and as JSON."""

from __future__ import annotations

from typing import Any

from ...base.colours import NAME, TITLE, opponent
from ...base.points import UNREACHABLE
from ...base.words import listing
from ..facts.totals import Total
from ..facts.turns import Turn
from .english import sentences as say


def played(turn: Turn) -> str:
    if turn.point is None:
        return say.Played.PASS(TITLE[turn.colour])
    return say.Played.POINT(TITLE[turn.colour], turn.position.grid.points[turn.point])


def distance(moves: int | None) -> str:
    return say.Distance.NO_WAY() if moves in (None, UNREACHABLE) else say.Distance.MOVES(moves)


def change(before: int, after: int) -> str:
    """The word "moves" is said once."""
    bare = UNREACHABLE not in (before, after)
    now = say.Distance.BARE(after) if bare else distance(after)
    return say.Change.CHANGE(distance(before), now if after else say.Distance.ONE_CHAIN())


def or_none(moves: int) -> int | None:
    return None if moves == UNREACHABLE else moves


def account(turn: Turn, totals: dict[int, Total]) -> str:
    """Return the comment of a move in a review of every move."""
    grid, deeds = turn.position.grid, []
    if joined := turn.joined():
        deeds.append(say.Deed.JOINS(listing(grid.at(joined))))
    if captured := turn.captured():
        deeds.append(say.Deed.CAPTURES(listing(grid.at(captured))))
    if separated := list(turn.separated()):
        a, b, before, after = min(separated, key=lambda pair: (pair[2], -pair[3]))
        enemy = TITLE[opponent(turn.colour)]
        deeds.append(say.Deed.PUSHES(enemy, listing(grid.at((a, b))), change(before, after)))
    counts = (
        say.Total.TOTAL(TITLE[colour], total.chains, total.parts, not total.exact, total.moves)
        for colour, total in totals.items()
    )
    return say.Account.ACCOUNT(played(turn), deeds, *counts)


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
