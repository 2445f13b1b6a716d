"""Whether the game itself lies in a variation, as it does after an undo on some servers."""

from __future__ import annotations

from typing import NamedTuple

from ...sgf.ledger import NAME
from ...sgf.record import Record
from ...sgf.tree import Node
from .options import branches_in
from .params import PARAMS


class Branch(NamedTuple):
    variation: tuple[int, ...]  # the branch to take at each fork, from 1
    moves: int

    def __str__(self) -> str:
        return (
            f"A variation has {self.moves} moves: --variation {'.'.join(map(str, self.variation))}"
        )


def longer_branch(record: Record) -> Branch | None:
    """Return the longest line if it clearly outlasts the main one. Our own lines do not count."""
    if not record.forks:
        return None
    root = record.tree()
    lengths: dict[Node, int] = {}
    for node in reversed(list(root.walk())):
        is_move = "B" in node.properties or "W" in node.properties
        lengths[node] = is_move + max(map(lengths.__getitem__, _branches(node)), default=0)
    if lengths[root] < len(record.moves) + PARAMS.longer_branch:
        return None
    node, variation = root, []
    while node.children:
        parent, node = node, max(_branches(node), key=lengths.__getitem__)
        variation += [parent.children.index(node) + 1] * (len(parent.children) > 1)
    return Branch(branches_in(variation), lengths[root])


def _branches(node: Node) -> list[Node]:
    return [child for i, child in enumerate(node.children) if not (i and is_added(child))]


def is_added(node: Node) -> bool:
    """Return whether annotating added the node."""
    return "node" in node.text(NAME).replace(",", " ").split()
