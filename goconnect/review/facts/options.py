"""What a review is asked for."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ...base import kernels
from ...base.colours import BLACK, WHITE
from ...base.errors import GoConnectError, quoted, whole_number
from ...base.points import PointsLike
from ...sgf.record import Record
from .players import colours_of

Report = Callable[[float, int, int], None]  # is told the share done, the move in hand, all moves


class Options(NamedTuple):
    track: tuple[int, ...]
    reading: bool
    katago: bool = False
    colours: tuple[int, ...] = (BLACK, WHITE)  # whose mistakes are wanted
    variation: tuple[int, ...] = ()  # the file's variation that was made the record's main line
    evaluator: str = ""  # what tells this KataGo from others; empty for the built-in network


def options_for(
    record: Record,
    track: PointsLike,
    fast: bool,
    katago: str | None,
    player: str | None,
    variation: tuple[int, ...] = (),
    whole_name: bool = False,
) -> Options:
    check_choices(fast, katago, player)
    named = tuple(dict.fromkeys(record.grid.indices(track, "track")))
    colours = (BLACK, WHITE) if player is None else colours_of(player, record, whole_name)
    reading = kernels.available and not fast
    return Options(named, reading, katago is not None, colours, variation, _identity(katago))


def _identity(katago: str | None) -> str:
    if katago is None:
        return ""
    from ...solvers.evaluation.katago.identity import identity_of

    return identity_of(katago)


def branches_in(variation: Sequence[int]) -> tuple[int, ...]:
    """Return a caller's variation in its shortest form, which is () for the main line."""
    if isinstance(variation, (str, bytes)) or not isinstance(variation, Sequence):
        cause = f"variation must be a list of branches, such as [2, 1], not {quoted(variation)}"
        raise GoConnectError(cause, "variation")
    branches = [whole_number(branch, "variation", 1) for branch in variation]
    while branches[-1:] == [1]:
        branches.pop()
    return tuple(branches)


def check_choices(fast: bool, katago: str | None, player: str | None) -> None:
    """Raise GoConnectError for options that are invalid whatever the game."""
    if player is not None and not (isinstance(player, str) and player.strip()):
        raise GoConnectError(f"player must be a colour or a name, not {quoted(player)}", "player")
    if katago is not None and (fast or not kernels.available):
        cause = "fast skips" if fast else "needs the C kernel"
        raise GoConnectError(f"KataGo's findings are explained by reading, which {cause}", "katago")
