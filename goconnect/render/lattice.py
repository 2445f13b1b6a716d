"""Sets of lattice points as text and as SVG. Three dimensions are drawn as layers."""

from __future__ import annotations

from collections.abc import Sequence
from math import sqrt
from typing import NamedTuple

from .canvas import BLUE, MUTED, ORANGE, Canvas

_PAGE, _MARGIN, _COLUMNS = 720, 12, 78

Vector = tuple[int, ...]
Layer = dict[tuple[int, int], str]  # (half steps across, row) to a symbol

_STYLES = {"#": (0.36, BLUE), "@": (0.44, ORANGE), ".": (0.09, "#b0b0b0")}


class Figure(NamedTuple):
    caption: str
    points: Sequence[Vector]
    centres: Sequence[Vector]
    hexagonal: bool

    def layers(self) -> tuple[dict[str, Layer], int, int]:
        """Return each layer by its name, and their common width in half steps and height."""
        places = {p: (2 * p[0] - p[1] * self.hexagonal, p[1]) for p in self.points}
        (left, right), (bottom, top) = (
            (min(axis), max(axis)) for axis in zip(*places.values(), strict=True)
        )
        blank = {
            (x - left, top - y): "."
            for y in range(bottom, top + 1)
            for x in range(left + (left + y * self.hexagonal) % 2, right + 1, 2)
        }
        layers = {z: dict(blank) for z in sorted({point[2:] for point in self.points})}
        for point, (x, y) in places.items():
            layers[point[2:]][x - left, top - y] = "@" if point in self.centres else "#"
        named = {f"z = {z[0]}" if z else "": layer for z, layer in layers.items()}
        return named, right - left + 1, top - bottom + 1


def figures_text(headline: str, figures: Sequence[Figure]) -> str:
    """Return the figures one below another; # is a point and @ a centre."""
    blocks = [headline]
    for figure in figures:
        layers, width, height = figure.layers()
        drawn = [
            [name] * bool(name)
            + ["".join(layer.get((x, y), " ") for x in range(width)) for y in range(height)]
            for name, layer in layers.items()
        ]
        column = max(width, *map(len, layers)) + 3
        step = max(_COLUMNS // column, 1)
        blocks.append(figure.caption)
        for start in range(0, len(drawn), step):
            rows = zip(*drawn[start : start + step], strict=True)
            blocks.append(
                "\n".join("".join(part.ljust(column) for part in row).rstrip() for row in rows)
            )
    return "\n\n".join(blocks)


def figures_svg(headline: str, figures: Sequence[Figure]) -> str:
    """Return an SVG document; centres are larger, and orange."""
    canvas = Canvas()
    top = canvas.paragraphs([headline], _MARGIN, 4, _PAGE, 15)
    for figure in figures:
        layers, width, height = figure.layers()
        top = canvas.paragraphs([figure.caption], _MARGIN, top + 8, _PAGE, 12, MUTED) + 10
        step = min(20 if len(layers) == 1 else 13, 2 * _PAGE / (width + 4))
        rise = step * sqrt(3) / 2 if figure.hexagonal else step
        across, down = max((width + 4) * step / 2, 56), height * rise + 24 * (len(layers) > 1)
        abreast = max(int(_PAGE / across), 1)
        for i, (name, layer) in enumerate(layers.items()):
            left, above = _MARGIN + i % abreast * across + step / 2, top + i // abreast * down
            for (x, y), symbol in layer.items():
                radius, fill = _STYLES[symbol]
                canvas.circle(left + x * step / 2, above + (y + 0.5) * rise, radius * step, fill)
            if name:
                middle = left + (width - 1) * step / 4
                canvas.label(name, middle, above + height * rise + 8, 11, MUTED)
        top += down * -(-len(layers) // abreast)
    return canvas.document(_PAGE + 2 * _MARGIN, top + _MARGIN, headline)
