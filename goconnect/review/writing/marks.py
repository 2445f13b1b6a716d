"""The findings in the game tree: comments, marks, and lines as variations."""

from __future__ import annotations

from collections.abc import Sequence

from ...base.colours import in_turn, opponent, parse_colour
from ...sgf.additions import Additions
from ...sgf.drawing import draw
from ...sgf.tree import Node
from ..facts.totals import with_totals
from ..facts.turns import turns_of
from .findings import Findings
from .mistakes import Mistake
from .moments import key_moments_told, picture
from .overview import mistakes_told
from .tracking import track_diagrams
from .turns import account

_WORST = 3  # mistakes of each player in the root's comment
_MISTAKE_MARKS = "At a mistake, triangles mark the stones and a square the better move."
_MOMENT_MARKS = (
    "Triangles mark the stones, crosses the vital points, and a variation shows the line."
)


def write_into(additions: Additions, root: Node, findings: Findings, *, every_move: bool) -> None:
    record, nodes, mistakes = findings.record, list(root.main_line()), findings.mistakes
    moments, depths = findings.judgement.key_moments, [record.steps[i].depth for i in record.moves]
    for lines in (
        ["Mistakes (goconnect)", mistakes_told(findings, _WORST), _MISTAKE_MARKS * bool(mistakes)],
        ["Key moments (goconnect)", key_moments_told(findings), _MOMENT_MARKS * bool(moments)],
    ):
        additions.comment(root, "\n".join(filter(None, lines)))
    for mistake in mistakes:
        _mark(additions, nodes, depths[mistake.move - 1], mistake)
    after = [position for _, _, position in record.plays()] if moments else []
    for moment in moments:
        position = after[moment["move"] - 1]
        draw(additions, nodes[depths[moment["move"] - 1]], position, picture(moment, position))
    for turn, totals in with_totals(turns_of(record)) if every_move else ():
        additions.comment(nodes[turn.depth], account(turn, totals))
    for sighting, diagram in track_diagrams(findings.track):
        draw(additions, nodes[record.depth(sighting.move)], sighting.position, diagram)


def _mark(additions: Additions, nodes: Sequence[Node], depth: int, mistake: Mistake) -> None:
    """Write on the node of the move. `nodes` is the main line."""
    grid, mover = additions.grid, parse_colour(mistake.colour)
    marks = {"TR": mistake.at_stake or mistake.stones, "SQ": (mistake.better,)}
    additions.comment(nodes[depth], mistake.comment)
    additions.marks(
        nodes[depth], {name: grid.indices(list(each)) for name, each in marks.items()}, {}
    )
    own = nodes[depth].properties
    moves = len(own.get("B", ())) + len(own.get("W", ()))
    # A variation can branch off only between nodes, so the move must stand alone in its own.
    alone = moves == 1 and depth > 0 and own.keys().isdisjoint(("AB", "AW", "AE"))
    for node, caption, first, line in (
        (nodes[depth - 1], "The better line", mover, mistake.line * alone),
        (nodes[depth], "What can follow", opponent(mover), mistake.refutation * (moves == 1)),
    ):
        if line:
            plays = in_turn(first, map(grid.move, line))
            additions.variation(node, plays, f"{caption}: {' '.join(map(str, line))}.")
