"""A game as KataGo's queries give it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import cycle

from ....base.colours import BLACK, LETTER, WHITE, opponent
from ....base.points import Geometry
from ....board.position import Position
from ....sgf.conditions import assumed_komi, rules_of
from ....sgf.record import Record
from ...facts.turns import Turn
from .process import Json


def conditions_of(record: Record) -> Json:
    """Return the rules, komi and size for the game's queries. The defaults are Japanese."""
    rules, komi = rules_of(record), assumed_komi(record)
    size = {"boardXSize": record.grid.cols, "boardYSize": record.grid.rows}
    return {"rules": rules.name if rules else "japanese", "komi": komi, **size}


def stretches(turns: Sequence[Turn]) -> Iterator[list[Turn]]:
    """Yield the runs of legal moves of alternate colours. A setup or an illegal move ends one."""
    run: list[Turn] = []
    for turn in turns:
        before = turn.position
        illegal = before.play(turn.colour, turn.point)[1]
        follows = run and run[-1].colour != turn.colour and run[-1].next_position == before
        if run and (illegal or not follows):
            yield run
            run = []
        if not illegal:
            run.append(turn)
    if run:
        yield run


def stones_of(position: Position) -> list[list[str]]:
    names = position.grid.names
    return [[LETTER[c], name] for c in (BLACK, WHITE) for name in names(position.stones(c))]


def query_of(stretch: Sequence[Turn], points: Sequence[int | None]) -> Json:
    """Return the position at the start of the stretch, with these points played in turn."""
    grid, first = stretch[0].position.grid, stretch[0].colour
    return {
        "initialStones": stones_of(stretch[0].position),
        "initialPlayer": LETTER[first],
        "moves": [
            [LETTER[colour], "pass" if point is None else str(grid.points[point])]
            for colour, point in zip(cycle((first, opponent(first))), points)
        ],
        "analyzeTurns": [len(points)],
    }


def from_bottom(values: Sequence[float], grid: Geometry) -> list[float]:
    """Return a table of KataGo's, which starts at the top left, in the order of our points."""
    rows = (values[row * grid.cols :][: grid.cols] for row in reversed(range(grid.rows)))
    return [value for row in rows for value in row]
