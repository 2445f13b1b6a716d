"""A mistake in the game tree: its comment, its marks, and its two lines as variations."""

from __future__ import annotations

from collections.abc import Sequence

from ...render.diagram import moves_named
from ...sgf.additions import Additions
from ...sgf.tree import Node
from .choosing import Finding

BETTER, REFUTATION = "The better line", "The refutation"


def mark(additions: Additions, nodes: Sequence[Node], finding: Finding, comment: str) -> None:
    """Write on the node of the move. `nodes` is the main line."""
    case, depth = finding.case, finding.case.hint.turn.depth
    additions.comment(nodes[depth], comment)
    additions.marks(nodes[depth], {"TR": case.link.stones, "SQ": [case.hint.better]}, {})
    own = nodes[depth].properties
    moves = len(own.get("B", ())) + len(own.get("W", ()))
    # A variation can branch off only between nodes, so the move must stand alone in its own.
    alone = moves == 1 and depth > 0 and own.keys().isdisjoint(("AB", "AW", "AE"))
    for node, caption, line in (
        (nodes[depth - 1], BETTER, case.line if alone else ()),
        (nodes[depth], REFUTATION, case.refutation if moves == 1 else ()),
    ):
        if line:
            named = " ".join(moves_named(additions.grid, line))
            additions.variation(node, line, f"{caption}: {named}.")
