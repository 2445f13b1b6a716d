"""Adding comments, marks and variations to a tree so that they can be taken out again.

Each node that gains anything records it in one private property. That property is a stored
format, described in docs/sgf.md: a change to it needs a new version and a migration.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from ..base.colours import LETTER
from ..base.errors import GoConnectError, quoted
from ..base.points import Geometry
from ..render.diagram import Move
from .coordinates import point_of, points_of, raw_point
from .tree import Node, raw_of, text_of

RECORD, _VERSION = "GOCONNECT", b"1"
_NEW_NODE = b"node"
_SHAPES = ("CR", "MA", "SL", "SQ", "TR")
_STONES = ("B", "W", "AB", "AW")
_SEPARATOR = b"\n\n"


def _record(node: Node, entry: bytes) -> None:
    record = node.properties.pop(RECORD, [_VERSION])
    record.append(entry)
    node.properties[RECORD] = record  # last in the node, out of a reader's way


def _add(node: Node, name: str, raw: bytes) -> None:
    node.properties.setdefault(name, []).append(raw)
    _record(node, name.encode() + b":" + raw)


def add_comment(node: Node, text: str) -> None:
    """Add a paragraph after the node's own comment."""
    if "C" in node.properties:
        node.properties["C"][-1] += _SEPARATOR + raw_of(text)
        _record(node, b"+C:" + raw_of(text))
    else:
        _add(node, "C", raw_of(text))


def add_marks(
    node: Node, grid: Geometry, shapes: Mapping[str, Iterable[int]], labels: Mapping[int, str]
) -> None:
    """Add shapes, then labels, each only on a point that has no mark yet."""
    own = node.properties
    taken: set[int | None] = {point_of(raw.partition(b":")[0], grid) for raw in own.get("LB", ())}
    for name in _SHAPES:
        taken.update(*(points_of(raw, grid) or () for raw in own.get(name, ())))
    marks = [(name, point, b"") for name, points in shapes.items() for point in points]
    marks += [("LB", point, b":" + raw_of(text)) for point, text in labels.items()]
    for name, point, label in marks:
        if point not in taken:
            taken.add(point)
            _add(node, name, raw_point(point, grid) + label)


def _new_child(parent: Node) -> Node:
    parent.children.append(Node())
    _record(parent.children[-1], _NEW_NODE)
    return parent.children[-1]


def add_variation(
    node: Node, grid: Geometry, moves: Sequence[Move], comment: str, setup: Iterable[Move] = ()
) -> Node:
    """Add a last variation after the node, and return its first node.

    At the end of the game an empty node goes first, to keep the variation off the main line.
    """
    if not node.children:
        _new_child(node)
    start = node
    if placed := list(setup):
        node = _new_child(node)
        for colour, point in placed:
            _add(node, "A" + LETTER[colour], raw_point(point, grid))
    for colour, point in moves:
        node = _new_child(node)
        _add(node, LETTER[colour], raw_point(point, grid))
    add_comment(start.children[-1], comment)
    return start.children[-1]


def strip_additions(root: Node) -> None:
    """Take out what was added, in place. What a user has changed or built on since stays."""
    gone: set[Node] = set()
    for node in reversed(list(root.walk())):
        children = [child for child in node.children if child not in gone]
        # An added empty node still has a job while a variation that a user kept stands beside it.
        if children and node.children[0] in gone and not _has_stones(node.children[0]):
            children.insert(0, node.children[0])
        node.children = children
        record = node.properties.pop(RECORD, None)
        if record is not None and _strip_node(node, record) and not children:
            gone.add(node)


def _has_stones(node: Node) -> bool:
    return any(name in node.properties for name in _STONES)


def _strip_node(node: Node, record: list[bytes]) -> bool:
    """Remove the recorded comments and marks. Return whether the rest was all added, too."""
    if record[0] != _VERSION:
        version = quoted(text_of(record[0]))
        raise GoConnectError(f"the annotations have format {version}; a newer goconnect reads them")
    properties, stones = node.properties, set()
    for entry in reversed(record[1:]):
        key, _, raw = entry.partition(b":")
        name = text_of(key)
        if name in _STONES:
            stones.add((name, raw))
        elif name in ("C", "+C"):
            _remove_paragraph(node, raw, appended=name == "+C")
        elif name in properties:  # compared as text, since editors differ in what they escape
            properties[name] = [mark for mark in properties[name] if text_of(mark) != text_of(raw)]
            if not properties[name]:
                del properties[name]
    left = {(name, raw) for name, values in properties.items() for raw in values}
    return _NEW_NODE in record and left <= stones


def _remove_paragraph(node: Node, raw: bytes, *, appended: bool) -> None:
    if "C" not in node.properties or not text_of(raw):
        return
    comment = node.properties["C"][-1]
    if appended and comment.endswith(_SEPARATOR + raw):  # untouched: restore it byte for byte
        node.properties["C"][-1] = comment.removesuffix(_SEPARATOR + raw)
        return
    before, found, after = text_of(comment).rpartition(text_of(raw))
    if found:
        rest = "\n\n".join(part for part in (before.rstrip("\n"), after.lstrip("\n")) if part)
        node.properties["C"][-1] = raw_of(rest)
        if not rest:
            del node.properties["C"]
