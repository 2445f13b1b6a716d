"""Who plays in a game."""

from __future__ import annotations

import re

from ...base.colours import BLACK, TITLE, WHITE, parse_colour
from ...base.errors import GoConnectError, quoted
from ...sgf.record import Record

# Servers write an amateur's rank as 5段, and a professional's as P5段 or 五段.
_PROFESSIONAL = re.compile(
    r"(?i)[1-9]\s*p\b|\bp[1-9]|(?<![a-z])pro(fessional)?\b|\A\s*[初一二三四五六七八九]段"
)


class NoSuchPlayer(GoConnectError):
    """The player whom a review should keep to is not in this game."""


def colours_of(player: str, record: Record) -> tuple[int, ...]:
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


def has_a_professional(record: Record) -> bool:
    return any(_PROFESSIONAL.search(record.text(rank)) for rank in ("BR", "WR"))
