"""Questions as JSON objects, for the line server and the viewer. See docs/protocols.md."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

from ..base.errors import GoConnectError, one_of, quoted
from ..board.board import board_of
from ..questions.connect import connect
from ..questions.estimate import estimate
from ..questions.fate import fate_of_stone
from ..questions.maps.groups import groups
from ..questions.overview import connect_all
from ..questions.read import read_stones
from ..questions.score import score
from ..questions.where import where
from ..render.drawn import Summarised
from .positions import FIELDS, Json, positions_in, terms_in, with_names

_QUESTIONS: dict[str, tuple[Callable[..., Summarised], dict[str, Any], set[str]]] = {
    # the function, the arguments that it needs with their defaults, and its other arguments
    "where": (where, {}, {"stones", "k", "add", "colour", "engine", "budget"}),
    "connect": (connect, {"stones": ()}, {"colour", "engine", "captures", "budget"}),
    "connect_all": (connect_all, {"colour": "black"}, {"engine", "budget"}),
    "groups": (groups, {}, {"budget", "fates"}),
    "fate": (fate_of_stone, {"stone": (), "to_play": None}, {"chain", "budget"}),
    "read": (read_stones, {"stones": (), "to_play": None}, {"colour", "budget"}),
    "estimate": (estimate, {}, {"to_play", "prisoners", "handicap"}),
    "score": (score, {}, {"to_play", "prisoners", "handicap"}),
}
_OF_KATAGO = {
    *("komi", "whiteHandicapBonus", "initialPlayer", "maxVisits", "analysisPVLen"),
    *("rootPolicyTemperature", "rootFpuReductionMax", "avoidMoves", "allowMoves"),
    *("includeOwnership", "includeOwnershipStdev", "includePolicy", "includePVVisits"),
    *("includeMovesOwnership", "includeMovesOwnershipStdev", "includeNoResultValue"),
    *("overrideSettings", "reportDuringSearchEvery", "firstReportDuringSearchAfter"),
    *("priority", "priorities"),
}
_NO_ARGUMENTS = {"id", "question", *FIELDS, *_OF_KATAGO}


def answers_to(request: object) -> Iterator[Json]:
    """Yield the answer's `to_dict()`, or one reply for each of the "analyzeTurns".

    Raises GoConnectError, with the field at fault, unless only some turn's position is to blame.
    """
    if not isinstance(request, dict):
        raise GoConnectError("a request is a JSON object")
    default = "groups" if "rules" in request and "moves" in request else None  # as KataGo needs
    question = one_of(request.get("question", default), "question", tuple(_QUESTIONS))
    ask, needed, others = _QUESTIONS[question]
    given = {field: value for field, value in request.items() if field not in _NO_ARGUMENTS}
    for field in given:
        if field not in needed and field not in others:
            raise GoConnectError(f"{question} takes no field {quoted(field)}", field)
    given = {field: value for field, value in given.items() if value is not None}
    for flag in ("captures", "chain", "fates"):
        if not isinstance(given.get(flag, False), bool):
            raise GoConnectError(f"{flag} must be true or false", flag)
    for field, kind in (("stones", "a list of points"), ("stone", "a point")):
        if not isinstance(given.get(field, ""), (str, list)):
            raise GoConnectError(f"{field} must be {kind}", field)
    positions, terms = positions_in(request), terms_in(request) if ask in (estimate, score) else []
    for turn, position in positions.items():
        for field in given.keys() & {"stones", "stone"}:
            given[field] = with_names(given[field], position.grid, field)
        needed = terms[turn] if terms else needed
        if request.get("analyzeTurns") is None:
            yield ask(board_of(position), **needed | given).to_dict()
            return
        try:
            reply = ask(board_of(position), **needed | given).to_dict()
        except GoConnectError as error:
            reply = failure(error)
        yield {"turnNumber": turn} | reply


def failure(error: GoConnectError) -> Json:
    return {"error": str(error), "field": error.field}
