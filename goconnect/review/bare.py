"""A game as its user has it, without goconnect's annotations, and the line of it to review."""

from __future__ import annotations

import contextlib
from collections.abc import Sequence

from ..base.errors import GoConnectError
from ..base.points import Geometry
from ..sgf.entry import Entry
from ..sgf.ledger import Ledger, take_ledger
from ..sgf.record import Record
from ..sgf.stripping import take_out
from ..sgf.tree import Node
from .leftovers import recognise


def strip_recorded(root: Node, grid: Geometry) -> bool:
    """Take out what the ledgers list, and return whether there were any."""
    ledgers = {node: ledger for node in root.walk() if (ledger := take_ledger(node))}
    for node in [node for node, ledger in ledgers.items() if ledger.remnant is not None]:
        recognise(node, grid, ledgers)
    take_out(root, grid, ledgers)
    return bool(ledgers)


def bare_tree(record: Record) -> Node:
    """Return the tree without our annotations, whether in a ledger or recognised by wording."""
    root = record.tree()
    strip_recorded(root, record.grid)
    unrecorded: dict[Node, Ledger] = {}
    for node in root.walk():
        if "C" in node.properties or len(node.children) > 1:
            recognise(node, record.grid, unrecorded)
    take_out(root, record.grid, unrecorded)
    return root


def line_of(entry: Entry, record: Record, variation: Sequence[int]) -> Record:
    """Return the entry's record with that variation as its main line.

    Forks that goconnect added do not count, so a variation has the same number once annotated.
    """
    bare = record
    if record.forks:
        # Annotations in a newer format cannot be removed, but the game can still be reviewed.
        with contextlib.suppress(GoConnectError):
            bare = record.with_tree(bare_tree(record))
    if not variation:
        return bare
    return (entry if bare.data == record.data else entry._replace(data=bare.data)).read(variation)
