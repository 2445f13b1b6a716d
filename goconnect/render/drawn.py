"""The base of values that print as a board and draw themselves in a notebook."""

from __future__ import annotations

from .diagram import Diagram
from .svg import diagram_svg
from .text import diagram_text


class Drawn:
    __slots__ = ()

    def _diagram(self) -> Diagram:
        raise NotImplementedError

    def to_svg(self) -> str:
        """Return the picture as an SVG document."""
        return diagram_svg(self._diagram())

    def _repr_svg_(self) -> str:
        return self.to_svg()

    def __str__(self) -> str:
        return diagram_text(self._diagram())


def diagram_of(drawn: Drawn) -> Diagram:
    """Return what a board or an answer draws, for the front ends and the review."""
    return drawn._diagram()  # noqa: SLF001 - the one way out; Diagram is no public type
