"""What a report's last line says of it, so that no other report takes its place unasked."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ...review.digests import digest
from ...sgf.record import Record
from ..lessons import Reviewed

Games = Iterable[tuple[Record, Sequence[int]]]  # each with whose mistakes are told

_LINE = re.compile(rb"<!-- goconnect (\w+) (katago|estimate)([ \w]*) -->\n")


class Receipt(NamedTuple):
    by_katago: bool
    games: set[str]

    @classmethod
    def of_page(cls, page: bytes) -> Receipt | None:
        """Return None unless it is a report that nobody has edited."""
        start = page.rfind(b"<!-- goconnect ")
        if (found := _LINE.fullmatch(page, start)) and found[1].decode() == digest(page[:start]):
            return cls(found[2] == b"katago", set(found[3].decode().split()))
        return None

    def lost_by(self, games: Games) -> str | None:
        """Return a cause if a report of these games would lack over half of what this one has."""
        shared = self.games & _names(games)
        return "is a report of other games" if 2 * len(shared) < len(self.games) else None


def by_katago(games: Iterable[Reviewed]) -> bool:
    return any(game.review.judge == "katago" for game in games)


def with_receipt(page: bytes, games: Sequence[Reviewed]) -> bytes:
    names = " ".join(sorted(_names((game.record, game.colours) for game in games)))
    judge = "katago" if by_katago(games) else "estimate"
    return page + f"<!-- goconnect {digest(page)} {judge} {names} -->\n".encode()


def _names(games: Games) -> set[str]:
    """A game is known by its moves, so that its header may be corrected."""
    return {digest((record.course(), c))[:8] for record, colours in games for c in colours}
