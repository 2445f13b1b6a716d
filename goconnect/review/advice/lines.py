"""Rule 2: a line is the evaluator's principal variation, cut where it leaves the fight."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ...base.colours import opponent
from ...base.points import Geometry
from ...solvers.evaluation.evaluator import Evaluator
from ...solvers.evaluation.outcomes import Play
from ..facts.params import PARAMS

Line = list[Play]


def line_from(first: Play, evaluator: Evaluator, stones: Sequence[int], *, answered: bool) -> Line:
    """Return the line that starts with a move. It ends once most of the stones are captured.

    If `answered`, it has the opponent's next move wherever that is, and the fight starts there.
    """
    line, grid = [first], first.position.grid
    owner = first.position.cells[stones[0]] if stones else None
    while len(line) < PARAMS.longest_line + answered:
        position, colour = line[-1].made()[0], opponent(line[-1].colour)
        if 2 * sum(position.cells[stone] == owner for stone in stones) < len(stones):
            break
        point = evaluator(position, colour).best
        fight = [*stones, *(play.point for play in line[answered:])]
        if point is None or not ((answered and len(line) == 1) or is_near(grid, point, fight)):
            break
        line.append(Play(position, colour, point))
    return line


def is_near(grid: Geometry, point: int | None, fight: Iterable[int | None]) -> bool:
    places = (place for place in fight if place is not None)
    return point is not None and any(grid.lines(point, p) <= PARAMS.fight_lines for p in places)
