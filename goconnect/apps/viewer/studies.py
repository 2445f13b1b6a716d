"""The reviews and maps that the page asks for. Requests come on several threads."""

from __future__ import annotations

import threading
from functools import lru_cache

from ...base.colours import LETTER, parse_colour
from ...base.errors import GoConnectError
from ...board.board import board_of
from ...questions.maps.groups import Mapper
from ...render.drawn import diagram_of
from ...review.analysis import Review
from ...review.facts.options import options_for
from ...review.pipeline import study
from ...review.writing.findings import Findings
from ...review.writing.saved import SavedReview
from ...sgf.game import Game, record_of
from ...sgf.record import Record
from ...solvers.evaluation.katago.engine import KataGo
from ..positions import Json, last_position, point_in, positions_in
from .games import position_dict


class Studies:
    def __init__(self, katago: KataGo | None) -> None:
        self._katago, self._mapper = katago, Mapper(fates=True)
        self._reviewing, self._mapping = threading.Lock(), threading.Lock()
        self._remembered = lru_cache(maxsize=4)(self._study)
        self._wanted: dict[str, Game] = {}

    def findings(self, game: Game, fast: bool, page: str | None = None) -> Findings:
        """A review is not begun if its page has asked for another game while it waited."""
        if page:
            self._wanted[page] = game
        with self._reviewing:
            if page and self._wanted[page] is not game:
                raise GoConnectError("the page has left this game")
            return self._remembered(game, fast)

    @property
    def command(self) -> str | None:
        return self._katago.command if self._katago else None

    def of_line(self, line: Record, variation: tuple[int, ...]) -> Findings:
        with self._reviewing:
            options = options_for(line, (), False, self.command, None, variation)
            return study(line, options, self._katago)

    def _study(self, game: Game, fast: bool) -> Findings:
        record, katago = record_of(game), None if fast else self._katago
        command = katago.command if katago else None
        return study(record, options_for(record, (), fast, command, None), katago)

    def map(self, request: Json) -> Json:
        """Return the groups, and the links to draw. Along a game, most readings are kept."""
        position = last_position(request)
        with self._mapping:
            diagram = diagram_of(found := self._mapper.groups(board_of(position)))
        assert diagram.fates
        names, kills = position.grid.names, diagram.fates.kills
        fates: Json = {key: names(points) for key, points in diagram.fates._asdict().items()}
        fates["kills"] = dict(zip(names(kills), kills.values(), strict=True))
        drawn = [{"stones": names((a, b)), "holds": holds} for a, b, holds in diagram.links]
        cuts = {
            str(position.grid.points[point]): [LETTER[colour] for colour in colours]
            for point, colours in diagram.cut_points().items()
        }
        return found.to_dict() | {"ties": drawn, "cuts": cuts, "fates": fates}


def with_moments(game: Game, saved: SavedReview) -> Json:
    """Return a finished review as `Review.to_dict` does. Its key moments are found anew."""
    record = record_of(game)
    options = options_for(record, (), True, None, None)
    return Review(study(record, options)).to_dict() | {
        "advice": saved.mistakes,
        "mistakes": [each for each in saved.mistakes if len(each["stones"]) == 2],
        "lead": saved.lead or None,
        "no_advice": saved.no_advice,
    }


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
