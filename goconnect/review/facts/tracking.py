"""Following named stones through a game."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...base.colours import BLACK, EMPTY, NAME, opponent
from ...base.errors import GoConnectError
from ...base.words import listing
from ...board.board import board_of
from ...board.position import Position
from ...questions.connect import Connection, connect
from ...questions.region import Region
from ...questions.where import where
from ...solvers.static.choice import DEFAULT_BUDGET

_WORK = 5_000_000_000  # for one game, shared evenly among its positions


class Sighting(NamedTuple):
    """A move at which the tracked stones' cost changed, or at which one of them was lost."""

    move: int
    position: Position
    colour: int
    connection: Connection | None = None  # None once a stone is lost
    region: Region | None = None  # where one more stone helps most, if one is needed
    lost: Sequence[int] = ()
    captured: bool = False  # or else the opponent has played on their points


def follow(positions: Sequence[Position], named: Sequence[int]) -> Iterator[Sighting]:
    """Yield the changes; `positions[n]` is the position after n moves. A capture ends them."""
    start, own = _start(positions, named)
    stones, last = positions[0].grid.at(named), None
    budget = min(_WORK // len(positions), DEFAULT_BUDGET)
    for move, position in enumerate(positions[start:], start):
        earlier, board = positions[max(move - 1, start)].cells, board_of(position)
        captured = [p for p in named if earlier[p] == own and position.cells[p] != own]
        if lost := captured or [p for p in named if position.cells[p] == opponent(own)]:
            yield Sighting(move, position, own, lost=lost, captured=bool(captured))
            return
        connection = connect(board, stones, colour=NAME[own], budget=budget)
        if move == start or connection.moves != last:
            last = connection.moves
            region = where(board, stones, add=1, colour=NAME[own], budget=budget) if last else None
            yield Sighting(move, position, own, connection, region)


def _start(positions: Sequence[Position], named: Sequence[int]) -> tuple[int, int]:
    """Return the move at which tracking starts, and the stones' colour.

    It is the first at which all the stones are on the board or, if they never are, any of them.
    """
    seen = [{position.cells[point] for point in named} for position in positions]
    for move, colours in enumerate(seen):
        if len(colours) == 1 and EMPTY not in colours:
            return move, min(colours)
    if len(set().union(*seen) - {EMPTY}) > 1:
        stones = listing(positions[0].grid.at(named))
        raise GoConnectError(f"cannot track {stones}: they are never stones of one colour", "track")
    for move, colours in enumerate(seen):
        if colours != {EMPTY}:
            return move, max(colours)
    return 0, BLACK
