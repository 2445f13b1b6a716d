"""One game of a file: found, but not parsed until it is needed."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ..base.errors import GoConnectError
from ..base.trouble import Unreadable, Warnings
from .encoding import DECLARATION
from .record import Record
from .syntax import parse


class Margins(NamedTuple):
    """The text around a game, and the SGF file in which it stood."""

    before: bytes = b""
    after: bytes = b""
    source: str = ""


class Entry(NamedTuple):
    data: bytes  # SGF in UTF-8, as the file has it
    name: str = "SGF data"  # of the file, for messages
    line: int | None = 1  # where it starts; None if the file is in another format
    warnings: tuple[str, ...] = ()
    margins: Margins = Margins()
    fault: str = ""  # why a record in an archive has no game
    is_tidy: bool = False  # whether the data is already as we would write it

    def read(self, variation: Sequence[int] = ()) -> Record:
        """Return the parsed game, with these choices at its forks as the main line.

        Raises GoConnectError, naming the file, the line and the cause.
        """
        if self.fault:
            raise GoConnectError(self.fault, "path")
        warnings = Warnings(self.warnings)
        try:
            root = parse(self.data, self.line or 1, warnings)
            root.promote(variation)
            return Record(root, warnings)
        except Unreadable as error:
            raise GoConnectError(error.told(self.name, self.line is not None), "path") from None

    def as_it_was(self) -> bytes:
        """Return the text to write for a game that is left unchanged, but for being in UTF-8."""
        data = self.data.rstrip(b"\r\n") + b"\n"
        return data if data.isascii() else DECLARATION.sub(b"CA[UTF-8]", data, 1)
