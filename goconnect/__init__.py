"""Connectivity analysis for the game of Go.

The public interface is what this module exports, with `goconnect.batch` and `goconnect.theory`.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

from .base.errors import GoConnectError
from .base.points import UNREACHABLE, Point
from .base.version import __version__ as __version__
from .board.board import Board
from .questions.connect import Connection, connect
from .questions.estimate import Estimate, estimate
from .questions.fate import Fate, FateReading, fate, read_fate
from .questions.maps.groups import Groups, Mapper, groups
from .questions.maps.parts import CuttingPoint, Group, Link
from .questions.overview import Overview, connect_all
from .questions.read import LinkStatus, Reading, read, read_both_ways
from .questions.region import Region
from .questions.score import Score, score
from .questions.where import where
from .sgf.files import load, save
from .sgf.game import Game

__all__ = [
    "UNREACHABLE",
    "Board",
    "Connection",
    "CuttingPoint",
    "Estimate",
    "Fate",
    "FateReading",
    "FileResult",
    "Game",
    "GoConnectError",
    "Group",
    "Groups",
    "Link",
    "LinkStatus",
    "Mapper",
    "Mistake",
    "Overview",
    "Point",
    "Reading",
    "Region",
    "Review",
    "Score",
    "analyse",
    "annotate",
    "annotate_files",
    "connect",
    "connect_all",
    "estimate",
    "fate",
    "groups",
    "load",
    "read",
    "read_both_ways",
    "read_fate",
    "save",
    "score",
    "strip",
    "where",
]

# These load on first use, to keep NumPy out of the start-up.
_LAZY = {
    "FileResult": ".bulk.jobs",
    "annotate_files": ".bulk.run",
    "Mistake": ".review.writing.mistakes",
    "Review": ".review.analysis",
    "analyse": ".review.analysis",
    "annotate": ".review.annotation",
    "strip": ".review.annotation",
}

if TYPE_CHECKING:
    from . import batch as batch
    from . import theory as theory
    from .bulk.jobs import FileResult
    from .bulk.run import annotate_files
    from .review.analysis import Review, analyse
    from .review.annotation import annotate, strip
    from .review.writing.mistakes import Mistake
else:

    def __getattr__(name: str) -> object:
        if name in _LAZY:
            return getattr(import_module(_LAZY[name], __name__), name)
        if name in ("batch", "theory"):
            return import_module(f".{name}", __name__)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "batch", "theory"]
