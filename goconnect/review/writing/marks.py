"""The findings in the game tree: comments, marks, and lines as variations."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ...render.diagram import moves_named
from ...sgf.additions import Additions
from ...sgf.drawing import draw
from ...sgf.tree import Node
from ..facts.totals import with_totals
from ..moments.moments import ranked
from .english.sentences import Caption, Overview, Title
from .findings import Findings
from .mistakes import mistakes_of, mistakes_told
from .moments import key_moments_told, picture
from .tracking import track_diagrams
from .turns import account

if TYPE_CHECKING:
    from ..advice.mistake import Mistake

_WORST = 3  # mistakes of each player in the root's comment


def write_into(additions: Additions, root: Node, findings: Findings, *, every_move: bool) -> None:
    record, nodes = findings.record, list(root.main_line())
    marks = [Overview.MISTAKE_MARKS()] * bool(findings.mistakes)
    legend = f"{Overview.STATIC_MODEL()} {Overview.MOMENT_MARKS()}"
    additions.comment(root, "\n".join([Title.MISTAKES(), mistakes_told(findings, _WORST), *marks]))
    additions.comment(root, "\n".join([Title.KEY_MOMENTS(), key_moments_told(findings), legend]))
    for mistake, told in zip(findings.mistakes, mistakes_of(findings), strict=True):
        _mark(additions, nodes, mistake, told.comment)
    moments = {m.turn.number: m for m in reversed(ranked(findings.moments))} if every_move else {}
    moments.update((moment.turn.number, moment) for moment in findings.key)
    for moment in moments.values():
        draw(additions, nodes[moment.turn.depth], moment.turn.next_position, picture(moment))
    for turn, totals in with_totals(findings.turns) if every_move else ():
        additions.comment(nodes[turn.depth], account(turn, totals))
    for sighting, diagram in track_diagrams(findings.track):
        draw(additions, nodes[record.depth(sighting.move)], sighting.position, diagram)


def _mark(additions: Additions, nodes: Sequence[Node], mistake: Mistake, comment: str) -> None:
    """Write on the node of the move. `nodes` is the main line."""
    why, depth = mistake.why, mistake.turn.depth
    additions.comment(nodes[depth], comment)
    additions.marks(nodes[depth], {"TR": why.marked, "SQ": [mistake.better]}, {})
    own = nodes[depth].properties
    moves = len(own.get("B", ())) + len(own.get("W", ()))
    # A variation can branch off only between nodes, so the move must stand alone in its own.
    alone = moves == 1 and depth > 0 and own.keys().isdisjoint(("AB", "AW", "AE"))
    for node, caption, line in (
        (nodes[depth - 1], Caption.BETTER, why.line if alone else ()),
        (nodes[depth], Caption.REFUTATION, why.refutation if moves == 1 else ()),
    ):
        if line:
            additions.variation(node, line, caption(" ".join(moves_named(additions.grid, line))))
