"""Every kind of explanation. A new one is a module with a function `explain`, listed here."""

from __future__ import annotations

from . import failed_cut, open_link, stones
from .explanation import Choice, Explain, Explanation
from .readings import Readings

KINDS: tuple[Explain, ...] = (stones.explain, open_link.explain, failed_cut.explain)


def explain(choice: Choice, readings: Readings) -> Explanation | None:
    """Return why the better move is better, by the first kind that can tell."""
    return next(filter(None, (kind(choice, readings) for kind in KINDS)), None)
