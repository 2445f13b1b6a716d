"""The reviews and maps that the page asks for. Requests come on several threads."""

from __future__ import annotations

import threading

from ...base import store
from ...base.colours import LETTER, opponent, parse_colour
from ...base.errors import GoConnectError
from ...board.board import board_of
from ...board.position import Position
from ...questions.maps.groups import groups
from ...render.drawn import diagram_of
from ...review.facts.options import Options, options_for
from ...review.pipeline import findings_with, study
from ...review.stored import key_of, recalled
from ...review.writing.findings import Findings
from ...sgf.record import Record
from ...solvers.evaluation.katago.engine import KataGo
from ...study.bouts import Task, bout_for
from ..positions import Json, last_position, point_in, positions_in
from .games import position_dict


class Studies:
    def __init__(self, katago: KataGo | None) -> None:
        self.katago, self._reviewing = katago, threading.Lock()
        self._wanted: dict[str, Record] = {}

    def stored(self, line: Record, variation: tuple[int, ...] = ()) -> Findings | None:
        return _stored(line, self._options(line, variation))

    def findings(
        self, line: Record, variation: tuple[int, ...] = (), page: str | None = None
    ) -> Findings:
        """A review is not begun if its page has asked for another game while it waited."""
        if page:
            self._wanted[page] = line
        with self._reviewing:
            if page and self._wanted[page] is not line:
                raise GoConnectError("the page has left this game")
            options = self._options(line, variation)
            if not (found := _stored(line, options)):
                found = study(line, options, self.katago)
                store.keep(key_of(line, options), found.judgement)
            return found

    def _options(self, line: Record, variation: tuple[int, ...]) -> Options:
        command = self.katago.command if self.katago else None
        return options_for(line, (), False, command, None, variation)


def _stored(line: Record, options: Options) -> Findings | None:
    judgement = recalled(key_of(line, options))
    return judgement and findings_with(judgement, line, options)


def map_of(request: Json) -> Json:
    """Return the groups, the links to draw, and the "fights" that either side can win."""
    position = last_position(request)
    diagram = diagram_of(found := groups(board_of(position), fates=True))
    assert diagram.fates
    names, kills = position.grid.names, diagram.fates.kills
    fates: Json = {key: names(points) for key, points in diagram.fates._asdict().items()}
    fates["kills"] = dict(zip(names(kills), kills.values(), strict=True))
    drawn = [{"stones": names((a, b)), "holds": holds} for a, b, holds in diagram.links]
    cuts = {
        str(position.grid.points[point]): [LETTER[colour] for colour in colours]
        for point, colours in diagram.cut_points().items()
    }
    answer, shown = found.to_dict(), [each["stones"] for each in drawn if not each["holds"]]
    fights = [x for x in answer["links"] if x["stones"] in shown and _is_a_fight(x, position)]
    return answer | {"ties": drawn, "cuts": cuts, "fates": fates, "fights": fights}


def _is_a_fight(link: Json, position: Position) -> bool:
    """A map reads briefly, so the reading that a fight uses must confirm it."""
    owner, stones = parse_colour(link["colour"]), position.grid.indices(link["stones"])
    bout = bout_for(Task("link", stones, owner, owner))
    sides = owner, opponent(owner)
    return link["verdict"] == "unsettled" and all(
        bout.winner(position, side) != opponent(side) for side in sides
    )


def line_of(request: Json) -> Json:
    """Return the position after each of the request's moves."""
    try:
        grid, moves = last_position(request).grid, request.get("moves", [])
    except GoConnectError as error:  # a click is no numbered move
        raise GoConnectError(str(error).removeprefix("move 1: "), error.field) from None
    after = positions_in(request | {"analyzeTurns": list(range(len(moves) + 1))})
    return {
        "positions": [
            position_dict(after[turn], (parse_colour(colour), point_in(name, grid, "moves")))
            for turn, (colour, name) in enumerate(moves, 1)
        ]
    }
