"""Two players' losses over the moves of a game, as an SVG chart."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import count
from math import ceil
from typing import NamedTuple

from ..base.colours import BLACK, TITLE, WHITE
from ..base.words import rounded
from .canvas import INK, MUTED, ORANGE, Canvas

_WIDTH, _LEFT, _RIGHT = 760, 44, 740
_HALF = 110  # the height of one player's bars
_FILLS = {BLACK: INK, WHITE: "#ffffff"}
_RULE = "#e2e2e2"


class Bar(NamedTuple):
    move: int
    points: float


def chart_svg(
    title: str, caption: str, moves: int, bars: Mapping[int, Sequence[Bar]], marked: Sequence[int]
) -> str:
    """Return Black's bars above an axis and White's below, with moves marked."""
    canvas, moves = Canvas(), max(moves, 1)
    xs = [_LEFT + (_RIGHT - _LEFT) * move / moves for move in range(moves + 1)]
    top = canvas.paragraphs([title], 12, 4, _WIDTH - 24, 15)
    top = canvas.paragraphs([caption], 12, top + 2, _WIDTH - 24, 12, MUTED) + 44
    axis, highest = top + _HALF, ceil(max([10, *(b.points for s in bars.values() for b in s)]))
    step = _tick(highest, 4)
    highest += -highest % step
    for value in range(-highest, highest + 1, step):
        y = axis - _HALF * value / highest
        canvas.add("path", d=f"M{_LEFT} {y:.1f}H{_RIGHT}", stroke=_RULE if value else MUTED)
        canvas.label(abs(value), _LEFT - 16, y, 11, MUTED)
    for place, (colour, some) in enumerate(bars.items()):
        name, down = TITLE[colour], -1 if colour == BLACK else 1
        _bars(canvas, some, xs, axis, down * _HALF / highest, _FILLS[colour])
        total = f"{name}: about {rounded(sum(bar.points for bar in some))} in all" if some else name
        x, y = _LEFT + 170.0 * place, top - 32
        canvas.add("rect", x=x, y=y, width=10, height=10, fill=_FILLS[colour], stroke=INK)
        canvas.add("text", total, x=x + 16, y=y + 9, font_size=12, fill=INK)
    for x, y in [(_RIGHT - 84, top - 27), *((xs[move], axis) for move in marked)]:
        canvas.add("circle", cx=x, cy=y, r=3.5, fill=ORANGE)
    canvas.add("text", "Key moment", x=_RIGHT - 74, y=top - 23, font_size=12, fill=INK)
    bottom = axis + _HALF + 26
    for move in range(0, moves + 1, _tick(moves, 12)):
        canvas.label(move, xs[move], bottom, 11, MUTED)
    canvas.label("Move", (_LEFT + _RIGHT) / 2, bottom + 18, 12, MUTED)
    return canvas.document(_WIDTH, bottom + 32, title)


def _tick(span: int, most: int) -> int:
    steps: list[int] = next(
        fit
        for power in count()
        if (fit := [s * 10**power for s in (1, 2, 5) if span <= most * s * 10**power])
    )
    return steps[0]


def _bars(
    canvas: Canvas, bars: Sequence[Bar], xs: list[float], axis: float, scale: float, fill: str
) -> None:
    """Each bar is labelled with its move, unless a longer one's label is in the way."""
    labels: list[tuple[float, float]] = []
    for move, points in sorted(bars, key=lambda bar: -bar.points):
        x, end = xs[move], axis + scale * points
        box = {"x": x - 2.5, "y": min(axis, end), "width": 5, "height": abs(end - axis)}
        canvas.add("rect", "", fill=fill, stroke=INK, **box)
        if all(abs(x - other) > 13 + 9 * (abs(end - at) < 12) for other, at in labels):
            labels.append((x, end))
            canvas.label(move, x, end + (9 if scale > 0 else -9), 11)
