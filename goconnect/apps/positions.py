"""The positions that a JSON request describes, in the fields of KataGo's queries."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from ..base.colours import BLACK, EMPTY, NAME, TITLE, parse_colour
from ..base.errors import GoConnectError, quoted, whole_number
from ..base.points import MAX_SIDE, MIN_SIDE, Geometry, geometry
from ..board.handicap import is_handicap, to_play
from ..board.position import Position
from ..board.terms import prisoners_along
from ..render.diagram import Move
from ..sgf.conditions import Rules, rules_named, terms_under

Json = dict[str, Any]

FIELDS = ("boardXSize", "boardYSize", "initialStones", "moves", "ko", "rules", "analyzeTurns")

_PAIR = re.compile(r"\(\s*([0-9]{1,9})\s*,\s*([0-9]{1,9})\s*\)")


def positions_in(request: Json) -> dict[int, Position]:
    """Return the position at each of the "analyzeTurns", or else at the last turn."""
    position = _start(request)
    moves, suicide = list(_plays(request, "moves", position.grid)), _allows_suicide(request)
    found = dict.fromkeys(_turns(request, len(moves)), position)
    for number, (colour, point) in enumerate(moves, 1):
        after, fault = position.play(colour, point)
        # As in KataGo, a lone stone's suicide is illegal under any rules.
        allowed = suicide and fault == "is suicide" and after.cells != position.cells
        if fault and not allowed and point is not None:
            move = f"{TITLE[colour]} {position.grid.points[point]}"
            raise GoConnectError(f"move {number}: {move} {fault}", "moves")
        position = after
        if number in found:
            found[number] = position
    return found


def last_position(request: Json) -> Position:
    return positions_in(request | {"analyzeTurns": None}).popitem()[1]


def terms_in(request: Json) -> list[Json]:
    """Return the arguments of `estimate` and `score` at each turn."""
    moves = list(_plays(request, "moves", _start(request).grid))
    seen = positions_in(request | {"analyzeTurns": list(range(len(moves) + 1))})
    terms = terms_under(
        _rules(request), len(seen[0].stones(BLACK)) * is_handicap(seen[0])
    )._asdict()
    terms |= {"komi": request["komi"]} if request.get("komi") is not None else {}
    last = to_play(seen[len(moves)], moves[-1] if moves else None)
    if not moves and request.get("initialPlayer") is not None:
        last = parse_colour(request["initialPlayer"], "initialPlayer")
    sides = [*(colour for colour, _ in moves), last]
    taken = prisoners_along((seen[n], *move) for n, move in enumerate(moves))
    return [terms | {"prisoners": p, "to_play": NAME[c]} for p, c in zip(taken, sides, strict=True)]


def _rules(request: Json) -> Rules | None:
    """KataGo takes a name, or an object that spells the rules out."""
    if (rules := request.get("rules")) is None:
        return None
    name = rules.get("scoring", "area") if isinstance(rules, dict) else rules
    if not (isinstance(name, str) and (named := rules_named(name))):
        raise GoConnectError(f"{quoted(rules)} are no rules that goconnect knows", "rules")
    return named


def point_in(name: object, grid: Geometry, field: str) -> int | None:
    """Return the point of a move, or None for a pass."""
    return None if isinstance(name, str) and name.lower() == "pass" else _point(name, grid, field)


def with_names(points: Any, grid: Geometry, field: str) -> Any:
    """Return the points with a name for each "(x,y)", which counts from 0 at the top left."""

    def name(found: re.Match[str]) -> str:
        col, down = int(found[1]), int(found[2])
        if col >= grid.cols or down >= grid.rows:
            raise GoConnectError(f"({col},{down}) is off the {grid.cols}x{grid.rows} board", field)
        return str(grid.points[(grid.rows - 1 - down) * grid.cols + col])

    def named(point: object) -> object:
        return _PAIR.sub(name, point) if isinstance(point, str) else point

    return list(map(named, points)) if isinstance(points, list) else named(points)


def _start(request: Json) -> Position:
    cols = whole_number(request.get("boardXSize", 19), "boardXSize", MIN_SIDE, MAX_SIDE)
    rows = whole_number(request.get("boardYSize", cols), "boardYSize", MIN_SIDE, MAX_SIDE)
    grid, cells = geometry(cols, rows), bytearray(cols * rows)
    for colour, point in _plays(request, "initialStones", grid):
        if point is None or cells[point] != EMPTY:
            raise GoConnectError("each initial stone needs a point of its own", "initialStones")
        cells[point] = colour
    ko = None if request.get("ko") is None else _point(request["ko"], grid, "ko")
    if ko is not None and cells[ko] != EMPTY:
        raise GoConnectError("the ko point holds a stone", "ko")
    return Position(grid, bytes(cells), ko)


def _turns(request: Json, moves: int) -> list[int]:
    turns = request.get("analyzeTurns")
    if turns is None:
        return [moves]
    if not isinstance(turns, list) or not turns:
        raise GoConnectError("analyzeTurns must be a list of one or more turns", "analyzeTurns")
    return [whole_number(turn, "analyzeTurns", 0, moves) for turn in turns]


def _allows_suicide(request: Json) -> bool:
    rules = request.get("rules")
    if isinstance(rules, dict):
        return rules.get("suicide") in (True, "true")
    named = rules_named(rules) if isinstance(rules, str) else None
    return bool(named and named.suicide)


def _point(point: object, grid: Geometry, field: str) -> int:
    return grid.index(with_names(point, grid, field), field)


def _plays(request: Json, field: str, grid: Geometry) -> Iterator[Move]:
    plays = request.get(field, [])
    if not isinstance(plays, list) or not all(isinstance(p, list) and len(p) == 2 for p in plays):
        raise GoConnectError(f'{field} must be a list of pairs such as ["B", "D4"]', field)
    for colour, point in plays:
        yield parse_colour(colour, field), point_in(point, grid, field)
