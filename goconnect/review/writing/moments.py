"""The words and marks for a key moment. Its comment stands alone: some viewers draw no marks."""

from __future__ import annotations

from typing import Any

from ...base.colours import NAME, TITLE, opponent
from ...base.words import listing
from ...questions.arguments import check_budget
from ...questions.connect import Connection, line_notes
from ...render.diagram import Diagram, moves_named
from ...render.drawn import diagram_of
from ...solvers.static.choice import shortest_tree
from ..moments.moments import Moment
from .english.sentences import MomentOpening, Note, Overview
from .findings import Findings
from .turns import change, distance, or_none, played

_FEW_MOVES = 9  # below which a lack of key moments says nothing
_EFFECTS = {"works": Note.WORKS, "ko": Note.KO, "fails": Note.FAILS, "needless": Note.NEEDLESS}


def key_moments_told(findings: Findings) -> str:
    lines = [Overview.MOMENT(moment.turn.number, headline(moment)) for moment in findings.key]
    too_little = findings.longer_branch or len(findings.record.played) < _FEW_MOVES
    return "\n".join(lines) or (Overview.NONE() if too_little else Overview.NO_MOMENT())


def headline(moment: Moment) -> str:
    effect = moment.outcome.effect if moment.outcome else "unknown"
    if effect == "unknown":
        return _opening(moment)
    note = Note.UNSAFE() if effect == "unsafe" else _EFFECTS[effect](moment.kind == "cut")
    return f"{_opening(moment)} {note}"


def _opening(moment: Moment) -> str:
    move, stones = played(moment.turn), listing(moment.apart.position.grid.at(moment.stones))
    moves = change(moment.before, moment.after)
    if moment.kind == "cut":
        return MomentOpening.CUT(move, TITLE[moment.owner], stones, moves)
    if moment.kind == "capture":
        return MomentOpening.CAPTURE(move, len(moment.turn.captured()), stones, moves)
    enemy, detour = NAME[opponent(moment.owner)], distance(moment.apart.between(*moment.stones))
    return MomentOpening.CONNECTION(move, moment.after > 0, stones, enemy, detour)


def picture(moment: Moment) -> Diagram:
    """Return the marks and notes for the position after the move, with the line that connects."""
    side, budget = moment.turn.after[moment.owner], check_budget(None)
    problem = side.problem._replace(stones=moment.stones)
    connection = Connection(problem, shortest_tree(problem, "auto", budget), budget)
    a, b = connection.stones
    near, far = map(len, moment.sides)
    notes = [Note.GROUPS(a, near, b, far), *line_notes(connection)]
    fight = moment.outcome.line if moment.outcome else ()
    if fight:
        moves = " ".join(moves_named(problem.grid, fight))
        notes.append(Note.READING(TITLE[fight[0][0]], moves))
    diagram = diagram_of(connection)._replace(
        headline=headline(moment), notes=notes, other_line=fight
    )
    return diagram if connection.legal else diagram._replace(line=())


def moment_dict(moment: Moment) -> dict[str, Any]:
    diagram = picture(moment)
    names = diagram.grid.names
    return {
        "move": moment.turn.number,
        "kind": moment.kind,
        "colour": NAME[moment.owner],
        "stones": names(moment.stones),
        "before": or_none(moment.before),
        "after": or_none(moment.after),
        "line": moves_named(diagram.grid, diagram.line),
        "vital": names(diagram.vital),
        "verdict": moment.outcome and moment.outcome.verdict,
        "missed": moment.outcome and moment.outcome.missed,
        "reading": moves_named(diagram.grid, diagram.other_line),
        "stake": round(moment.stake, 2),
        "comment": diagram.headline,
    }
