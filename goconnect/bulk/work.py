"""What a worker does with one game. It touches no file, so it may run on any machine."""

from __future__ import annotations

import threading
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from ..base.errors import GoConnectError
from ..base.points import PointsLike
from ..base.words import printable
from ..review.analysis import Review
from ..review.annotation import annotated, is_annotated, stripped
from ..review.facts.options import options_for
from ..review.facts.players import NoSuchPlayer
from ..review.judges.katago.engine import KataGo
from ..review.pipeline import Progress, study
from ..review.writing.findings import Findings
from ..review.writing.summary import Showing, showings_of
from ..review.writing.tracking import track_diagrams
from ..sgf.entry import Entry


class Order(NamedTuple):
    every_move: bool = False
    track: PointsLike = ()
    fast: bool = False
    strip: bool = False
    katago: str | None = None
    player: str | None = None
    write: bool = True  # whether the SGF is wanted
    keep_finished: bool = False  # whether a game that has these annotations is left alone
    forms: tuple[str, ...] = ()  # of the review: "text", "json" or "chart"


class Product(NamedTuple):
    data: bytes | None  # the game's SGF, if it was ordered and there is no fault
    warnings: tuple[str, ...] = ()
    fault: str | None = None  # why nothing could be done
    changed: bool = False
    review: dict[str, Any] | None = None  # in each form that was ordered
    showings: Sequence[Showing] = ()
    absent: bool = False  # whether the fault is only that the player is not in this game


_worker = threading.local()


def _engine(command: str) -> KataGo:
    """Return this thread's KataGo, which serves all its games and ends with it."""
    engine: KataGo | None = getattr(_worker, "engine", None)
    if not engine or engine.command != command:
        engine = _worker.engine = KataGo(command)
    return engine


def do(entry: Entry, order: Order, progress: Progress = lambda _: None) -> Product:
    try:
        record = entry.read()
        if order.strip:
            bare = stripped(record)
            return Product((bare or record).data, record.warnings, changed=bool(bare))
        options = options_for(record, order.track, order.fast, order.katago, order.player)
        if order.keep_finished and is_annotated(record, options, every_move=order.every_move):
            return Product(record.data)
        findings = study(
            record, options, None if order.katago is None else _engine(order.katago), progress
        )
        data = annotated(findings, every_move=order.every_move).data if order.write else None
    except GoConnectError as error:
        return Product(None, fault=str(error), absent=isinstance(error, NoSuchPlayer))
    forms = {form: _FORMS[form](findings) for form in order.forms}
    return Product(
        data, findings.warnings, changed=True, review=forms, showings=showings_of(findings)
    )


def _text(findings: Findings) -> str:
    tracked = [
        f"Move {each.move}: {told.headline}" for each, told in track_diagrams(findings.track)
    ]
    return "\n".join([printable(findings.record.title), str(Review(findings)), "", *tracked])


_FORMS: dict[str, Callable[[Findings], Any]] = {
    "text": _text,
    "json": lambda findings: Review(findings).to_dict(),
    "chart": lambda findings: Review(findings).to_svg(),
}
