"""What a worker does with one game. It touches no file, so it may run on any machine."""

from __future__ import annotations

import os
import threading
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from ..base.colours import BLACK, WHITE
from ..base.errors import GoConnectError
from ..base.points import PointsLike
from ..base.words import printable
from ..review.analysis import Review
from ..review.annotation import annotated, stripped
from ..review.bare import line_of
from ..review.facts.options import Options, options_for
from ..review.facts.players import NoSuchPlayer, name_of
from ..review.facts.progress import Report
from ..review.pipeline import study
from ..review.writing.findings import Findings
from ..review.writing.overview import after_warning, warnings_of
from ..review.writing.saved import SavedReview
from ..review.writing.summary import Showing, showings_of
from ..review.writing.tracking import track_diagrams
from ..sgf.entry import Entry
from ..sgf.record import Record

if TYPE_CHECKING:
    from ..solvers.evaluation.katago.engine import KataGo


class Order(NamedTuple):
    every_move: bool = False
    track: PointsLike = ()
    fast: bool = False
    strip: bool = False
    katago: str | None = None
    player: str | None = None
    variation: tuple[int, ...] = ()
    write: bool = True  # whether the SGF is wanted
    forms: tuple[str, ...] = ()  # of the review that are wanted: keys of `_FORMS`
    in_place: bool = False  # whether the SGF replaces the game that it is made from
    any_line: bool = False  # True if the user named no variation; `--variation 1` names one
    whole_name: bool = False  # whether `player` must match a whole name, not just a word of one


class Product(NamedTuple):
    data: bytes | None  # the game's new SGF, if it was ordered and there is no fault
    warnings: tuple[str, ...] = ()
    fault: str | None = None  # why nothing could be done
    changed: bool = False
    review: dict[str, Any] | None = None  # in each form that was ordered
    showings: Sequence[Showing] = ()
    others: tuple[str, ...] = ()  # the game's players, if the fault is that `player` is not one


_worker = threading.local()


def _engine(command: str) -> KataGo:
    """Return this thread's KataGo, which serves all its games and ends with it.

    A forked worker inherits its parent's, but not the threads that serve that one's pipes.
    """
    from ..solvers.evaluation.katago.engine import KataGo

    engine: KataGo | None = getattr(_worker, "engine", None)
    if not engine or (engine.command, _worker.process) != (command, os.getpid()):
        engine = _worker.engine = KataGo(command)
        _worker.process = os.getpid()
    return engine


def request_of(entry: Entry, record: Record, order: Order) -> tuple[Record, Options]:
    """Return the line to review, and how. Raises GoConnectError if the order does not fit."""
    asked = order.track, order.fast, order.katago, order.player, order.variation
    options = options_for(record, *asked, order.whole_name)
    return line_of(entry, record, order.variation), options


def do(entry: Entry, order: Order, report: Report = lambda *_: None) -> Product:
    try:
        record = entry.read()
        if order.strip:
            bare = stripped(record)
            return Product((bare or record).data, record.warnings, changed=bool(bare))
        line, options = request_of(entry, record, order)
        findings = study(
            line, options, None if order.katago is None else _engine(order.katago), report
        )
        data = None
        if order.write:
            replaced = record if order.in_place else None
            data = annotated(findings, every_move=order.every_move, replaces=replaced).data
    except NoSuchPlayer as error:
        others = name_of(record, BLACK), name_of(record, WHITE)
        return Product(None, fault=str(error), others=others)
    except GoConnectError as error:
        return Product(None, fault=str(error))
    forms = {form: _FORMS[form](findings) for form in order.forms}
    showings = showings_of(line, options.colours, SavedReview.of(findings), findings.longer_branch)
    return Product(
        data, warnings_of(findings), changed=order.write, review=forms, showings=showings
    )


def _text(findings: Findings) -> str:
    tracked = [
        f"Move {each.move}: {told.headline}" for each, told in track_diagrams(findings.track)
    ]
    review = after_warning(str(Review(findings)), findings.record, findings.longer_branch)
    return "\n".join([printable(findings.record.title), review, "", *tracked])


def _json(findings: Findings) -> dict[str, Any]:
    return {"variation": list(findings.options.variation)} | Review(findings).to_dict()


_FORMS: dict[str, Callable[[Findings], Any]] = {
    "text": _text,
    "json": _json,
    "chart": lambda findings: Review(findings).to_svg(),
    "saved": SavedReview.of,
}
