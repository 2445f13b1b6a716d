"""One record file on its way through a run: whether it needs work, and what becomes of it."""

from __future__ import annotations

import os
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from ..base.errors import GoConnectError
from ..base.files import check_writable, write_file
from ..base.words import printable
from ..sgf.entry import Entry
from ..sgf.files import games_in, joined, read_file
from ..sgf.game import Game, readable
from ..sgf.limits import MOST_BYTES
from .work import Order, Product

_ANNOTATED = re.compile(rb"GOCONNECT\[|GO\[[12]|Key moments \(goconnect\)")
_NOTHING = "found nothing to remove: there is no record of annotations by goconnect"


class FileResult(NamedTuple):
    """What `annotate_files` did with one file, or with one record of an archive."""

    source: Path
    output: Path | None
    status: str  # "done", "skipped" or "failed"
    reason: str | None = None  # one line, unless it is done
    warnings: tuple[str, ...] = ()


@dataclass(eq=False)
class Job:
    source: Path
    target: Path | None
    entries: list[Entry]
    share: float = 1  # of a file in the count of progress; an archive's records make one together
    replace: bool = False  # whether the target may exist
    number: int = 0  # its place in the run
    result: FileResult | None = None
    products: dict[int, Product] = field(default_factory=dict)

    @property
    def in_place(self) -> bool:
        return self.replace and self.target == self.source

    def end(self, status: str, reason: str | None = None, *warnings: str) -> None:
        if reason and status == "failed" and printable(str(self.source)) not in reason:
            reason = f"{self.source}: {reason}"
        self.result = FileResult(self.source, self.target, status, reason, warnings)

    def skip_if_finished(self, order: Order) -> None:
        """Raises GoConnectError if the output exists and holds other games."""
        if not self.target or self.replace or not os.path.isfile(self.target):
            return
        if os.path.realpath(self.target) == os.path.realpath(self.source):
            return
        data = read_file(self.target)
        if not _same_games(self.entries, data):
            cause = "holds other games, and is replaced only with the force option"
            raise GoConnectError(f"{self.target} exists but {cause}")
        if bool(_ANNOTATED.search(data)) == order.strip:
            plain = (game.to_sgf() for game in map(Game, self.entries))
            self.replace = data == b"".join(plain)  # a mere copy, so nothing is lost
        elif order.forms:
            self.target = None  # only its review is still wanted
        else:
            self.end("skipped", f"{self.target} is finished")

    def check(self) -> None:
        """Raise GoConnectError now, before the analysis, if the output cannot be written."""
        if self.target:
            check_writable(self.target, force=self.replace)

    def sgf(self) -> bytes:
        texts = [
            (self.products[i].data or entry.as_it_was(), entry.margins)
            for i, entry in enumerate(self.entries)
        ]
        return joined(texts, self.target or os.devnull)

    def finish(self, *, strip: bool, in_place: bool) -> None:
        """Write the output, once every game has its product. A bad game is kept as it was."""
        products, warnings = [self.products[i] for i in range(len(self.entries))], list[str]()
        if all(product.absent for product in products):
            self.end("skipped", products[0].fault, f"skipped: {products[0].fault}")
            return
        if all(product.fault for product in products):
            raise GoConnectError(str(products[0].fault))
        for number, product in enumerate(products, 1):
            fate = "left out" if self.entries[number - 1].fault else "left as it is"
            notes = [*product.warnings, *[f"{fate}: {product.fault}"] * bool(product.fault)]
            warnings += [f"game {number}: {note}" if len(products) > 1 else note for note in notes]
        unchanged = not any(product.changed for product in products)
        warnings += [_NOTHING] * (strip and unchanged and not any(p.fault for p in products))
        if unchanged and in_place:
            self.end("skipped", _NOTHING if strip else "it is annotated already", *warnings)
            return
        if self.target:
            if len(data := self.sgf()) > MOST_BYTES:
                cause = f"with annotations it passes the limit of {MOST_BYTES >> 20} MB"
                if self.in_place:
                    raise GoConnectError(f"{cause}, so it is not replaced")
                warnings.append(f"{cause}, so goconnect will not read the output")
            write_file(self.target, data, force=self.replace, make_folder=True)
        self.end("done", None, *warnings)


def _same_games(entries: list[Entry], output: bytes) -> bool:
    """Return whether the output has as many games, with the same first and last main line."""

    def main_line(game: Game) -> object:
        record = readable(game)
        return record and record.course()

    ours = [Game(entry) for entry in entries if not entry.fault]
    try:
        theirs = games_in(output, "", None)
    except GoConnectError:
        return False
    return len(ours) == len(theirs) and all(
        main_line(ours[i]) == main_line(theirs[i]) for i in (0, -1)
    )
