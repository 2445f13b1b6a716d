"""Building an SVG document."""

from __future__ import annotations

from collections.abc import Iterable
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ..base.words import printable

INK, MUTED = "#1b1b1b", "#555555"
BLUE, ORANGE = "#0072b2", "#d55e00"  # a pair that stays apart under colour blindness


def element(parent: Element | None, tag: str, text: str = "", **attributes: object) -> Element:
    """Return a new element. An underscore in an attribute's name is a hyphen, unless it ends it."""
    named = {key.rstrip("_").replace("_", "-"): _text(value) for key, value in attributes.items()}
    made = Element(tag, named) if parent is None else SubElement(parent, tag, named)
    made.text = _text(text)
    return made


def markup_of(root: Element) -> str:
    return tostring(root, "unicode")


def _text(value: object) -> str:
    return f"{value:.5g}" if isinstance(value, float) else printable(str(value))


class Canvas:
    """Elements in drawing order."""

    def __init__(self) -> None:
        self._elements: list[Element] = []

    def add(self, tag: str, text: str = "", **attributes: object) -> None:
        self._elements.append(element(None, tag, text, **attributes))

    def circle(self, x: float, y: float, radius: float, fill: str, **style: object) -> None:
        self.add("circle", "", cx=x, cy=y, r=radius, fill=fill, **style)

    def square(self, x: float, y: float, side: float, fill: str) -> None:
        self.add("rect", x=x - side / 2, y=y - side / 2, width=side, height=side, fill=fill)

    def text(self, text: str, x: float, y: float, size: int, fill: str, **style: object) -> None:
        self.add("text", text, x=x, y=y, font_size=size, fill=fill, **style)

    def label(self, text: object, x: float, y: float, size: int = 12, fill: str = INK) -> None:
        """Add text centred on a place."""
        self.text(str(text), x, y + size * 0.36, size, fill, text_anchor="middle")

    def paragraphs(
        self, texts: Iterable[str], x: float, top: float, width: float, size: int, fill: str = INK
    ) -> float:
        """Add wrapped text below `top`, and return where it ends."""
        import textwrap

        for text in texts:
            for line in textwrap.wrap(text, int(width / (size * 0.56))):
                top += size * 1.4
                self.text(line, x, top, size, fill)
        return top

    def document(self, width: float, height: float, title: str) -> str:
        across, down = round(width), round(height)
        size = {"width": across, "height": down, "viewBox": f"0 0 {across} {down}"}
        root = element(None, "svg", "", xmlns="http://www.w3.org/2000/svg", **size)
        root.attrib |= {"font-family": "Helvetica, Arial, sans-serif", "role": "img"}
        element(root, "title", title)
        element(root, "rect", width="100%", height="100%", fill="#fff")
        root.extend(self._elements)
        indent(root, "")
        return markup_of(root) + "\n"
