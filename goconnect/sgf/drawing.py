"""A diagram as SGF: marks and a comment on a node, and the line as a variation."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice

from ..base.colours import BLACK, WHITE
from ..board.position import Position
from ..render.diagram import Diagram, Fates
from .additions import Additions
from .record import Record
from .tree import Node

OPPOSED, UNOPPOSED = "The main line of the reading.", "The line, unopposed."
LIKELIEST = "The likeliest move."


def draw(additions: Additions, node: Node, position: Position, diagram: Diagram) -> None:
    """Draw on a node that shows the position. Stones that only the diagram has go in the variation.

    Triangles mark named stones, crosses vital and cutting points, and squares the region, with
    labels for its higher costs. Lines join the stones of the links that hold.
    """
    labels = {point: str(cost) for point, cost in diagram.higher_costs().items()}
    shapes = {
        "TR": diagram.named,
        "MA": [*diagram.vital, *diagram.cut_points()],
        "SQ": [point for point in diagram.region if point not in labels],
    }
    if diagram.fates:
        shapes = _of_fates(node, diagram, diagram.fates)
    if diagram.owners and not node.properties.keys() & {"TB", "TW"}:
        shapes = {"TB": diagram.territory(BLACK), "TW": diagram.territory(WHITE)}
    additions.marks(node, shapes, labels)
    additions.lines(node, [(a, b) for a, b, holds in diagram.links if holds])
    if diagram.headline:
        additions.comment(node, "\n".join([diagram.headline, *diagram.notes]))
    setup = [
        (cell, point) for point, cell in enumerate(diagram.cells) if cell != position.cells[point]
    ]
    for line in [line for line in (diagram.line, diagram.other_line) if line] or [()] * bool(setup):
        opposed = len({colour for colour, _ in line}) > 1
        name = LIKELIEST if diagram.owners else OPPOSED if opposed else UNOPPOSED
        additions.variation(node, line, name, setup)


def _of_fates(node: Node, diagram: Diagram, fates: Fates) -> dict[str, Sequence[int]]:
    """Dead stones are marked as the other side's territory, which is how servers store them."""
    is_scored = node.properties.keys() & {"TB", "TW"}
    return {
        "MA": list(diagram.cut_points()),
        "TR": fates.at_stake,
        "SQ": fates.vital,
        "CR": fates.unsettled,
        "TB": [] if is_scored else diagram.prisoners(BLACK),
        "TW": [] if is_scored else diagram.prisoners(WHITE),
    }


def with_diagram(
    game: Record, variation: Sequence[int], line: Record, move: int | None, diagram: Diagram
) -> Record:
    """Return a copy of the game with the diagram drawn after that many moves of a variation.

    `line` is the game with that variation as its main line. A user asked for the diagram, so it is
    not recorded as an annotation, and annotating again keeps it.
    """
    root = game.tree()
    node = next(islice(root.main_line(variation), line.depth(move), None))
    draw(additions := Additions(game.grid), node, line.position(move), diagram)
    additions.finish(recorded=False)
    return game.with_tree(root)
