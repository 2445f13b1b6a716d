"""Questions as JSON objects, for the line server and the viewer. See docs/protocols.md."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

from ..base.colours import EMPTY, TITLE, parse_colour
from ..base.errors import GoConnectError, one_of, quoted, whole_number
from ..base.points import MAX_SIDE, MIN_SIDE, Geometry, geometry
from ..board.board import Board, board_of
from ..board.position import Position
from ..board.rules import execute
from ..questions.answer import Answer
from ..questions.connect import connect
from ..questions.groups import Groups, groups
from ..questions.overview import connect_all
from ..questions.read import read_stones
from ..questions.where import where

_QUESTIONS: dict[str, tuple[Callable[..., Answer | Groups], dict[str, Any], set[str]]] = {
    # the function, the arguments that it needs with their defaults, and its other arguments
    "where": (where, {}, {"stones", "k", "add", "colour", "engine", "budget"}),
    "connect": (connect, {"stones": ()}, {"colour", "engine", "captures", "budget"}),
    "connect_all": (connect_all, {"colour": "black"}, {"engine", "budget"}),
    "groups": (groups, {}, {"budget"}),
    "read": (read_stones, {"stones": (), "to_play": None}, {"colour", "budget"}),
}
_POSITION = {"id", "question", "boardXSize", "boardYSize", "initialStones", "moves", "ko"}
_OF_KATAGO = {"rules", "komi", "initialPlayer", "maxVisits", "includeOwnership", "includePolicy"}


def answer(request: object) -> dict[str, Any]:
    """Return the answer's `to_dict()`. Raises GoConnectError, with the field at fault."""
    if not isinstance(request, dict):
        raise GoConnectError("a request is a JSON object")
    ask, needed, others = _QUESTIONS[one_of(request.get("question"), "question", tuple(_QUESTIONS))]
    given = {k: v for k, v in request.items() if k not in _POSITION and k not in _OF_KATAGO}
    for field in given:
        if field not in needed and field not in others:
            raise GoConnectError(f"{request['question']} takes no field {quoted(field)}", field)
    given = {field: value for field, value in given.items() if value is not None}
    if not isinstance(given.get("captures", False), bool):
        raise GoConnectError("captures must be true or false", "captures")
    if not isinstance(given.get("stones", ""), (str, list)):
        raise GoConnectError("stones must be a list of points", "stones")
    return ask(_board(request), **needed | given).to_dict()


def failure(error: GoConnectError) -> dict[str, Any]:
    return {"error": str(error), "field": error.field}


def _board(request: dict[str, Any]) -> Board:
    cols = whole_number(request.get("boardXSize", 19), "boardXSize", MIN_SIDE, MAX_SIDE)
    grid = geometry(
        cols, whole_number(request.get("boardYSize", cols), "boardYSize", MIN_SIDE, MAX_SIDE)
    )
    cells = bytearray(len(grid.points))
    for colour, point in _plays(request, "initialStones", grid):
        if point is None or cells[point] != EMPTY:
            raise GoConnectError("each initial stone needs a point of its own", "initialStones")
        cells[point] = colour
    ko = None if request.get("ko") is None else grid.index(request["ko"], "ko")
    if ko is not None and cells[ko] != EMPTY:
        raise GoConnectError("the ko point holds a stone", "ko")
    for number, (colour, point) in enumerate(_plays(request, "moves", grid), 1):
        ko, fault = (None, None) if point is None else execute(cells, grid, ko, colour, point)
        if fault and point is not None:
            raise GoConnectError(
                f"move {number}: {TITLE[colour]} {grid.points[point]} {fault}", "moves"
            )
    return board_of(Position(grid, bytes(cells), ko))


def _plays(request: dict[str, Any], field: str, grid: Geometry) -> Iterator[tuple[int, int | None]]:
    plays = request.get(field, [])
    if not isinstance(plays, list) or not all(isinstance(p, list) and len(p) == 2 for p in plays):
        raise GoConnectError(f'{field} must be a list of pairs such as ["B", "D4"]', field)
    for colour, point in plays:
        passes = isinstance(point, str) and point.lower() == "pass"
        yield parse_colour(colour, field), None if passes else grid.index(point, field)
