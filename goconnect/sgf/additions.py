"""Adding comments, marks and variations to a tree, and keeping a ledger of them for each node."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from ..base.colours import LETTER
from ..base.points import Geometry
from ..render.diagram import Move
from .comments import separator_after
from .coordinates import point_of, points_of, raw_point
from .ledger import Ledger, Paragraph
from .seals import sealed
from .tree import Node, raw_of

_ALL_SHAPES = ("CR", "MA", "SL", "SQ", "TR")


class Additions:
    """Call `finish` at the end, which writes the comments."""

    def __init__(self, grid: Geometry) -> None:
        self.grid = grid
        self.ledgers: defaultdict[Node, Ledger] = defaultdict(Ledger)
        self._comments: list[tuple[Node, str]] = []

    def finish(self, *, recorded: bool) -> None:
        """If the additions are `recorded`, in ledgers and seals, stripping can take them out."""
        for node, text in self._comments:
            ledger = self.ledgers[node]
            with_it = node.main_line() if ledger.new else [node]
            added = (value for each in with_it for value in self.ledgers[each].values)
            text = sealed(text, added) if recorded else text
            if own := node.properties.get("C"):
                own[-1] += separator_after(own[-1]) + raw_of(text)
            else:
                node.properties["C"] = [raw_of(text)]
            ledger.add_paragraph(Paragraph.of(text))
        for node, ledger in self.ledgers.items() if recorded else ():
            ledger.write(node)

    def comment(self, node: Node, text: str) -> None:
        """Add a paragraph after the node's own comment."""
        self._comments.append((node, text))

    def marks(
        self, node: Node, shapes: Mapping[str, Iterable[int]], labels: Mapping[int, str]
    ) -> None:
        """Add shapes, then labels, each only on a point that has no mark yet."""
        own, grid = node.properties, self.grid
        taken = {point_of(raw.partition(b":")[0], grid) for raw in own.get("LB", ())}
        for name in _ALL_SHAPES:
            taken.update(*(points_of(raw, grid) or () for raw in own.get(name, ())))
        marks = [(name, point, "") for name, points in shapes.items() for point in points]
        marks += [("LB", point, f":{text}") for point, text in labels.items()]
        for name, point, label in marks:
            if point not in taken:
                taken.add(point)
                self._add(node, name, point, label)

    def lines(self, node: Node, pairs: Iterable[tuple[int, int]]) -> None:
        """Add lines that the node lacks. No ledger can list them, so they stay for good."""
        for pair in pairs:
            a, b = (raw_point(point, self.grid) for point in pair)
            if {a + b":" + b, b + b":" + a}.isdisjoint(node.properties.get("LN", ())):
                node.properties.setdefault("LN", []).append(a + b":" + b)

    def variation(
        self, node: Node, moves: Sequence[Move], comment: str, setup: Sequence[Move] = ()
    ) -> None:
        """Add a last variation after the node.

        At the end of the game an empty node goes first, to keep the variation off the main line.
        """
        if not node.children:
            self._child(node)
        start = node
        if setup:
            node = self._child(node)
            for colour, point in setup:
                self._add(node, "A" + LETTER[colour], point)
        for colour, point in moves:
            node = self._child(node)
            self._add(node, LETTER[colour], point)
        self.comment(start.children[-1], comment)

    def _add(self, node: Node, name: str, point: int | None, label: str = "") -> None:
        value = raw_point(point, self.grid).decode() + label
        node.properties.setdefault(name, []).append(raw_of(value))
        self.ledgers[node].add_value(name, value)

    def _child(self, parent: Node) -> Node:
        self.ledgers[child := parent.grow({})].new = True
        return child
