"""Judgements in the store, each under a key of all that it depends on."""

from __future__ import annotations

from ..base import store
from ..base.version import __version__
from ..sgf.conditions import assumed_komi, rules_of, terms_of
from ..sgf.record import Record
from .annotation import edition
from .digests import digest
from .facts.options import Options
from .writing.findings import Judgement


def key_of(line: Record, options: Options) -> str:
    """It has the moves and the conditions, but no name, rank or comment."""
    size, to_play = (line.grid.cols, line.grid.rows), line.to_play(len(line.moves))
    game = size, line.course(), line.handicap_moves, to_play
    conditions = rules_of(line), assumed_komi(line), terms_of(line, 0)
    return digest((__version__, edition(), options.reading, options.evaluator, game, conditions))


def recalled(key: str) -> Judgement | None:
    return Judgement(*fields) if (fields := store.recall(key)) else None
