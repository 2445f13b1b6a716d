"""The base of values that print as a board and draw themselves in a notebook."""

from __future__ import annotations

from typing import Any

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


class Summarised(Drawn):
    """An answer. Two are equal if they say the same of the same stones."""

    __slots__ = ()

    @property
    def summary(self) -> str:
        """The answer as one sentence."""
        raise NotImplementedError

    def to_dict(self) -> dict[str, Any]:
        raise NotImplementedError

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self.summary}>"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, type(self)):
            return NotImplemented
        return self._diagram().cells == other._diagram().cells and self.to_dict() == other.to_dict()

    def __hash__(self) -> int:
        return hash(self.summary)


def diagram_of(drawn: Drawn) -> Diagram:
    """Return what a board or an answer draws, for the front ends and the review."""
    return drawn._diagram()  # noqa: SLF001 - the one way out; Diagram is no public type
