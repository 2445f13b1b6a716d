"""The words and marks for a move. A comment must stand alone, since some viewers draw no marks."""

from __future__ import annotations

from typing import Any

from ..base.colours import NAME, TITLE, opponent
from ..base.points import UNREACHABLE
from ..base.words import count, listing
from ..questions.arguments import check_budget
from ..questions.connect import Connection, line_notes
from ..render.diagram import Diagram, moves_named
from ..render.drawn import diagram_of
from ..solvers.static.choice import shortest_tree
from .facts import Total, Turn, or_none
from .findings import Findings
from .mistakes.mistake import mistakes_of
from .moments import Moment
from .options import why_silent


def mistakes_told(findings: Findings, most: int | None = None) -> str:
    """Return each player's mistakes, or so many of them, the costliest first."""
    if silent := why_silent(findings.record, findings.options):
        return silent
    mistakes, lines = sorted(mistakes_of(findings.mistakes), key=lambda m: -m.loss), []
    for colour in findings.options.colours:
        own = [mistake for mistake in mistakes if mistake.colour == NAME[colour]]
        lines += [mistake.comment for mistake in own[:most]]
        if not own:
            lines.append(f"No mistake by {TITLE[colour]} at a cut or connection stands out.")
        elif rest := sorted(mistake.move for mistake in own[most or len(own) :]):
            moves = f"move{'s' * (len(rest) > 1)} {listing(rest, most=len(rest))}"
            lines.append(f"{TITLE[colour]} also went wrong at {moves}.")
    if mistakes:
        judge = "by KataGo" if findings.options.katago else "of a small model, which can be wrong"
        lines.append(f"The points and the better moves are estimates {judge}.")
    return "\n".join(lines)


def key_moments_told(findings: Findings) -> str:
    lines = [f"Move {moment.turn.number}: {headline(moment)}" for moment in findings.key]
    return "\n".join(lines) or "No cut or connection stands out."


def _played(turn: Turn) -> str:
    points = turn.after[turn.colour].position.grid.points
    return f"{TITLE[turn.colour]} {'passes' if turn.point is None else points[turn.point]}"


def _change(before: int, after: int) -> str:
    was = "no way" if before == UNREACHABLE else count(before, "move")
    now = {UNREACHABLE: "no way", 0: "one chain"}.get(after, str(after))
    if before == UNREACHABLE and after:
        now = count(after, "move")
    return f"{was} to connect before, {now} now"


def headline(moment: Moment) -> str:
    return f"{_static(moment)} {moment.judgement.text if moment.judgement else ''}".rstrip()


def _static(moment: Moment) -> str:
    turn = moment.turn
    stones = listing(moment.apart.position.grid.at(moment.stones))
    change = _change(moment.before, moment.after)
    if moment.kind == "cut":
        return f"{_played(turn)} separates {TITLE[moment.owner]} {stones}: {change}."
    if moment.kind == "capture":
        taken = count(len(turn.captured()), "stone")
        return f"{_played(turn)} captures {taken} between {stones}: {change}."
    detour = moment.apart.between(*moment.stones)
    threat = "no way to connect" if detour == UNREACHABLE else f"{count(detour, 'move')} to connect"
    verb = "connects" if moment.after == 0 else "links up"
    enemy = NAME[opponent(moment.owner)]
    return f"{_played(turn)} {verb} {stones}. A {enemy} stone there would have left {threat}."


def picture(moment: Moment) -> Diagram:
    """Return the marks and notes for the position after the move, with the line that connects."""
    side, budget = moment.turn.after[moment.owner], check_budget(None)
    problem = side.problem._replace(stones=moment.stones)
    connection = Connection(problem, shortest_tree(problem, "auto", budget), budget)
    a, b = connection.stones
    near, far = map(len, moment.sides)
    sizes = f"The group of {a} has {count(near, 'stone')}, that of {b} has {far}."
    notes = [sizes, *line_notes(connection)]
    fight = moment.judgement.line if moment.judgement else ()
    if fight:
        moves = " ".join(moves_named(problem.grid, fight))
        notes.append(f"Main line of the reading, {TITLE[fight[0][0]]} first: {moves}.")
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
        "verdict": moment.judgement and moment.judgement.verdict,
        "missed": moment.judgement and moment.judgement.missed,
        "reading": moves_named(diagram.grid, diagram.other_line),
        "stake": round(moment.stake, 2),
        "comment": diagram.headline,
    }


def account(turn: Turn, totals: dict[int, Total]) -> str:
    """Return the plain facts of a move, for a review of every move."""
    grid, deeds = turn.after[turn.colour].position.grid, []
    if joined := turn.joined():
        deeds.append(f"joins {listing(grid.at(joined))}")
    if captured := turn.captured():
        deeds.append(f"captures {listing(grid.at(captured))}")
    if separated := list(turn.separated()):
        a, b, before, after = min(separated, key=lambda pair: (pair[2], -pair[3]))
        enemy = TITLE[opponent(turn.colour)]
        deeds.append(f"pushes {enemy} {listing(grid.at((a, b)))} apart ({_change(before, after)})")
    counts = [
        f"{TITLE[colour]}: {count(total.chains, 'chain')} in {count(total.parts, 'part')}, "
        f"{'' if total.exact else 'at most '}{count(total.moves, 'move')} to connect."
        for colour, total in totals.items()
    ]
    return "\n".join([f"{_played(turn)} {listing(deeds)}".rstrip() + ".", *counts])
