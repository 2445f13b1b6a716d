"""A link was open. The better move connects or cuts it, and the move played does not."""

from __future__ import annotations

from collections.abc import Container

from ...base.colours import opponent
from ...base.points import Geometry
from ...render.diagram import Move
from ...solvers.maps.links import Link
from ...solvers.reading.kernel import Effort
from ...solvers.reading.links import QUICK, THOROUGH
from .candidates import open_links
from .explanation import LONGEST_LINE, Choice, Explanation
from .readings import Readings
from .wasted import failed_cut_at, needless_connection_at

LEFT_OPEN, MISSED_CUT = "left open", "missed cut"


def explain(choice: Choice, readings: Readings, hanging: Container[int] = ()) -> Explanation | None:
    """With `hanging`, one end of the link must be among those stones, and the other not."""
    turn = choice.turn
    for link in open_links(choice, readings) if hanging or not choice.stake else ():
        if hanging and sum(stone in hanging for stone in link.stones) != 1:
            continue
        lines = _lines(choice, link, readings, QUICK) and _lines(choice, link, readings, THOROUGH)
        own = link.colour == turn.colour
        aim = "connected" if own else "cut"
        # The position before the move is read as well, so that `read` bears the comment out.
        if lines and readings.fight(turn.position, link.stones, turn.colour).verdict == aim:
            wasted = (needless_connection_at if own else failed_cut_at)(turn, readings)
            return Explanation(LEFT_OPEN if own else MISSED_CUT, (), *lines, link, wasted)
    return None


def lies_between(grid: Geometry, point: int, link: Link) -> bool:
    """Return whether a move there cuts the link on the spot, and not by way of a fight nearby."""
    detour = sum(grid.steps(point, stone) for stone in link.stones)
    return detour <= grid.steps(*link.stones) + 2


def _lines(
    choice: Choice, link: Link, readings: Readings, effort: Effort
) -> tuple[list[Move], list[Move]] | None:
    """Return the better line and the refutation, if the mover gets his way only with the former."""
    turn, enemy = choice.turn, opponent(choice.turn.colour)
    own = link.colour == turn.colour
    played = readings.fight(turn.next_position, link.stones, enemy, effort)
    if not played.line or not played.is_won(by_owner=not own):
        return None
    better = readings.fight(choice.improved, link.stones, enemy, effort)
    if not better.is_won(by_owner=own):
        return None
    line = [(turn.colour, choice.better), *better.plays(enemy)]
    return line[:LONGEST_LINE], played.plays(enemy)[:LONGEST_LINE]
