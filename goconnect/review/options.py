"""What a review is asked for."""

from __future__ import annotations

import re
from typing import NamedTuple

from ..base import kernels
from ..base.colours import BLACK, TITLE, WHITE, parse_colour
from ..base.errors import GoConnectError, quoted
from ..base.points import PointsLike
from ..sgf.record import Record

# Servers write an amateur's rank as 5段, and a professional's as P5段 or 五段.
_PROFESSIONAL = re.compile(
    r"(?i)[1-9]\s*p\b|\bp[1-9]|(?<![a-z])pro(fessional)?\b|\A\s*[初一二三四五六七八九]段"
)
_SIZES = {(19, 19)}  # on which the estimate has been found good enough


class Options(NamedTuple):
    track: tuple[int, ...]
    reading: bool
    katago: bool = False
    colours: tuple[int, ...] = (BLACK, WHITE)  # whose mistakes are wanted


class NoSuchPlayer(GoConnectError):
    """The player whom a review should keep to is not in this game."""


def options_for(
    record: Record, track: PointsLike, fast: bool, katago: str | None, player: str | None
) -> Options:
    check_choices(fast, katago, player)
    named = tuple(dict.fromkeys(record.grid.indices(track, "track")))
    colours = (BLACK, WHITE) if player is None else _colours_of(player, record)
    return Options(named, kernels.available and not fast, katago is not None, colours)


def check_choices(fast: bool, katago: str | None, player: str | None) -> None:
    """Raise GoConnectError for what would be wrong with any game."""
    if player is not None and not (isinstance(player, str) and player.strip()):
        raise GoConnectError(f"player must be a colour or a name, not {quoted(player)}", "player")
    if katago is not None and (fast or not kernels.available):
        cause = "fast skips" if fast else "needs the C kernel"
        raise GoConnectError(f"KataGo's findings are explained by reading, which {cause}", "katago")


def _colours_of(player: str, record: Record) -> tuple[int, ...]:
    """A whole name counts before a word of one, and letter case does not matter."""
    wanted = player.strip().casefold()
    if wanted in ("b", "w", "black", "white"):
        return (parse_colour(wanted),)
    names = {colour: name_of(record, colour).casefold() for colour in (BLACK, WHITE)}
    found = [colour for colour, name in names.items() if name == wanted]
    word = re.compile(f"(?<![a-z]){re.escape(wanted)}(?![a-z])")
    if found := found or [colour for colour, name in names.items() if word.search(name)]:
        return tuple(found)
    players = " and ".join(quoted(name_of(record, colour)) for colour in names)
    raise NoSuchPlayer(f"{quoted(player)} does not play in this game, only {players} do", "player")


def name_of(record: Record, colour: int) -> str:
    """Return the player's name, or else the colour."""
    return record.text("P" + TITLE[colour][0]).strip() or TITLE[colour]


def why_silent(record: Record, options: Options) -> str | None:
    """Return why no mistakes are looked for, if none are."""
    if not options.reading:
        return "Mistakes are not looked for without reading."
    if options.katago:
        return None
    if (record.grid.cols, record.grid.rows) not in _SIZES:
        return "On a board of this size, mistakes are looked for only with KataGo."
    if any(_PROFESSIONAL.search(record.text(rank)) for rank in ("BR", "WR")):
        return "In a professional's game, mistakes are looked for only with KataGo."
    return None
