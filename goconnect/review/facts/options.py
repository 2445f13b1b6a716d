"""What a review is asked for."""

from __future__ import annotations

from typing import NamedTuple

from ...base import kernels
from ...base.colours import BLACK, WHITE
from ...base.errors import GoConnectError, quoted
from ...base.points import PointsLike
from ...sgf.record import Record
from .players import colours_of


class Options(NamedTuple):
    track: tuple[int, ...]
    reading: bool
    katago: bool = False
    colours: tuple[int, ...] = (BLACK, WHITE)  # whose mistakes are wanted


def options_for(
    record: Record, track: PointsLike, fast: bool, katago: str | None, player: str | None
) -> Options:
    check_choices(fast, katago, player)
    named = tuple(dict.fromkeys(record.grid.indices(track, "track")))
    colours = (BLACK, WHITE) if player is None else colours_of(player, record)
    return Options(named, kernels.available and not fast, katago is not None, colours)


def check_choices(fast: bool, katago: str | None, player: str | None) -> None:
    """Raise GoConnectError for what would be wrong with any game."""
    if player is not None and not (isinstance(player, str) and player.strip()):
        raise GoConnectError(f"player must be a colour or a name, not {quoted(player)}", "player")
    if katago is not None and (fast or not kernels.available):
        cause = "fast skips" if fast else "needs the C kernel"
        raise GoConnectError(f"KataGo's findings are explained by reading, which {cause}", "katago")
