"""Recognising goconnect's annotations by their seals, where an editor has lost their ledger."""

from __future__ import annotations

from itertools import accumulate, combinations, islice

from ..base.points import Geometry
from ..sgf.comments import paragraphs_of, without_hidden_parts
from ..sgf.ledger import SHAPES, STONES, Ledger, Paragraph
from ..sgf.seals import of_values, seal_of
from ..sgf.stripping import TAIL, values_in
from ..sgf.tree import Node
from . import old_wordings

_LONGEST_LINE = 700  # nodes of a variation of ours
_KINDS_OF_MARKS = [some for count in range(4) for some in combinations(SHAPES, count)]


def recognise(node: Node, grid: Geometry, ledgers: dict[Node, Ledger]) -> None:
    """Add to the ledgers the node's own paragraphs and marks, and the variations that we added."""
    seals = {text: seal_of(text) for text in paragraphs_of(node.text("C")[-TAIL:])[-40:]}
    if ours := [text for text, seal in seals.items() if seal]:
        ledger = ledgers.setdefault(node, Ledger())
        ledger.paragraphs += [p for p in map(Paragraph.of, ours) if p not in ledger.paragraphs]
        for marks in (values_in(node, grid, names) for names in _KINDS_OF_MARKS):
            ledger.values += marks * (of_values(marks) in seals.values())
    lines = [line for first in node.children[1:] if (line := _added_line(first, grid))]
    if lines and not node.children[0].properties:
        lines.append([node.children[0]])
    for added in (each for line in lines for each in line):
        ledger = ledgers.setdefault(added, Ledger())
        ledger.new, ledger.values = True, ledger.values + values_in(added, grid, STONES)
    old_wordings.recognise(node, grid, ledgers, [text for text, seal in seals.items() if not seal])


def _added_line(first: Node, grid: Geometry) -> list[Node]:
    """Return the nodes of a variation, as far as the seal of its caption covers them."""
    if seal := seal_of(paragraphs_of(without_hidden_parts(first.text("C")[-TAIL:]))[0]):
        nodes = list(islice(first.main_line(), _LONGEST_LINE))
        for length, values in enumerate(accumulate(values_in(n, grid, STONES) for n in nodes), 1):
            if of_values(values) == seal:
                return nodes[:length]
    return []
