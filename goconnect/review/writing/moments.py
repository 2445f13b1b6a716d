"""The words and marks for a key moment. Its comment stands alone: some viewers draw no marks."""

from __future__ import annotations

from collections.abc import Sequence

from ...base.colours import NAME, TITLE, in_turn, opponent, parse_colour
from ...base.words import count, rounded, spelt
from ...board.position import Position
from ...questions.arguments import check_budget
from ...questions.connect import Connection
from ...render.diagram import Diagram, moves_named
from ...solvers.static.choice import shortest_tree
from ..facts.params import PARAMS
from ..moments.shapes import Moment
from .findings import Findings, Json
from .turns import or_none


def key_moments_told(findings: Findings) -> str:
    moments = findings.judgement.key_moments
    return "\n".join(f"Move {each['move']}: {each['comment']}" for each in moments) or "None."


def moment_dict(moment: Moment, mistakes: Sequence[Json]) -> Json:
    turn, budget = moment.turn, check_budget(None)
    problem = turn.after[moment.owner].problem._replace(stones=moment.stones)
    connection = Connection(problem, shortest_tree(problem, "auto", budget), budget)
    stones = problem.grid.names(moment.stones)
    allowed_it = (
        each["move"]
        for each in mistakes
        if 0 < turn.number - each["move"] <= PARAMS.lasting
        and each["colour"] != NAME[turn.colour]
        and set(each["stones"]) == set(stones)
    )
    return {
        "move": turn.number,
        "kind": moment.kind,
        "colour": NAME[moment.owner],
        "stones": stones,
        "before": or_none(turn.before[moment.owner].between(*moment.stones)),
        "after": or_none(turn.after[moment.owner].between(*moment.stones)),
        "line": list(map(str, connection.line)) if connection.legal else [],
        "vital": list(map(str, connection.vital)),
        "verdict": moment.verdict,
        "missed": next(allowed_it, None),
        "reading": moves_named(problem.grid, moment.reading),
        "stake": round(moment.weight, 2),
        "comment": _comment(moment, *stones),
    }


def _comment(moment: Moment, one: str, other: str) -> str:
    """Only a moment that the evaluator has weighed and the reader confirmed is praised."""
    turn, taken = moment.turn, len(moment.turn.captured())
    move = f"{TITLE[turn.colour]}'s {turn.position.grid.points[turn.point or 0]}"
    deed = {
        "cut": f"parts {TITLE[moment.owner]}'s stones at {one} and {other}",
        "connection": f"connects {one} with {other}",
        "capture": f"takes {spelt(taken)} stone{'s' * (taken > 1)}, and links {one} with {other}",
    }[moment.kind]
    if not moment.verdict:
        return f"{move} {deed}."
    worth = count(rounded(moment.weight), "point")
    return f"A good {moment.kind}, worth about {worth}. {move} {deed}."


def picture(moment: Json, position: Position) -> Diagram:
    """Return the marks for the position after the move, with the line that connects."""
    (grid, cells, _), owner = position, parse_colour(moment["colour"])
    first = owner if moment["kind"] == "cut" else opponent(owner)
    return Diagram(
        grid,
        cells,
        moment["comment"],
        named=grid.indices(moment["stones"]),
        line=[(owner, point) for point in grid.indices(moment["line"])],
        vital=grid.indices(moment["vital"]),
        other_line=in_turn(first, map(grid.move, moment["reading"])),
    )
