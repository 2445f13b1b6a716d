"""Knowing goconnect's annotations by their words, where an editor has lost their record.

A paragraph counts only if every sentence is one that a release has written, so one that a user has
edited does not. Patterns are therefore added here, and never removed.
"""

from __future__ import annotations

import re
from functools import cache

from ..base.points import Geometry
from ..sgf.coordinates import point_of, raw_point
from ..sgf.drawing import OPPOSED, UNOPPOSED
from ..sgf.ledger import STONES, Ledger, Paragraph
from ..sgf.stripping import TAIL, single_values
from ..sgf.tree import Node
from .mistakes.marking import BETTER, REFUTATION

# In these patterns @ is a colour, # a number, and $ one or more points.
_CHANGE = r"(no way|# moves?) to connect before, (no way|one chain|#( moves?)?) now"
_DEED = "(cut|connection)"
_MOMENT = [
    rf"@ $ (separates @|captures # stones? between) $: {_CHANGE}",
    r"@ $ (connects|links up) $\. A @ stone there would have left (no way|# moves?) to connect",
]
_MISTAKE = "Move #, (@'s costliest mistake|a mistake by @), about # points?"
_LINK = "[-a-z' ]{4,20} between $"
_STONES = "@'s (# )?(cutting )?stones? at $"
_INSTEAD = "(, and (@ passed|@ played (elsewhere|$)|$ (leaves it open|does not save (it|them))))?"
_LOST = f"{_STONES} ((was|were) captured at move #|looks? dead at the end)"
_OPENINGS = [
    _MISTAKE,
    r"Mistakes \(goconnect\)",
    *_MOMENT,
    r"Key moments \(goconnect\)",
    r"Tracking ends: @ $ (is|are) (captured|taken by @)",
    r"Tracking: @ $ (cannot be connected|(is|are) already one chain: 0 moves)",
    r"Tracking: @ connects $ in # moves?( or fewer; it takes at least #)?",
    rf"@ ($|passes)((,| and)? (joins $|captures $|pushes @ $ apart \({_CHANGE}\)))*(?=\.\n@: #)",
]
_SENTENCES = [
    _MISTAKE,
    f"(The|@'s) {_LINK} could be cut((, starting)? at $)?{_INSTEAD}",
    f"{_STONES} ((was|were) in atari|could be captured){_INSTEAD}",
    f"$ was not needed: the {_LINK} held already",
    f"The cut at $ does not work: @ keeps the {_LINK}",
    "$ (protects it|cuts it|was better|links (it|them) to $)( by capturing $)?",
    "$ takes (it|them) before (it connects|they connect) to $",
    "$ saves (it|them), and keeps $ apart",
    "@ (had )?(cut|protected the link|connected) (at|by) move #"
    f"(, (and|but) {_LOST}|, but @ connected at move #)?",
    _LOST,
    "The two were still apart at the end",
    "The cutting stone was still there at the end",
    "The cutting stone was captured at move #",
    "@ also went wrong at moves? #((,| and) #)*",
    "No mistake by @ at a cut or connection stands out",
    "The points and the better moves are estimates by KataGo",
    "The points and the better moves are estimates of a small model, which can be wrong",
    "Mistakes are not looked for without reading",
    "(On a board of this size|In a professional's game), mistakes are looked for only with KataGo",
    "At a mistake, triangles mark the link and a square the better move",
    *(f"Move #: {moment}" for moment in _MOMENT),
    rf"The {_DEED} (works|holds|depends on a ko|does not hold(: @ answers at $)?)",
    rf"A {_DEED} was there( at move #)?, with @ $",
    "The stones connect, but can then be captured",
    "The stones were (cut|connected) already",
    r"The group of $ has # stones?, that of $ has #",
    "(Line|Main line of the reading, @ first): $",
    "Vital: an opposing stone on $ raises the count",
    "Not every point was checked for being vital",
    "This line is illegal: its last move is suicide, or retakes a ko",
    "@: # chains? in # parts?, (at most )?# moves? to connect",
    "Before: (no way|# moves?)",
    "A stone on $ leaves # moves?",
    "No cut or connection stands out",
    "The counts assume no opposition and no capture",
    "Whether a cut works is read locally, and says nothing of its worth on the whole board",
    "Triangles mark the stones, crosses the vital points, and a variation shows the line",
]
_WHOLE = rf"(?:{'|'.join(_OPENINGS)})\.?(?:\s(?:{'|'.join(_SENTENCES)})\.)*"
_MARKS = {
    "TR": r"\A(?:@ $ (?:separates @|captures # stones? between|connects|links up)"
    r"|Tracking: @(?: connects)?) (?P<points>$)",
    "MA": "Vital: an opposing stone on (?P<points>$)",
    "SQ": "A stone on (?P<points>$) leaves",
}
_CAPTION = rf"(?:{BETTER}|{REFUTATION}): $\."


