"""Loading and saving SGF files."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable

from ..base.errors import GoConnectError, quoted
from ..base.files import PathLike, as_path, write_file
from ..base.words import printable
from .encoding import decode
from .game import Game, record_of
from .record import Margins, Record
from .syntax import mended_games
from .tree import parse
from .trouble import Unreadable

MOST_BYTES = 64 << 20

_OTHER_FORMATS = {
    "a GIB file (Tygem)": rb"\s*\\HS",
    "a UGF file (Pandanet)": rb"(?s)(?:.*\n)?\[Header\]\s",
    "an NGF file (WBaduk)": rb"(?s).*[\r\n]PM[A-Z]{2}[BW][A-Z]{4}",
    "a ZIP archive": rb"PK\x03\x04",
    "a gzip archive": rb"\x1f\x8b",
}


def load(path_or_bytes: PathLike | bytes, *, encoding: str | None = None) -> list[Game]:
    """Return the games of an SGF file, given its path or its bytes.

    What was guessed or mended is in each game's `warnings`. Raises GoConnectError, naming the
    file, the line and the cause, for what cannot be read and for files above 64 MB.
    """
    name = "SGF data"
    try:
        if isinstance(path_or_bytes, (bytes, bytearray, memoryview)):
            return _games(bytes(path_or_bytes), encoding, "")
        path = as_path(path_or_bytes)
        if str(path).lstrip().startswith("(;"):
            raise GoConnectError("load takes a path or bytes; encode SGF text first", "path")
        name = printable(str(path))
        with path.open("rb") as file:
            return _games(file.read(MOST_BYTES + 1), encoding, os.path.realpath(path))
    except OSError as error:
        raise GoConnectError(f"cannot read {name}: {error.strerror}", "path") from None
    except Unreadable as error:
        place = f"{name}, line {error.line}" if error.line else name
        raise GoConnectError(f"{place}: {error}", "path") from None


def _games(data: bytes, encoding: str | None, source: str) -> list[Game]:
    if len(data) > MOST_BYTES:
        raise Unreadable(f"it is larger than the limit of {MOST_BYTES >> 20} MB")
    _refuse_other_formats(data[:2000].removeprefix(b"\xef\xbb\xbf"))
    text, guesses = decode(data, encoding)
    games = []
    for mended in mended_games(text):
        for guess in guesses:
            mended.warnings.add(guess)
        margins = Margins(*mended.margins, source)
        games.append(Game(Record(parse(mended.data), mended.lines, mended.warnings, margins)))
    if not games:
        raise Unreadable("no game found: an SGF game starts with (;", 1)
    return games


def _refuse_other_formats(head: bytes) -> None:
    if not head.lstrip().startswith(b"(;"):
        for kind, pattern in _OTHER_FORMATS.items():
            if re.match(pattern, head):
                raise Unreadable(f"this is {kind}, not SGF; convert it first")


def save(games: Game | Iterable[Game], path: PathLike, *, force: bool = False) -> None:
    """Write the games to one file, in UTF-8 and atomically.

    Raises GoConnectError if it cannot be written, or if it exists and `force` is not set.
    """
    listed = list(games) if isinstance(games, Iterable) else [games]
    if not listed or not all(isinstance(game, Game) for game in listed):
        raise GoConnectError(f"save takes one or more games, not {quoted(games)}", "games")
    # Text around the games trips other readers, so only the file that it came from keeps it.
    target, pieces = os.path.realpath(as_path(path)), []
    for game in listed:
        before, after, source = record_of(game).margins
        pieces += [before, game.to_sgf(), after] if source == target else [game.to_sgf()]
    write_file(path, b"".join(pieces), force=force)
