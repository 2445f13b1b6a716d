"""Building an SVG document. All text goes through here, and so is escaped."""

from __future__ import annotations

from collections.abc import Iterable

from ..base.words import printable

INK, MUTED = "#1b1b1b", "#555555"
BLUE, ORANGE = "#0072b2", "#d55e00"  # a pair that stays apart under colour blindness
_ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"})


def _escaped(value: object) -> str:
    return (
        f"{value:.5g}" if isinstance(value, float) else printable(str(value)).translate(_ENTITIES)
    )


class Canvas:
    """Elements in drawing order. An underscore in an attribute's name becomes a hyphen."""

    def __init__(self) -> None:
        self._elements: list[str] = []

    def add(self, tag: str, text: str = "", **attributes: object) -> None:
        pairs = "".join(f' {k.replace("_", "-")}="{_escaped(v)}"' for k, v in attributes.items())
        ending = f">{_escaped(text)}</{tag}>" if text else "/>"
        self._elements.append(f"<{tag}{pairs}{ending}")

    def label(self, text: object, x: float, y: float, size: int = 12, fill: str = INK) -> None:
        """Add text centred on a place."""
        self.add(
            "text",
            str(text),
            x=x,
            y=y + size * 0.36,
            font_size=size,
            fill=fill,
            text_anchor="middle",
        )

    def paragraphs(
        self, texts: Iterable[str], x: float, top: float, width: float, size: int, fill: str = INK
    ) -> float:
        """Add wrapped text below `top`, and return where it ends."""
        import textwrap

        for text in texts:
            for line in textwrap.wrap(text, int(width / (size * 0.56))):
                top += size * 1.4
                self.add("text", line, x=x, y=top, font_size=size, fill=fill)
        return top

    def document(self, width: float, height: float, title: str) -> str:
        across, down = round(width), round(height)
        head = (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{across}" height="{down}" '
            f'viewBox="0 0 {across} {down}" font-family="Helvetica, Arial, sans-serif" role="img">'
            f'<title>{_escaped(title)}</title><rect width="100%" height="100%" fill="#fff"/>'
        )
        return "\n".join([head, *self._elements, "</svg>\n"])
