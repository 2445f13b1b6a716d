"""Digests of a game's content, which do not depend on the program that saved it."""

from __future__ import annotations

import hashlib

from ..sgf.ledger import NAME
from ..sgf.tree import Node, text_of

# Comments and markup, as opposed to the facts of the game.
NOTES = frozenset(["C", "N", "AR", "CR", "LB", "LN", "MA", "SL", "SQ", "TR"])
_OF_THE_FILE = frozenset(["AP", "CA", "FF", "GM", "ST", NAME])


def values_of(node: Node) -> list[tuple[str, str]]:
    """Return the node's (property, value) pairs, sorted, unescaped and with uniform line ends."""
    return sorted(
        (name, text_of(raw))
        for name, values in node.properties.items()
        if name not in _OF_THE_FILE
        for raw in values
    )


def header_of(root: Node) -> list[tuple[str, str]]:
    return [(name, text) for name, text in values_of(root) if name not in NOTES]


def digest(value: object) -> str:
    """Return 16 hex digits of a hash of the value's repr; 8 would collide among 200,000 games."""
    return hashlib.sha256(ascii(value).encode()).hexdigest()[:16]


def digest_of(root: Node) -> str:
    return digest([(values_of(node), len(node.children)) for node in root.walk()])
