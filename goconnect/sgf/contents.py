"""From the bytes of a file to its games: unpacked, decoded, converted and split, but not parsed."""

from __future__ import annotations

from ..base.errors import GoConnectError
from ..base.trouble import Unreadable
from ..base.words import printable
from .archives import Member, is_packed, unpack
from .collection import slices
from .converting import sgf_of
from .encoding import REPLACED, decode
from .entry import Entry, Margins
from .limits import MOST_GAMES, MOST_NODES, too_many_games
from .servers import reader_for

_BREAKS_OFF = "the game breaks off where another one starts, and the two are read apart"

Contents = list[tuple[tuple[str, ...], list[Entry]]]  # each member's path, and its games


def contents_of(data: bytes, name: str, encoding: str | None, source: str = "") -> Contents:
    """Return the games of each record in a file. `source` is its real path, if it has one.

    A record with no game to be found gets one entry that says why. Raises GoConnectError if the
    file cannot be unpacked or passes a limit.
    """
    contents, games, source = Contents(), 0, "" if is_packed(data) else source
    try:
        for member in unpack(data):
            entries = _entries(member, name, encoding, source)
            contents.append((member.path, entries))
            if (games := games + len(entries)) > MOST_GAMES:
                raise too_many_games()
    except Unreadable as error:
        raise GoConnectError(error.told(name), "path") from None
    return contents


def entries_of(data: bytes, name: str, encoding: str | None, source: str = "") -> list[Entry]:
    """Return the games of all its records as one collection."""
    return [entry for _, entries in contents_of(data, name, encoding, source) for entry in entries]


def _entries(member: Member, name: str, encoding: str | None, source: str) -> list[Entry]:
    name = printable("/".join([name, *member.path]))
    try:
        if member.fault:
            raise Unreadable(member.fault)
        text, guesses = decode(member.data, encoding)
        if read := reader_for(text):
            game = read(_lines(text))
            return [Entry(sgf_of(game), name, None, (*guesses, *game.warnings.all()))]
        entries = []
        if any(note.endswith(REPLACED) for note in guesses):
            source = ""  # so the file is never replaced, and keeps those bytes
        for found in slices(text):
            warnings = (*guesses, *[_BREAKS_OFF] * found.broken)
            margins = Margins(found.before, found.after, source)
            entries.append(Entry(found.data, name, found.line, warnings, margins))
            if len(entries) > MOST_GAMES:
                raise too_many_games()
        if not entries:
            raise Unreadable("no game found: an SGF game starts with (;", 1)
    except Unreadable as error:
        return [Entry(b"", name, fault=error.told(name))]
    return entries


def _lines(text: bytes) -> list[str]:
    if max(text.count(b"\n"), text.count(b"\r")) > MOST_NODES:
        raise Unreadable(f"it has more than the limit of {MOST_NODES:,} lines")
    return [line[:2000].decode(errors="ignore").strip() for line in text.splitlines()]
