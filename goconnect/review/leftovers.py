"""Recognising goconnect's annotations by their wording, where an editor has lost their ledger.

A paragraph counts only if every sentence is one that a release has written, so one that a user has
edited does not. The patterns are derived from the tables in writing/english/sentences.py.
"""

from __future__ import annotations

import re
from functools import cache
from itertools import product

from ..base.phrases import Phrase, pattern_of
from ..base.points import Geometry
from ..questions.sentences import LineNote, VitalNote
from ..sgf.comments import paragraphs_of, without_hidden_parts
from ..sgf.coordinates import point_of, raw_point
from ..sgf.drawing import OPPOSED, UNOPPOSED
from ..sgf.ledger import STONES, Ledger, Paragraph
from ..sgf.stripping import TAIL, single_values
from ..sgf.tree import Node
from .writing.english import sentences as say

_OPENINGS = say.Title, say.MistakeOpening, say.MomentOpening, say.Tracking, say.Account
_OTHERS = (
    say.Story,
    say.FateStory,
    say.Overview,
    say.Note,
    say.RegionNote,
    say.Retired,
    LineNote,
    VitalNote,
)
# For each mark, the sentences whose {marked} points carry it.
_MARKS = {"TR": (say.MomentOpening, say.Tracking), "MA": (VitalNote,), "SQ": (say.RegionNote,)}
_POINT = re.compile("[A-Z][0-9]+")


@cache
def _compiled(*tables: type[Phrase], whole: bool = True) -> re.Pattern[str]:
    return re.compile(pattern_of(*tables, whole=whole))


@cache
def _paragraph() -> re.Pattern[str]:
    return re.compile(rf"{pattern_of(*_OPENINGS)}(?:\s{pattern_of(say.MistakeOpening, *_OTHERS)})*")


def _is_ours(paragraph: str) -> bool:
    # The whole pattern is slow to compile, and a user's own comment seldom opens as ours do.
    if len(paragraph) >= 10_000 or not _compiled(*_OPENINGS).match(paragraph):
        return False
    return bool(_paragraph().fullmatch(paragraph))


def _marked_in(text: str, name: str) -> str | None:
    """Return the part of the text that lists the points with this mark, if it has one."""
    pattern = _compiled(*_MARKS[name], whole=False)
    found = pattern.match(text) if name == "TR" else pattern.search(text)  # an opening comes first
    return found[found.lastindex] if found and found.lastindex else None


def recognise(node: Node, grid: Geometry, ledgers: dict[Node, Ledger]) -> None:
    """Add to the ledgers the node's paragraphs in our wording, and their marks and variations."""
    ledger = ledgers.get(node) or Ledger()
    ours = [text for text in paragraphs_of(node.text("C")[-TAIL:]) if _is_ours(text)][-20:]
    ledger.paragraphs[:0] = [p for p in map(Paragraph.of, ours) if p not in ledger.paragraphs]
    if ledger.remnant in (OPPOSED, UNOPPOSED):
        _adopt(node, grid, ledger)
    for text in filter(None, (*ours, ledger.remnant)):
        for name in _MARKS:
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
    if not _compiled(say.MistakeOpening).match(text):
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
    return text in (OPPOSED, UNOPPOSED) or bool(_compiled(say.Caption).fullmatch(text[:10_000]))


def _present(node: Node, grid: Geometry, name: str) -> list[str]:
    return [v for raw in node.properties.get(name, ()) for v in single_values(name, raw, grid)]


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
    for name in STONES:
        ledger.values += [(name, value) for value in _present(node, grid, name)]
    if _is_caption(caption := without_hidden_parts(node.text("C"))):
        ledger.add_paragraph(Paragraph.of(caption))
