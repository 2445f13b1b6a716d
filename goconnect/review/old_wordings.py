"""Recognising by their wording the paragraphs of releases that set no seals.

old_wordings.json has the patterns of all that those wrote, and never changes. A paragraph counts
only if every sentence fits, so one that a user has edited does not.
"""

from __future__ import annotations

import json
import re
from collections.abc import Sequence
from functools import cache
from itertools import product
from pathlib import Path

from ..base.points import Geometry
from ..sgf.comments import without_hidden_parts
from ..sgf.coordinates import point_of, raw_point
from ..sgf.ledger import SHAPES, STONES, Ledger, Paragraph
from ..sgf.stripping import values_in
from ..sgf.tree import Node

_POINT = re.compile("[A-Z][0-9]+")
_PLAIN_CAPTIONS = "The main line of the reading.", "The line, unopposed."
_LONGEST = 10_000  # characters


@cache
def _pattern(name: str) -> re.Pattern[str]:
    patterns = json.loads(Path(__file__).with_suffix(".json").read_bytes())
    patterns["paragraph"] = r"{opening}(?:\s{sentence})*".format_map(patterns)
    return re.compile(patterns[name])


def is_ours(paragraph: str) -> bool:
    # The whole pattern is slow to compile, and a user's own comment seldom opens as ours do.
    opens_so = 0 < len(paragraph) < _LONGEST and _pattern("opening").match(paragraph)
    return bool(opens_so and _pattern("paragraph").fullmatch(paragraph))


def _marked_in(text: str, name: str) -> str | None:
    """Return the part of the text that lists the points with this mark, if it has one."""
    found = (_pattern(name).match if name == "TR" else _pattern(name).search)(text)
    return found[found.lastindex] if found and found.lastindex else None


def recognise(
    node: Node, grid: Geometry, ledgers: dict[Node, Ledger], paragraphs: Sequence[str]
) -> None:
    """Add to the ledgers those of the node's paragraphs that are ours, with what they name."""
    ledger, ours = ledgers.get(node) or Ledger(), list(filter(is_ours, paragraphs))[-20:]
    ledger.paragraphs[:0] = [p for p in map(Paragraph.of, ours) if p not in ledger.paragraphs]
    if ledger.remnant in _PLAIN_CAPTIONS:
        _adopt(node, grid, ledger)
    for text, name in product(filter(None, (*ours, ledger.remnant)), SHAPES):
        if points := _marked_in(text, name):
            ledger.values += [(name, v) for v in _marked(node, grid, name, points)]
    for text in ours:
        ledger.values += _marks_of_a_mistake(node, text, grid)
    if ours:
        ledgers[node] = ledger
    lines = [
        line for child in node.children[1:] if (line := _added_line(child, grid, "\n".join(ours)))
    ]
    if lines and not node.children[0].properties:
        lines.append([node.children[0]])
    for added in (each for line in lines for each in line if each not in ledgers):
        _adopt(added, grid, ledgers.setdefault(added, Ledger()))


def _marks_of_a_mistake(node: Node, text: str, grid: Geometry) -> list[tuple[str, str]]:
    """Return the marks that may belong to a mistake's comment: TR or SQ on any point that it names.

    Of several stones at stake it names only one, so their number may cover all the triangles.
    """
    if not _pattern("mistake").match(text):
        return []
    stones = re.search("'s ([0-9]{1,3}) stones at", text)
    present = _present(node, grid, "TR")
    triangles = present if stones and len(present) <= int(stones[1]) + 1 else []
    named = product(("TR", "SQ"), _points_named(text, grid))
    return list(dict.fromkeys([*named, *product(["TR"], triangles)]))


def _points_named(text: str, grid: Geometry) -> list[str]:
    """Return the SGF values of the points that the text names."""
    named = set(_POINT.findall(text))
    return [raw_point(i, grid).decode() for i, p in enumerate(grid.points) if str(p) in named]


def _is_caption(text: str) -> bool:
    return text in _PLAIN_CAPTIONS or bool(_pattern("caption").fullmatch(text[:_LONGEST]))


def _present(node: Node, grid: Geometry, name: str) -> list[str]:
    return [value for _, value in values_in(node, grid, [name])]


def _marked(node: Node, grid: Geometry, name: str, listing: str) -> list[str]:
    """Return the listed points; or all the marked ones, if a list with "12 more" covers them."""
    present = _present(node, grid, name)
    more = re.search("([0-9]{1,3}) more", listing)
    if more and len(present) <= len(set(_POINT.findall(listing))) + int(more[1]):
        return present
    return _points_named(listing, grid)


def _added_line(first: Node, grid: Geometry, text: str) -> list[Node]:
    """Return a variation's nodes if it has our caption, and the text spells out its first moves."""
    caption = without_hidden_parts(first.text("C"))
    if not _is_caption(caption) or not (text or ":" in caption):
        return []
    nodes, moves, text = [], list[str](), text + caption
    for node in first.main_line():
        points = [point_of(raw, grid) for name in "BW" for raw in node.properties.get(name, ())]
        moves += ["pass" if point is None else str(grid.points[point]) for point in points]
        if moves and f": {' '.join(moves)}" not in text:
            break
        nodes.append(node)
    return nodes


def _adopt(node: Node, grid: Geometry, ledger: Ledger) -> None:
    """Record the node as added by goconnect, with its stones and its caption."""
    ledger.new = True
    ledger.values += values_in(node, grid, STONES)
    if _is_caption(caption := without_hidden_parts(node.text("C"))):
        ledger.add_paragraph(Paragraph.of(caption))
