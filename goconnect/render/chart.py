"""Counts over the moves of a game, as an SVG chart."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import count

from .canvas import BLUE, INK, MUTED, ORANGE, Canvas

_WIDTH, _LEFT, _RIGHT = 760, 44, 740
_HEIGHTS = (220, 90)
_PENS = ({"stroke": INK}, {"stroke": BLUE, "stroke_dasharray": "5 2"})
_RULE = "#e2e2e2"

Series = Mapping[str, Sequence[int]]  # for each name, a value after move 1, 2, ...


def chart_svg(title: str, panels: Mapping[str, Series], marked: Sequence[int]) -> str:
    """Return two panels of two series each, one above the other, with some moves marked."""
    canvas = Canvas()
    first = next(iter(panels.values()))
    moves = max(1, *map(len, first.values()))
    xs = [_LEFT + (_RIGHT - _LEFT) * move / moves for move in range(moves + 1)]
    top = canvas.paragraphs([title], 12, 4, _WIDTH - 24, 15) + 34
    _legend(canvas, list(first), top - 14)
    for height, (name, series) in zip(_HEIGHTS, panels.items(), strict=True):
        canvas.add("text", name, x=_LEFT, y=top - 10, font_size=12, fill=INK, font_weight="bold")
        for move in marked:
            canvas.add("path", d=f"M{xs[move]:.1f} {top:.1f}v{height}", stroke=ORANGE, opacity=0.5)
        _panel(canvas, series, xs, top, height)
        top += height + 36
    for move in range(0, moves + 1, _tick(moves, 12)):
        canvas.label(move, xs[move], top - 24, 11, MUTED)
    canvas.label("Move", (_LEFT + _RIGHT) / 2, top - 6, 12, MUTED)
    return canvas.document(_WIDTH, top + 8, title)


def _tick(span: int, most: int) -> int:
    steps: list[int] = next(
        fit
        for power in count()
        if (fit := [s * 10**power for s in (1, 2, 5) if span <= most * s * 10**power])
    )
    return steps[0]


def _panel(canvas: Canvas, series: Series, xs: list[float], top: float, height: int) -> None:
    highest = max(max(values, default=1) for values in series.values()) or 1
    step = _tick(highest, height // 30)
    highest += -highest % step
    ys = [top + height * (1 - value / highest) for value in range(highest + 1)]
    for value in range(0, highest + 1, step):
        canvas.add("path", d=f"M{_LEFT} {ys[value]:.1f}H{_RIGHT}", stroke=_RULE)
        canvas.label(value, _LEFT - 16, ys[value], 11, MUTED)
    for pen, values in zip(_PENS, series.values(), strict=True):
        points = " ".join(f"{xs[move]:.1f},{ys[value]:.1f}" for move, value in enumerate(values, 1))
        canvas.add("polyline", "", points=points, fill="none", stroke_width=1.8, **pen)


def _legend(canvas: Canvas, names: list[str], y: float) -> None:
    entries = [*zip(names, _PENS, strict=True), ("Key moment", {"stroke": ORANGE})]
    for i, (name, pen) in enumerate(entries):
        x = _RIGHT - 260 + 80 * i
        canvas.add("path", "", d=f"M{x} {y:.1f}h22", stroke_width=1.8, **pen)
        canvas.add("text", name, x=x + 27, y=y + 4, font_size=12, fill=MUTED)
