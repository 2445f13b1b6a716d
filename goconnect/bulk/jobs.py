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
from ..sgf.files import joined, read_file
from .work import Product

_ANNOTATED = re.compile(rb"GO(?:CONNECT)?\[|Key moments \(goconnect\)")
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

    def skip_if_finished(self, *, strip: bool) -> None:
        if not self.target or self.replace or not os.path.isfile(self.target):
            return
        if os.path.realpath(self.target) == os.path.realpath(self.source):
            return
        if strip or _ANNOTATED.search(read_file(self.target)):
            changed = os.path.isfile(self.source) and _age(self.source) > _age(self.target)
            warnings = [f"it is newer than {self.target}; the force option does it again"] * changed
            self.end("skipped", f"{self.target} exists", *warnings)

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

    def finish(self, *, strip: bool) -> None:
        """Write the output, once every game has its product. A bad game is kept as it was."""
        products, warnings = [self.products[i] for i in range(len(self.entries))], list[str]()
        if all(product.fault for product in products):
            raise GoConnectError(str(products[0].fault))
        for number, product in enumerate(products, 1):
            notes = [*product.warnings, *[f"left as it is: {product.fault}"] * bool(product.fault)]
            warnings += [f"game {number}: {note}" if len(products) > 1 else note for note in notes]
        unchanged = not any(product.changed for product in products)
        warnings += [_NOTHING] * (strip and unchanged)
        if unchanged and self.in_place:
            self.end("skipped", _NOTHING if strip else "it is annotated already", *warnings)
            return
        if self.target:
            write_file(self.target, self.sgf(), force=self.replace, make_folder=True)
        self.end("done", None, *warnings)


def _age(path: Path) -> float:
    return path.stat().st_mtime
