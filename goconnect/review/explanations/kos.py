"""A ko that reading expects is played out, so that a player can see it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import accumulate

from ...base.colours import opponent
from ...board.position import Position
from ...render.diagram import Move
from ...solvers.reading.fight import Fight

LONGEST_WAY = 10  # moves up to the capture in the ko


def along(position: Position, line: Sequence[Move]) -> list[Position]:
    """Return the position after each move of the line."""
    return list(accumulate(line, lambda before, move: before.play(*move)[0], initial=position))[1:]


def moves_to_a_ko(position: Position, line: Sequence[Move]) -> int:
    """Return the number of the line's first capture in a ko, or 0 if it has none."""
    return next((n for n, each in enumerate(along(position, line), 1) if each.ko is not None), 0)


def played_out(position: Position, to_play: int, read: Callable[[Position, int], Fight]) -> Fight:
    """Return the reading. If its verdict is "ko", its line ends as that ko is taken.

    A main line may lead past the ko, since it is the best play of only one of two searches. So each
    move is read afresh, and a later verdict overrules the first. If there is neither a ko nor
    another verdict in sight, the result is "unknown".
    """
    line: list[int | None] = []
    while (found := read(position, to_play)).verdict == "ko":
        moves = moves_to_a_ko(position, found.plays(to_play)[: LONGEST_WAY - len(line)])
        if moves and None not in found.line[:moves]:
            return found._replace(line=line + found.line[:moves])
        if len(line) == LONGEST_WAY or not found.line or found.line[0] is None:
            return Fight("unknown", [])
        line.append(found.line[0])
        position, to_play = position.play(to_play, line[-1])[0], opponent(to_play)
    return found._replace(line=line + found.line)
