"""The game of a GTP session: where it started, and each position since."""

from __future__ import annotations

from typing import NamedTuple

from ...base.colours import EMPTY
from ...board.position import Position
from ...render.diagram import Move


class State(NamedTuple):
    position: Position
    move: Move | None = None  # that led to it; None at the start, and after an unknown change


History = list[State]


def after(history: History, move: Move) -> State:
    """Return the state after the move, which is played even if it is illegal."""
    return State(history[-1].position.play(*move)[0], move)


def look_alike(one: Position, other: Position) -> bool:
    """A drawing shows no ko."""
    return (one.grid, one.cells) == (other.grid, other.cells)


def is_empty(position: Position) -> bool:
    return position.cells.count(EMPTY) == len(position.cells)


def since_setup(history: History) -> History:
    """Return the end of the history that moves alone have made."""
    return history[max(i for i, state in enumerate(history) if state.move is None) :]


def leading_to(history: History, seen: Position) -> History:
    """Return the history once the board has changed to this, by a move or an undo if one fits."""
    now = history[-1].position
    if look_alike(now, seen):
        return history
    if len(history) > 1 and look_alike(history[-2].position, seen):
        return history[:-1]
    if now.grid != seen.grid:
        return [State(seen)]
    new = [(cell, point) for point, cell in enumerate(seen.cells) if cell and not now.cells[point]]
    if len(new) == 1 and look_alike((state := after(history, new[0])).position, seen):
        return [*history, state]
    return [*history, State(seen)]
