"""The forms in which a run over files can ask for a review, besides the annotated game."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ..base.words import printable
from .analysis import Review
from .writing.findings import Findings
from .writing.overview import after_warning
from .writing.saved import SavedReview
from .writing.tracking import track_diagrams


def _text(findings: Findings) -> str:
    tracked = [
        f"Move {each.move}: {told.headline}" for each, told in track_diagrams(findings.track)
    ]
    review = after_warning(str(Review(findings)), findings.record, findings.longer_branch)
    return "\n".join([printable(findings.record.title), review, "", *tracked])


def _json(findings: Findings) -> dict[str, Any]:
    return {"variation": list(findings.options.variation)} | Review(findings).to_dict()


FORMS: dict[str, Callable[[Findings], Any]] = {
    "text": _text,
    "json": _json,
    "chart": lambda findings: Review(findings).to_svg(),
    "saved": SavedReview.of,
}
