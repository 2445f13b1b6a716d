"""Loading and saving SGF files."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence

from ..base.errors import GoConnectError, quoted
from ..base.files import PathLike, as_path, write_file
from ..base.words import printable
from .contents import entries_of
from .entry import Margins
from .game import Game, entry_of, readable, record_of
from .limits import MOST_BYTES


def load(path_or_bytes: PathLike | bytes, *, encoding: str | None = None) -> list[Game]:
    """Return the games of a file, given its path or its bytes.

    It may be SGF, GIB, NGF or UGF, plain or packed with gzip, bzip2, xz, zip or tar.

    What was guessed or mended is in each game's `warnings`. Raises GoConnectError, naming the
    file, the line and the cause, if no game can be read or the file passes a limit.
    """
    if isinstance(path_or_bytes, (bytes, bytearray, memoryview)):
        return games_in(bytes(path_or_bytes), "SGF data", encoding)
    path = as_path(path_or_bytes)
    if str(path).lstrip().startswith("(;"):
        raise GoConnectError("load takes a path or bytes; encode SGF text first", "path")
    return games_in(read_file(path), printable(str(path)), encoding, os.path.realpath(path))


def read_file(path: PathLike) -> bytes:
    """Return a file's bytes, or enough of them to show that it is too large."""
    try:
        with open(path, "rb") as file:
            return file.read(MOST_BYTES + 1)
    except OSError as error:
        cause = f"cannot read {printable(str(path))}: {error.strerror}"
        raise GoConnectError(cause, "path") from None


def games_in(data: bytes, name: str, encoding: str | None, source: str = "") -> list[Game]:
    games = list(map(Game, entries_of(data, name, encoding, source)))
    try:
        record_of(games[0])
    except GoConnectError:
        if not any(map(readable, games[1:])):
            raise
    return games


def save(games: Game | Iterable[Game], path: PathLike, *, force: bool = False) -> None:
    """Write the games to one file, in UTF-8 and atomically.

    Raises GoConnectError if it cannot be written, or if it exists and `force` is not set.
    """
    listed = list(games) if isinstance(games, Iterable) else [games]
    if not listed or not all(isinstance(game, Game) for game in listed):
        raise GoConnectError(f"save takes one or more games, not {quoted(games)}", "games")
    sources = {entry_of(game).margins.source for game in listed}
    write_file(path, sgf_for(listed, as_path(path)), force=force, sources=sources)


def sgf_for(games: Iterable[Game], path: PathLike) -> bytes:
    return joined([(game.to_sgf(), entry_of(game).margins) for game in games], path)


def joined(texts: Sequence[tuple[bytes, Margins]], path: PathLike) -> bytes:
    """Return the games as the file at this path should hold them."""
    # Text around the games trips other readers, so only the file that it came from keeps it.
    target, pieces = os.path.realpath(path), []
    for text, (before, after, source) in texts:
        pieces += [before, text, after] if source == target else [text]
    return b"".join(pieces)
