"""Bringing a parsed game to the form that FF[4] asks for, without changing its meaning."""

from __future__ import annotations

import re

from ..base.errors import quoted
from ..base.points import MAX_SIDE, MIN_SIDE, Geometry, geometry
from ..base.trouble import Unreadable, Warnings
from .coordinates import point_of
from .tree import Node, text_of

_POINT_LISTS = frozenset(["AB", "AW", "AE", "CR", "MA", "SL", "SQ", "TR", "LB", "AR", "LN"])
_SINGLE = frozenset(
    ["C", "GC", "N", "AP", "CA", "FF", "GM", "SZ", "HA", "KM", "RU", "RE", "PB", "PW", "DT"]
)
_SIZE = re.compile(r"([0-9]{1,4})(?:\.0)?(?:\s*[:xX*]\s*([0-9]{1,4}))?")


def tidy(root: Node, warnings: Warnings) -> Geometry:
    """Mend the tree in place and return its board's geometry. Raises Unreadable if it is not Go."""
    for raw in root.properties.get("GM", ()):
        if (kind := text_of(raw).strip()).isdecimal() and kind.lstrip("0") not in ("1", ""):
            raise Unreadable(f"GM[{kind[:9]}] is a record of another game, not Go", root.line)
    grid = _geometry(root, warnings)
    for node in root.walk():
        properties, line = node.properties, node.line
        for name, values in list(properties.items()):
            if name in ("B", "W"):
                for i, raw in enumerate(values):
                    if point_of(raw, grid) is None and _is_odd_pass(raw):
                        warnings.add(
                            f"line {line}: read {name}[{raw[:9].decode(errors='ignore')}] as a pass"
                        )
                        values[i] = b""
            elif name in _POINT_LISTS:
                values[:] = [raw for raw in values if raw.strip()]
                if not values:
                    del properties[name]
            elif len(values) > 1 and name in _SINGLE:
                warnings.add(f"line {line}: {name} is given more than once in a node")
                values[:] = dict.fromkeys(values)
                if name in ("C", "GC"):
                    values[:] = [b"\n".join(values)]
    first = {name: root.properties[name] for name in ("FF", "GM") if name in root.properties}
    encoding = {"CA": [b"UTF-8"]}  # ahead of any text, for readers that decode as they go
    root.properties = first | encoding | root.properties | encoding
    return grid


def _is_odd_pass(raw: bytes) -> bool:
    """Return whether a move off the board is a pass, in a spelling that FF[4] does not have."""
    word = raw.strip().lower()
    doubled = len(word) == 2 and word[0] == word[1] and not (raw.isupper() or raw.isdigit())
    return raw not in (b"", b"tt") and (doubled or word in (b"", b"pass", b"tt"))


def _geometry(root: Node, warnings: Warnings) -> Geometry:
    size = None
    for node in root.main_line():
        line = node.line
        for raw in node.properties.get("SZ", ()):
            text = text_of(raw).strip()
            if not text:
                warnings.add(f"line {line}: SZ is empty")
                continue
            if not (match := _SIZE.fullmatch(text)):
                raise Unreadable(f"SZ holds {quoted(text)}, which is not a board size", line)
            given = int(match[1]), int(match[2] or match[1])
            if not all(MIN_SIDE <= side <= MAX_SIDE for side in given):
                limits = f"boards have {MIN_SIDE} to {MAX_SIDE} lines a side"
                raise Unreadable(f"the board is {given[0]}x{given[1]}, but {limits}", line)
            if size not in (None, given):
                raise Unreadable("SZ gives two different board sizes", line)
            if size is None and node is not root:
                warnings.add(f"line {line}: SZ stands outside the root node")
                root.properties["SZ"] = [raw]
            size = given
    return geometry(*(size or (19, 19)))
