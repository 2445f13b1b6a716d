"""What the close-up network is told: the part of the board around a better move.

The large network must guess which move the one played is held against. This one is shown it.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ....base.colours import opponent
from ....board.chains import chains_at, liberties
from ....board.position import Position
from .planes import Array, as_bytes
from .survey import Look, Survey

LINES = 11  # of a close-up, on a board that has so many


class Branches(NamedTuple):
    """The mover's ownership by the estimate without search, after a move or two."""

    better: Array
    followed_up: Array  # the better move, if the mover could then play again
    played: Array
    taken: Array  # the move played, and the opponent at the better point
    answered: Array  # the move played, and the opponent's likeliest answer


class CloseUp(NamedTuple):
    look: Look
    better: int
    reply: int  # the opponent's likeliest answer to the move played
    positions: tuple[Position, Position]  # after the better move, and after the one played
    branches: Branches
    points: Array  # [rows, cols]: those that it shows
    inputs: Array  # [rows, cols, bytes]


def close_up(survey: Survey, look: Look, better: int) -> CloseUp:
    view, turn = survey.view, survey.view.turns[look.row]
    enemy, played = opponent(turn.colour), turn.next_position
    improved = turn.position.play(turn.colour, better)[0]
    reply = int((look.output.reply * (view.boards[look.row + 1] == 0)).argmax())
    sign = view.course.movers[look.row]
    branches = Branches(
        -survey.ownership(improved, enemy),
        survey.ownership(improved.without_ko(), turn.colour),
        survey.owners[look.row + 1] * sign,
        *(survey.ownership(played.play(enemy, at)[0], turn.colour) for at in (better, reply)),
    )
    window, points = view.window(better, LINES)
    tables = [
        *_of_the_boards((turn.position, improved, played), int(sign), better, points),
        *_of_the_estimates(look, better, branches, view.boards[look.row] != 0),
    ]
    added = np.empty((len(played.cells), len(tables)))
    for number, table in enumerate(tables):
        added[:, number] = table
    inputs = np.concatenate([look.inputs[window], as_bytes(added[points])], -1)
    return CloseUp(look, better, reply, (improved, played), branches, points, inputs)


def _of_the_boards(
    positions: tuple[Position, ...], sign: int, better: int, shown: Array
) -> Iterator[Array]:
    """They are the positions before the move, after the better one, and after the one played."""
    grid = positions[0].grid
    boards = sign * np.array([np.frombuffer(position.cells, np.int8) for position in positions])
    rows, cols = np.divmod(np.arange(len(grid.points)), grid.cols)
    away = np.abs(rows - rows[better]) + np.abs(cols - cols[better])
    yield from (1.9 * (away == 0), 1 / np.maximum(away, 1))
    for board, (_, cells, _) in zip(boards[1:], positions[1:], strict=True):
        free = [1] * len(cells)
        for chain in chains_at(cells, grid, shown[board[shown] != 0].tolist()):
            count = max(len(liberties(cells, grid, chain)), 1)
            for stone in chain:
                free[stone] = count
        yield (boards[0] != 0) & (board == 0)
        yield from 1.9 * (board == [[1], [-1]]) / free


def _of_the_estimates(
    look: Look, better: int, branches: Branches, stones: Array
) -> Iterator[Array]:
    output, rise = look.output, branches.better - branches.played
    yield from (output.ownership, 2 * output.change, 2 * output.change * stones)
    yield from (np.sqrt(output.policy), np.sqrt(output.reply), output.good)
    yield from (2 * rise, 2 * rise * stones, branches.followed_up - branches.better)
    yield from (branches.better - branches.taken, branches.better - branches.answered)
    yield from (each[better] - 0.5 for each in (output.good, output.costly, output.fatal))
    yield from (np.arcsinh(x / 5) / 2 for x in (output.loss[better], output.lost, rise.sum()))