@cache
def _compiled(pattern: str) -> re.Pattern[str]:
    point = r"(?:[A-Z][0-9]{1,2}|pass\b)"
    points = rf"{point}(?:(?:,| and| or)? {point})*(?: (?:and|or) [0-9]+ more)?"
    pattern = pattern.replace("@", "(?:[Bb]lack|[Ww]hite)").replace("#", "[0-9]+")
    return re.compile(pattern.replace("$", points))


def _is_ours(paragraph: str) -> bool:
    return len(paragraph) < 10_000 and bool(_compiled(_WHOLE).fullmatch(paragraph))


def recognise(node: Node, grid: Geometry, ledgers: dict[Node, Ledger]) -> None:
    """Enter in the ledgers the node's paragraphs in our words, with their marks and variations."""
    ledger = ledgers.get(node) or Ledger()
    ours = [text for text in node.text("C")[-TAIL:].split("\n\n") if _is_ours(text)][-20:]
    ledger.paragraphs[:0] = [p for p in map(Paragraph.of, ours) if p not in ledger.paragraphs]
    if ledger.remnant in (OPPOSED, UNOPPOSED):
        _adopt(node, grid, ledger)
    for text in (*ours, ledger.remnant or ""):
        for name, pattern in _MARKS.items():
            if found := _compiled(pattern).search(text):
                ledger.values += [(name, v) for v in _marked(node, grid, name, found["points"])]
    for text in ours:
        ledger.values += _marks_of_a_mistake(text, grid)
    if ours:
        ledgers[node] = ledger
    lines = [line for child in node.children[1:] if (line := _told(child, grid, "\n".join(ours)))]
    if lines and not node.children[0].properties:
        lines.append([node.children[0]])
    for added in (each for line in lines for each in line if each not in ledgers):
        _adopt(added, grid, ledgers.setdefault(added, Ledger()))


def _marks_of_a_mistake(text: str, grid: Geometry) -> list[tuple[str, str]]:
    """Its comment names the stones that have triangles, and the point that has the square."""
    named = set(re.findall("[A-Z][0-9]+", text)) if _compiled(_MISTAKE).match(text) else ()
    values = [raw_point(i, grid).decode() for i, p in enumerate(grid.points) if str(p) in named]
    return [(name, value) for name in ("TR", "SQ") for value in values]


def _is_caption(text: str) -> bool:
    return text in (OPPOSED, UNOPPOSED) or bool(_compiled(_CAPTION).fullmatch(text[:10_000]))


def _marked(node: Node, grid: Geometry, name: str, listing: str) -> list[str]:
    """Return the listed points; or all the marked ones, if a list with "12 more" covers them."""
    named = set(re.findall("[A-Z][0-9]+", listing))
    present = [v for raw in node.properties.get(name, ()) for v in single_values(name, raw, grid)]
    more = re.search("([0-9]{1,3}) more", listing)
    if more and len(present) <= len(named) + int(more[1]):
        return present
    return [raw_point(i, grid).decode() for i, p in enumerate(grid.points) if str(p) in named]


def _told(first: Node, grid: Geometry, text: str) -> list[Node]:
    """Return a variation's nodes if it has our caption, and the text spells out its first moves."""
    if not _is_caption(first.text("C")) or not (text or ":" in first.text("C")):
        return []
    nodes, moves, text = [], list[str](), text + first.text("C")
    for node in first.main_line():
        points = [point_of(raw, grid) for name in "BW" for raw in node.properties.get(name, ())]
        moves += ["pass" if point is None else str(grid.points[point]) for point in points]
        if moves and f": {' '.join(moves)}" not in text:
            break
        nodes.append(node)
    return nodes


def _adopt(node: Node, grid: Geometry, ledger: Ledger) -> None:
    ledger.new = True
    for name in STONES:
        for raw in node.properties.get(name, ()):
            ledger.values += [(name, value) for value in single_values(name, raw, grid)]
    if _is_caption(node.text("C")):
        ledger.add_paragraph(Paragraph.of(node.text("C")))
