"""The lead over the moves of a game, with each player's mistakes on it, as an SVG chart."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import count, pairwise
from math import ceil, floor
from typing import NamedTuple

from ..base.colours import BLACK, TITLE, WHITE
from ..base.words import rounded
from .canvas import BLUE, INK, MUTED, ORANGE, Canvas

_LEFT, _RIGHT = 58, 20  # margins
_LARGE, _SMALL = (760, 240), (460, 150)  # the whole width, and the height of the curve
_FILLS = {BLACK: INK, WHITE: "#ffffff"}
_RULE, _BLACK_AHEAD, _WHITE_AHEAD = "#e2e2e2", "#b9b9b9", "#f3efe6"
_LEAST_SPAN = 10  # points on either side of an even game
_HALF_DIGIT = 3.5, 5.5  # its width and its height, in a stone's label
_WAYS = (0, 1), (-1, 1), (1, 1), (1, 0), (-1, 0), (0, -1), (1, -1), (-1, -1)  # to a black one's


class Loss(NamedTuple):
    move: int
    points: float


class Chart(NamedTuple):
    title: str
    caption: str
    moves: int
    lead: Sequence[float] | None  # Black's, before move 1 and after each move
    losses: Mapping[int, Sequence[Loss]]  # for each colour that is shown
    marked: Sequence[int]  # the key moments


class _Frame(NamedTuple):
    """Where a move and a lead lie."""

    moves: int
    top: float
    right: int
    height: int
    low: int
    high: int

    def x(self, move: int) -> float:
        return _LEFT + (self.right - _LEFT) * move / self.moves

    def y(self, lead: float) -> float:
        return self.top + self.height * (self.high - lead) / (self.high - self.low)

    def has_room_for(self, box: _Box) -> bool:
        return box.x - box.across >= _LEFT and box.x + box.across <= self.right + _RIGHT

    def rule(self, canvas: Canvas, y: float, stroke: str) -> None:
        canvas.add("path", d=f"M{_LEFT} {y:.1f}H{self.right}", stroke=stroke)


class _Box(NamedTuple):
    """A centre, with half the width and half the height."""

    x: float
    y: float
    across: float
    down: float

    def meets(self, other: _Box) -> bool:
        is_level = abs(self.y - other.y) < self.down + other.down
        return is_level and abs(self.x - other.x) < self.across + other.across

    def label(self, text: str, way: tuple[int, int]) -> _Box:
        """Return the place for this text beside it."""
        across, down = _HALF_DIGIT[0] * len(text), _HALF_DIGIT[1]
        gap = self.across / 2 + 1 if all(way) else self.across + 3
        return _Box(self.x + way[0] * (gap + across), self.y + way[1] * (gap + down), across, down)


def chart_svg(chart: Chart, *, small: bool = False) -> str:
    """Black is ahead above the axis. Without a lead, the chart has only that axis."""
    canvas, lead, (width, height) = Canvas(), chart.lead or [], _SMALL if small else _LARGE
    top = canvas.paragraphs([chart.title], 12, 4, width - 24, 15)
    top = canvas.paragraphs([chart.caption], 12, top + 2, width - 24, 12, MUTED) + 52 - 12 * small
    low, high = floor(min([-_LEAST_SPAN, *lead])), ceil(max([_LEAST_SPAN, *lead]))
    step, moves = _tick(high - low, height // 30), max(chart.moves, 1)
    frame = _Frame(moves, top, width - _RIGHT, height, low - low % step, high + -high % step)
    _legend(canvas, chart, frame)
    if lead:
        _scale(canvas, frame, step)
        _curve(canvas, frame, lead)
        _losses(canvas, frame, lead, chart.losses)
    bottom = top + height + 26 if lead else top
    frame.rule(canvas, bottom, MUTED)
    for move in chart.marked:
        canvas.circle(frame.x(move), bottom, 3.5, ORANGE)
    for move in range(0, moves + 1, _tick(moves, width // 60)):
        canvas.label(move, frame.x(move), bottom + 14, 11, MUTED)
    canvas.label("Move", _LEFT - 34, bottom + 14, 11, MUTED)
    return canvas.document(width, bottom + 28, chart.title or "The lead over the game")


def _tick(span: int, most: int) -> int:
    steps = (int(digit * 10**power) for power in count() for digit in (1, 2, 5))
    return next(step for step in steps if span <= most * step)


def _legend(canvas: Canvas, chart: Chart, frame: _Frame) -> None:
    y = frame.top - 34
    for place, (colour, some) in enumerate(chart.losses.items() if chart.lead else ()):
        name, x = TITLE[colour], _LEFT + 190.0 * place
        points = f"{rounded(sum(s.points for s in some))} points"
        total = f"{name}'s mistakes: {points if some else 'none told'}"
        canvas.circle(x + 5, y, 5, _FILLS[colour], stroke=INK)
        canvas.text(total, x + 16, y + 4, 12, INK)
    if chart.marked:
        canvas.circle(frame.right - 84, y, 3.5, ORANGE)
        canvas.text("Key moment", frame.right - 74, y + 4, 12, INK)


def _scale(canvas: Canvas, frame: _Frame, step: int) -> None:
    for value in range(frame.low, frame.high + 1, step):
        y = frame.y(value)
        frame.rule(canvas, y, _RULE)
        name = f"{'WB'[value > 0]}+{abs(value)}" if value else "even"
        canvas.label(name, _LEFT - 26, y, 11, MUTED)


def _curve(canvas: Canvas, frame: _Frame, lead: Sequence[float]) -> None:
    def through(values: Sequence[float]) -> str:
        return "L".join(f"{frame.x(n):.1f} {frame.y(value):.1f}" for n, value in enumerate(values))

    even = f"{frame.y(0):.1f}"
    for side, fill in ((max, _BLACK_AHEAD), (min, _WHITE_AHEAD)):
        outline = through([side(value, 0) for value in lead])
        canvas.add("path", d=f"M{_LEFT} {even}L{outline}V{even}Z", fill=fill, fill_opacity=0.7)
    frame.rule(canvas, frame.y(0), MUTED)
    line = {"fill": "none", "stroke": BLUE, "stroke_width": 1.6, "stroke_linejoin": "round"}
    canvas.add("path", "", d=f"M{through(lead)}", **line)


def _losses(
    canvas: Canvas, frame: _Frame, lead: Sequence[float], losses: Mapping[int, Sequence[Loss]]
) -> None:
    """Each is a stone on the curve, with its move where that is clearest, if there is room."""
    every = [(loss, colour) for colour, some in losses.items() for loss in some]
    every.sort(key=lambda each: -each[0].points)
    stones = []
    for (move, points), colour in every:
        x, y, radius = frame.x(move), frame.y(lead[move]), min(3.5 + points / 8, 7)
        canvas.circle(x, y, radius, _FILLS[colour], stroke=INK)
        stones.append(_Box(x, y, radius, radius))
    taken, curve = list(stones), _pieces(frame, lead)
    for ((move, _), colour), stone in zip(every, stones, strict=True):
        side, others = 1 if colour == BLACK else -1, [each for each in taken if each is not stone]
        places = (stone.label(str(move), (across, side * down)) for across, down in _WAYS)
        free = [p for p in places if frame.has_room_for(p) and not any(map(p.meets, others))]
        if free:
            taken.append(place := min(free, key=lambda each: sum(map(each.meets, curve))))
            canvas.label(move, place.x, place.y, 11)


def _pieces(frame: _Frame, lead: Sequence[float]) -> list[_Box]:
    """Return the box around each move's piece of the curve."""
    corners = [(frame.x(move), frame.y(value)) for move, value in enumerate(lead)]
    return [
        _Box((x + to_x) / 2, (y + to_y) / 2, (to_x - x) / 2, abs(to_y - y) / 2)
        for (x, y), (to_x, to_y) in pairwise(corners)
    ]
