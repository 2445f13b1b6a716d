"""The finished games of an output that is not written yet, so that a stopped run loses none.

It is a hidden file beside the output. Each line is a checksum and then JSON, and a line whose
checksum is wrong, as after a write that was cut off, is passed over.
"""

from __future__ import annotations

import contextlib
import json
import os
import zlib
from pathlib import Path
from typing import Any

from ..base import kernels
from ..base.errors import GoConnectError
from ..base.files import hidden_beside
from ..base.version import __version__
from ..review.annotation import edition
from ..review.digests import digest
from ..review.writing.saved import SavedReview
from ..review.writing.summary import Showing
from ..sgf.entry import Entry
from .work import Order, Product


class Journal:
    def __init__(self, target: Path) -> None:
        self._target, self._path = target, hidden_beside(target, ".journal")
        self._products: dict[str, Product] | None = None

    def recall(self, entry: Entry, order: Order) -> Product | None:
        """Return the product that an earlier run saved for the same game and order, if any."""
        if self._products is None:
            self._products = self._read()
        return self._products.get(_key(entry, order)) if self._products else None

    def note(self, entry: Entry, order: Order, product: Product) -> None:
        """Append a finished game. Raises GoConnectError if the journal cannot be written."""
        fields = {
            "key": _key(entry, order),
            "sgf": (product.data or b"").decode(errors="surrogateescape"),
            "warnings": product.warnings,
            "forms": product.review,
            "players": [
                {"name": name, "mistakes": mistakes, "no_advice": silent}
                for name, mistakes, silent in product.showings
            ],
        }
        text = json.dumps(fields).encode()
        try:
            self._path.parent.mkdir(parents=True, exist_ok=True)
            with open(self._path, "ab", opener=_opener) as file:
                # The newline comes first, to end a line that a killed run left unfinished.
                file.write(b"\n%08x %s" % (zlib.crc32(text), text))
                file.flush()
                os.fsync(file.fileno())
        except OSError as error:
            raise GoConnectError(f"cannot write {self._target}: {error.strerror}", "path") from None

    def clear(self) -> None:
        with contextlib.suppress(OSError):
            self._path.unlink()

    def _read(self) -> dict[str, Product]:
        products = {}
        with contextlib.suppress(OSError), open(self._path, "rb", opener=_opener) as file:
            for line in file:
                check, _, text = line.rstrip(b"\n").partition(b" ")
                if check == b"%08x" % zlib.crc32(text):
                    with contextlib.suppress(ValueError, TypeError, KeyError, RecursionError):
                        fields = json.loads(text)
                        products[fields["key"]] = _product(fields)
        return products


def _opener(path: str, flags: int) -> int:
    """Open for the owner only, and neither follow a symbolic link nor block on a named pipe."""
    return os.open(path, flags | getattr(os, "O_NOFOLLOW", 0) | getattr(os, "O_NONBLOCK", 0), 0o600)


def _key(entry: Entry, order: Order) -> str:
    asked = order._replace(track=order.track or (), forms=())
    return digest((__version__, edition(), kernels.available, entry.data, asked))


def _product(fields: dict[str, Any]) -> Product:
    showings = []
    for player in fields["players"]:
        if not (review := SavedReview.from_dict(player)):
            raise ValueError
        showings.append(Showing(str(player["name"]), review.mistakes, review.no_advice))
    data = str.encode(fields["sgf"], errors="surrogateescape")
    warnings, forms = tuple(map(str, fields["warnings"])), dict(fields["forms"])
    return Product(data, warnings, changed=True, review=forms, showings=showings)
