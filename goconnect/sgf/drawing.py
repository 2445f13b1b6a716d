"""A diagram as SGF: marks and a comment on a node, and the line as a variation."""

from __future__ import annotations

from itertools import islice

from ..board.position import Position
from ..render.diagram import Diagram
from .additions import RECORD, add_comment, add_marks, add_variation
from .record import Record
from .tree import Node


def draw(node: Node, position: Position, diagram: Diagram) -> None:
    """Draw on a node that shows the position. Stones that only the diagram has go in the variation.

    Triangles mark named stones, crosses vital points, and labels or squares the region.
    """
    shapes = {
        "TR": diagram.named,
        "MA": diagram.vital,
        "SQ": [point for point, cost in diagram.region.items() if cost is None],
    }
    labels = {point: str(cost) for point, cost in diagram.region.items() if cost is not None}
    add_marks(node, diagram.grid, shapes, labels)
    if diagram.headline:
        add_comment(node, "\n".join([diagram.headline, *diagram.notes]))
    setup = [
        (cell, point) for point, cell in enumerate(diagram.cells) if cell != position.cells[point]
    ]
    for line in [line for line in (diagram.line, diagram.other_line) if line] or [()] * bool(setup):
        opposed = len({colour for colour, _ in line}) > 1
        caption = "The main line of the reading." if opposed else "The line, unopposed."
        add_variation(node, diagram.grid, line, caption, setup)


def with_diagram(game: Record, move: int | None, diagram: Diagram) -> Record:
    """Return a copy of the game with the diagram drawn on its position after that many moves.

    A user asked for it, so it is not recorded as an annotation, and annotating again keeps it.
    """
    root = game.tree()
    records = {node: list(node.properties.get(RECORD, ())) for node in root.walk()}
    draw(next(islice(root.main_line(), game.depth(move), None)), game.position(move), diagram)
    for node in root.walk():
        node.properties.pop(RECORD, None)
        if record := records.get(node):
            node.properties[RECORD] = record
    return game.with_tree(root)
