"""Following named stones through a game."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from ..base.colours import BLACK, EMPTY, NAME, TITLE, opponent
from ..base.errors import GoConnectError
from ..base.words import count, listing
from ..board.board import board_of
from ..board.position import Position
from ..questions.connect import connect, line_notes
from ..questions.where import where
from ..render.diagram import Diagram
from ..render.drawn import diagram_of
from ..solvers.static.choice import DEFAULT_BUDGET

_WORK = 5_000_000_000  # for one game, shared evenly among its positions


class Sighting(NamedTuple):
    """A move at which the tracked stones' cost changed, or at which one of them was lost."""

    move: int
    moves: int | None
    captured: list[int]
    diagram: Diagram

    def to_dict(self) -> dict[str, Any]:
        names = self.diagram.grid.names
        return {
            "move": self.move,
            "moves": self.moves,
            "region": names(self.diagram.region),
            "captured": names(self.captured),
            "comment": self.diagram.headline,
        }


def follow(positions: Sequence[Position], named: Sequence[int]) -> Iterator[Sighting]:
    """Yield the changes; `positions[n]` is the position after n moves. A capture ends them."""
    start, own = _start(positions, named)
    grid, last = positions[0].grid, None
    stones, budget = grid.at(named), min(_WORK // len(positions), DEFAULT_BUDGET)
    for move, position in enumerate(positions[start:], start):
        earlier = positions[max(move - 1, start)].cells
        captured = [p for p in named if earlier[p] == own and position.cells[p] != own]
        if lost := captured or [p for p in named if position.cells[p] == opponent(own)]:
            fate = "captured" if captured else f"taken by {TITLE[opponent(own)]}"
            verb = "is" if len(lost) == 1 else "are"
            text = f"Tracking ends: {TITLE[own]} {listing(grid.at(lost))} {verb} {fate}."
            yield Sighting(move, None, captured, Diagram(grid, position.cells, text))
            return
        connection = connect(board_of(position), stones, colour=NAME[own], budget=budget)
        if move > start and connection.moves == last:
            continue
        text = f"Tracking: {connection.summary}"
        if move > start:
            text += f" Before: {'no way' if last is None else count(last, 'move')}."
        diagram = diagram_of(connection)._replace(headline=text, notes=line_notes(connection))
        if connection.moves:
            region = where(board_of(position), stones, add=1, colour=NAME[own], budget=budget)
            note = f"A stone on {listing(region, 'or', 12)} leaves {count(region.k, 'move')}."
            diagram = diagram._replace(
                region=dict.fromkeys(grid.indices(region.points)), notes=[note, *diagram.notes]
            )
        last = connection.moves
        yield Sighting(move, last, [], diagram)


def _start(positions: Sequence[Position], named: Sequence[int]) -> tuple[int, int]:
    """Return the first move at which all the stones stand, or else any, and their colour."""
    seen = [{position.cells[point] for point in named} for position in positions]
    for move, colours in enumerate(seen):
        if len(colours) == 1 and EMPTY not in colours:
            return move, min(colours)
    if len(set().union(*seen) - {EMPTY}) > 1:
        stones = listing(positions[0].grid.at(named))
        raise GoConnectError(f"cannot track {stones}: they are never stones of one colour", "track")
    return next(
        ((move, max(colours)) for move, colours in enumerate(seen) if max(colours)), (0, BLACK)
    )
