"""An answer as GoGui's graphics."""

from __future__ import annotations

from string import ascii_lowercase

from ...base.colours import LETTER
from ...base.points import Point
from ...questions.answer import Answer
from ...render.canvas import ORANGE
from ...render.diagram import moves_named
from ...render.drawn import diagram_of
from ...render.svg import SHADES


def commands(parts: dict[str, list[str]]) -> str:
    return "\n".join(f"{command} {' '.join(words)}" for command, words in parts.items() if words)


def gfx(answer: Answer) -> str:
    diagram = diagram_of(answer)
    names, shades = diagram.grid.names, diagram.shades(len(SHADES))
    moves = zip(diagram.line, moves_named(diagram.grid, diagram.line), strict=True)
    costs = [(point, cost) for point, cost in diagram.region.items() if cost is not None]
    parts = {
        f"COLOR {shade}": names(p for p in shades if shades[p] == i)
        for i, shade in enumerate(SHADES)
    } | {
        f"COLOR {ORANGE}": names(diagram.vital),
        "LABEL": [f"{diagram.grid.points[point]} {cost}" for point, cost in costs],
        "TRIANGLE": names(diagram.named),
        "MARK": names(diagram.vital),
        "VAR": [f"{LETTER[colour]} {name}" for (colour, _), name in moves],
        "TEXT": [diagram.headline],
    }
    return commands(parts)


def both_sides(answer: Answer, owners: Point | None, opponents: Point | None) -> str:
    """GoGui draws one variation, in numbers. The other gets letters, and each move a mark."""
    diagram, labels = diagram_of(answer), dict[int, str]()
    numbers = {point: f"{number}/" for point, (number, _) in diagram.first_moves().items()}
    for letter, (_, point) in zip(ascii_lowercase, diagram.other_line, strict=False):
        if point is not None:
            labels.setdefault(
                point, f"{diagram.grid.points[point]} {numbers.get(point, '')}{letter}"
            )
    moves = {"CIRCLE": owners, "SQUARE": opponents}
    marks = {mark: [str(move)] for mark, move in moves.items() if move}
    return f"{gfx(answer)}\n{commands(marks | {'LABEL': list(labels.values())})}".rstrip()
