"""Who plays in a game."""

from __future__ import annotations

import contextlib
import re

from ...base.colours import BLACK, TITLE, WHITE, is_a_colour, parse_colour
from ...base.errors import GoConnectError, quoted
from ...sgf.entry import Entry
from ...sgf.record import Record
from ...sgf.tree import text_of

# A rating or a rank that a server has put after a name, as in "Mika (1510)" or "Mika [3k?]".
_RATING = re.compile(
    r"(?i)(?<=\S)\s{0,3}[(\[\uff08]\s?"
    r"(?:[0-9]{3,4}(?:\.[0-9]+)?|[0-9]{1,2}(?:\.[0-9])?\s?(?:[kdp]|dp|kyu|dan|[段级級단급]))"
    r"[?*+]?\s?[)\]\uff09]\Z"
)
_NAME = re.compile(rb"P(?:layer)?[BW][a-z]{0,4}\s{0,9}\[((?:[^\]\\]|\\.){1,400})\]")
# Characters that continue a word. Chinese names have no spaces, so any part of one may match.
_IN_A_WORD = r"[-@\w\u0300-\u036f\u3099\u309a]"
_BESIDE_CHINESE = r"[-@_0-9a-z\u00c0-\u052f\u1e00-\u1eff]"
_CHINESE = r"[\u3005\u3400-\u9fff\uf900-\ufaff\U00020000-\U0003ffff]"  # slow to compile


class NoSuchPlayer(GoConnectError):
    """The player whose mistakes were asked for is not in this game."""


def colours_of(player: str, record: Record, whole_name: bool = False) -> tuple[int, ...]:
    """Return the colours that the player has in this game. Raises NoSuchPlayer if there are none.

    Case is ignored. Whole names are tried first and then, unless `whole_name` is set, words within
    a name. Each is tried as written, and then without its rating.
    """
    wanted = player.strip().casefold()
    if is_a_colour(wanted):
        return (parse_colour(wanted),)
    names = {colour: _as_written(record, colour).casefold() for colour in (BLACK, WHITE)}
    for fits in (str.__eq__,) if whole_name else (str.__eq__, _is_a_word_of):
        for form in (str, person):
            if found := [c for c, name in names.items() if fits(form(wanted), form(name))]:
                return tuple(found)
    players = " and ".join(quoted(name_of(record, colour)) for colour in names)
    raise NoSuchPlayer(f"{quoted(player)} does not play in this game, only {players} do", "player")


def plays_by_whole_name(player: str, entry: Entry) -> bool:
    """Return whether a player of the game has exactly this name, apart from a rating.

    For speed, the game is parsed only if a search of its text finds the name.
    """
    wanted = person(player.casefold())
    if any(person(text_of(raw).casefold()) == wanted for raw in _NAME.findall(entry.data)):
        with contextlib.suppress(GoConnectError):
            return bool(colours_of(player, entry.read(), whole_name=True))
    return False


def _is_a_word_of(word: str, name: str) -> bool:
    ends = word[0], word[-1]
    before, after = (_BESIDE_CHINESE if re.match(_CHINESE, end) else _IN_A_WORD for end in ends)
    return bool(re.search(rf"(?<!{before}){re.escape(word)}(?!{after}|\.[0-9])", name))


def person(name: str) -> str:
    """Return a name without the rating or rank at its end, which changes from game to game."""
    return _RATING.sub("", name.strip())


def name_of(record: Record, colour: int) -> str:
    """Return the player's name, or else the colour."""
    return person(_as_written(record, colour))


def _as_written(record: Record, colour: int) -> str:
    return record.text("P" + TITLE[colour][0]).strip() or TITLE[colour]
