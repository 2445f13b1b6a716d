"""Finished work, such as reviews, in one SQLite database in the user's cache.

It only saves time, so a store that is read-only, busy or damaged is no error.
"""

from __future__ import annotations

import contextlib
import json
import zlib
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from .folders import cache_folder

if TYPE_CHECKING:
    from sqlite3 import Connection

MOST_BYTES = 128 << 20  # beyond which the oldest quarter of the entries goes
_PATIENCE = 10  # seconds that it waits for another process


def recall(key: str) -> Any:
    """Return the JSON value that was kept under this key, or None."""

    def read(database: Connection) -> Any:
        row = database.execute("SELECT value FROM work WHERE key = ?", (key,)).fetchone()
        return row and json.loads(zlib.decompress(row[0]))

    return _with_database(read)


def keep(key: str, value: object) -> None:
    def write(database: Connection) -> None:
        packed = zlib.compress(json.dumps(value).encode())
        database.execute("REPLACE INTO work VALUES (?, ?)", (key, packed))
        pages, free, size = (
            database.execute(f"PRAGMA {name}").fetchone()[0]
            for name in ("page_count", "freelist_count", "page_size")
        )
        if (pages - free) * size > MOST_BYTES:
            oldest = "SELECT rowid FROM work ORDER BY rowid LIMIT (SELECT count(*) / 4 FROM work)"
            database.execute(f"DELETE FROM work WHERE rowid IN ({oldest})")

    _with_database(write)


def _with_database(use: Callable[[Connection], Any]) -> Any:
    """Each use has its own connection, so that threads and forked processes may share the store."""
    import sqlite3

    path = cache_folder() / "reviews.sqlite"
    try:
        if not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            path.touch(0o600)
        with contextlib.closing(sqlite3.connect(path, _PATIENCE)) as database, database:
            database.execute("PRAGMA synchronous = OFF")  # it outlasts a kill, if not a power cut
            database.execute("CREATE TABLE IF NOT EXISTS work (key TEXT PRIMARY KEY, value BLOB)")
            return use(database)
    except (OSError, sqlite3.OperationalError, zlib.error, TypeError):
        return None
    except sqlite3.DatabaseError:  # it is damaged, and the next use starts a new one
        with contextlib.suppress(OSError):
            path.unlink()
        return None
