"""What a worker does with one game. It touches no file, so it may run on any machine."""

from __future__ import annotations

import os
import threading
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple, cast

from ..base.colours import BLACK, WHITE
from ..base.errors import GoConnectError
from ..base.points import PointsLike
from ..review.annotation import annotated, stripped
from ..review.bare import line_of
from ..review.facts.options import Options, Report, options_for
from ..review.facts.players import NoSuchPlayer, name_of
from ..review.forms import FORMS
from ..review.pipeline import findings_with, study
from ..review.writing.findings import Judgement
from ..review.writing.overview import warnings_of
from ..review.writing.saved import SavedReview
from ..review.writing.summary import PlayerReview, player_reviews
from ..sgf.entry import Entry
from ..sgf.record import Record

if TYPE_CHECKING:
    from ..solvers.evaluation.katago.engine import KataGo


class Settings(NamedTuple):
    every_move: bool = False
    track: PointsLike = ()
    fast: bool = False
    strip: bool = False
    katago: str | None = None
    player: str | None = None
    variation: tuple[int, ...] = ()
    write: bool = True  # whether the SGF is wanted
    forms: tuple[str, ...] = ()  # of the review that are wanted: keys of `FORMS`
    in_place: bool = False  # whether the SGF replaces the game that it is made from
    names_a_line: bool = False  # whether the user gave a variation, if only the main line
    whole_name: bool = False  # whether `player` must match a whole name, not just a word of one


class GameResult(NamedTuple):
    data: bytes | None  # the game's new SGF, if it was ordered and there is no fault
    warnings: tuple[str, ...] = ()
    fault: str | None = None  # why nothing could be done
    changed: bool = False
    review: dict[str, Any] | None = None  # in each form that was ordered
    players: Sequence[PlayerReview] = ()
    others: tuple[str, ...] = ()  # the game's players, if the fault is that `player` is not one
    judgement: Judgement | None = None  # if it is new
    is_lost: bool = False  # whether the fault is that its worker died, which costs the whole file


class Task(NamedTuple):
    entry: Entry
    settings: Settings
    key: str = ""  # of its judgement in the store
    known: Judgement | None = None  # what the store has there


_worker = threading.local()


def _engine(command: str, identity: str) -> KataGo:
    """Return this thread's KataGo, which serves all its games and ends with it.

    A forked worker inherits its parent's, but not the threads that serve that one's pipes.
    """
    from ..solvers.evaluation.katago.engine import KataGo

    if getattr(_worker, "serves", None) != (serves := (identity, os.getpid())):
        _worker.engine, _worker.serves = KataGo(command), serves
    return cast("KataGo", _worker.engine)


def request_of(entry: Entry, record: Record, settings: Settings) -> tuple[Record, Options]:
    """Return the line to review, and how. Raises GoConnectError if the settings do not fit."""
    asked = settings.track, settings.fast, settings.katago, settings.player, settings.variation
    options = options_for(record, *asked, settings.whole_name)
    return line_of(entry, record, settings.variation), options


def do(task: Task, report: Report = lambda *_: None) -> GameResult:
    entry, settings, _, known = task
    try:
        record = entry.read()
        if settings.strip:
            bare = stripped(record)
            return GameResult((bare or record).data, record.warnings, changed=bool(bare))
        line, options = request_of(entry, record, settings)
        if known:
            findings = findings_with(known, line, options)
        else:
            engine = _engine(settings.katago, options.evaluator) if settings.katago else None
            findings = study(line, options, engine, report)
        data = None
        if settings.write:
            replaced = record if settings.in_place else None
            data = annotated(findings, every_move=settings.every_move, replaces=replaced).data
    except NoSuchPlayer as error:
        others = name_of(record, BLACK), name_of(record, WHITE)
        return GameResult(None, fault=str(error), others=others)
    except GoConnectError as error:
        return GameResult(None, fault=str(error))
    forms = {form: FORMS[form](findings) for form in settings.forms}
    players = player_reviews(
        line, options.colours, SavedReview.of(findings), findings.longer_branch
    )
    new = None if known else findings.judgement
    return GameResult(data, warnings_of(findings), None, settings.write, forms, players, (), new)
