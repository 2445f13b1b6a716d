"""Connectivity analysis for the game of Go.

The public interface is what this module exports, with `goconnect.batch` and `goconnect.theory`.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

from .base.errors import GoConnectError
from .base.points import UNREACHABLE, Point
from .board.position import Board
from .questions.connect import Connection, connect
from .questions.overview import Overview, connect_all
from .questions.region import Region
from .questions.where import where
from .sgf.files import load, save
from .sgf.game import Game

__version__ = "0.1.0"

__all__ = [
    "UNREACHABLE",
    "Board",
    "Connection",
    "Game",
    "GoConnectError",
    "Overview",
    "Point",
    "Region",
    "connect",
    "connect_all",
    "load",
    "save",
    "where",
]

if TYPE_CHECKING:
    from . import batch as batch
    from . import theory as theory
else:

    def __getattr__(name: str) -> object:
        if name in ("batch", "theory"):  # on first use, to keep NumPy out of the start-up
            return import_module(f".{name}", __name__)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
