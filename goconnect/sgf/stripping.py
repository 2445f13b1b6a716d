"""Taking out what the ledgers list. What a user has changed or built on since stays."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping

from ..base.points import Geometry
from .comments import BLANK_LINE, NEW_PART, closed_up, without_hidden_parts
from .coordinates import points_of, raw_point
from .ledger import HEAD, SHAPES, STONES, Ledger, Paragraph, checksum
from .tree import Node, raw_of, text_of

TAIL = 100_000  # characters at the end of a comment in which additions are looked for
_CUT_OFF = range(3990, 4001)  # bytes at which GNU Go cuts a value off
_ANALYSIS = "KT"  # the property in which KaTrain caches its analysis of a node


def take_out(root: Node, grid: Geometry, ledgers: Mapping[Node, Ledger]) -> None:
    """Strip the tree in place. The main line keeps its root and all of its stones."""
    main_line, gone = set(root.main_line()), set[Node]()
    for node in reversed(list(root.walk())):
        children = [child for child in node.children if child not in gone]
        # An added empty node still has a job while a variation that a user kept stands beside it.
        if children and node.children[0] in gone and not _has_stones(node.children[0]):
            children.insert(0, node.children[0])
        node.children = children
        if not (ledger := ledgers.get(node)):
            continue
        for paragraph in reversed(ledger.paragraphs):
            _remove_paragraph(node, paragraph)
        _remove_marks(node, grid, set(ledger.values))
        needed = children or node is root or (node in main_line and _has_stones(node))
        if ledger.new and not needed and _holds_only(node, grid, set(ledger.values)):
            gone.add(node)


def _has_stones(node: Node) -> bool:
    return any(name in node.properties for name in STONES)


def single_values(name: str, raw: bytes, grid: Geometry) -> list[str]:
    """Return a value as annotating writes it. Editors escape, join points and pass otherwise."""
    if name != "LB" and (points := points_of(raw, grid)):
        return [raw_point(point, grid).decode() for point in points]
    return ["" if raw == b"tt" else text_of(raw)]


def values_in(node: Node, grid: Geometry, names: Iterable[str]) -> list[tuple[str, str]]:
    """Return the node's single values of these properties, as a ledger lists them."""
    raws = ((name, raw) for name in names for raw in node.properties.get(name, ()))
    return [(name, value) for name, raw in raws for value in single_values(name, raw, grid)]


def _holds_only(node: Node, grid: Geometry, added: set[tuple[str, str]]) -> bool:
    names = [name for name in node.properties if not _is_generated(node, name)]
    return added.issuperset(values_in(node, grid, names))


def _is_generated(node: Node, name: str) -> bool:
    """Return whether KaTrain wrote the property by itself, as it does on any node that it saves."""
    if name != "C":
        return name == _ANALYSIS
    return bool(node.text("C").strip()) and not without_hidden_parts(node.text("C"))


def _remove_marks(node: Node, grid: Geometry, added: set[tuple[str, str]]) -> None:
    for name in node.properties.keys() & {*SHAPES, "LB"}:
        kept: list[bytes] = []
        for raw in node.properties[name]:
            values = single_values(name, raw, grid)
            left = [value for value in values if (name, value) not in added]
            kept += [raw] if left == values else map(raw_of, left)
        node.properties[name] = kept
        if not kept:
            del node.properties[name]


def _remove_paragraph(node: Node, paragraph: Paragraph) -> None:
    if "C" not in node.properties:
        return
    raw = node.properties["C"][-1]
    text = text_of(raw)
    lines = re.compile("^", re.MULTILINE).finditer(text, max(len(text) - TAIL, 0))
    for start in reversed([line.start() for line in lines]):
        if checksum(text[start : start + min(HEAD, paragraph.length)]) != paragraph.head:
            continue
        found = text[start : start + paragraph.length]
        cut_off = len(found) < paragraph.length and len(raw) in _CUT_OFF
        if checksum(found) != paragraph.whole and not cut_off:
            continue
        after = text[start + len(found) :]
        endings = (separator + raw_of(found) for separator in (BLANK_LINE, NEW_PART))
        if not after and (added := next(filter(raw.endswith, endings), None)):
            node.properties["C"][-1] = raw.removesuffix(added)  # the user's own, byte for byte
        elif rest := closed_up(text[:start], after):
            node.properties["C"][-1] = raw_of(rest)
        else:
            del node.properties["C"]
        return
