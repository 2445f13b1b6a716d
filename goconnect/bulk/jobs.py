"""One record file on its way through a run: which games need work, and what becomes of it."""

from __future__ import annotations

import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from ..base.errors import GoConnectError
from ..base.files import check_writable, state_of, write_file
from ..base.words import count, printable
from ..sgf.entry import Entry
from ..sgf.files import joined, read_file
from ..sgf.limits import MOST_BYTES
from .journal import Journal
from .reruns import Earlier, earlier_in, earlier_in_place
from .work import Order, Product

_NOTHING = "found nothing to remove: there is no record of annotations by goconnect"
_OUTDATED = "it has changed but is not reviewed now, so the output keeps it as last reviewed"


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
    seen: object = None  # the target's `state_of` when it was read; None if it was not read
    number: int = 0  # its place in the run
    result: FileResult | None = None
    products: dict[int, Product] = field(default_factory=dict)
    absence: str | None = None  # the warning, if any, that the player is missing from its games
    _earlier: Earlier = field(default_factory=Earlier)
    _journal: Journal | None = None

    @property
    def in_place(self) -> bool:
        return self.replace and self.target == self.source

    @property
    def _writes_source(self) -> bool:
        """Whether the target is the source, under any name."""
        return os.path.realpath(self.target or os.devnull) == os.path.realpath(self.source)

    def end(self, status: str, reason: str | None = None, *warnings: str) -> None:
        if reason and status == "failed" and printable(str(self.source)) not in reason:
            reason = f"{self.source}: {reason}"
        self.result = FileResult(self.source, self.target, status, reason, warnings)

    def prepare(self, order: Order) -> None:
        """Find the finished games. Raises GoConnectError if the output may not be written."""
        if not (target := self.target):
            return
        if os.path.isfile(target) and not (self.replace or self._writes_source):
            self.seen = state_of(target)
            self._earlier = earlier_in(target, read_file(target), self.entries, order)
            self.replace = True
        if len(self._earlier.finished) < len(self.entries):
            check_writable(target, force=self.replace)
        if len(self.entries) > 1 and not order.strip:
            self._journal = Journal(target)

    def steps(self, order: Order, *, force: bool) -> Iterator[tuple[int, Order | Product]]:
        """Yield each game's index, with its product if it is done, or else the order for it."""
        needed = set(order.forms) - {"text"}  # a finished game is not reviewed just for its text
        asked = order._replace(in_place=self._writes_source)
        for index, entry in enumerate(self.entries):
            earlier = self._earlier
            if self.in_place and not force:
                earlier = earlier_in_place(index, entry, asked)
            order = asked._replace(variation=earlier.lines.get(index, asked.variation))
            if finished := earlier.finished.get(index):
                yield index, order._replace(write=False) if needed else finished
                needed -= {"chart"}  # only the first game is charted
                continue
            noted = self._journal and self._journal.recall(entry, order)
            if noted and needed <= (forms := noted.review or {}).keys():
                wanted = {form: forms[form] for form in order.forms if form in forms}
                yield index, noted._replace(review=wanted)
            else:
                yield index, order

    def note(self, index: int, order: Order, product: Product) -> None:
        """Keep a worker's product on disk, until the output is written."""
        if self._journal and product.changed:
            self._journal.note(self.entries[index], order, product)

    def sgf(self) -> bytes:
        fallbacks = (self._earlier.fallbacks.get(i, entry) for i, entry in enumerate(self.entries))
        texts = [
            (self.products[i].data or entry.as_it_was(), entry.margins)
            for i, entry in enumerate(fallbacks)
        ]
        return joined(texts, self.target or os.devnull)

    def finish(self, *, strip: bool, in_place: bool) -> None:
        """Write the output, once every game has its product. A bad game is kept as it was."""
        products = [self.products[i] for i in range(len(self.entries))]
        absent = [product for product in products if product.others]
        if all(product.fault for product in products):
            if not absent:
                raise GoConnectError(str(products[0].fault))
            self.absence = f"skipped: {absent[0].fault}"
            self.end("skipped", absent[0].fault, *self._warnings(products), self.absence)
            return
        warnings, unchanged = self._warnings(products), not any(p.changed for p in products)
        if absent:
            self.absence = f"left as they are: {count(len(absent), 'game')} without that player"
            warnings.append(self.absence)
        if unchanged and self._earlier.complete:
            self.end("skipped", f"{self.target} is finished", *warnings)
        else:
            if strip and unchanged and not any(product.fault for product in products):
                warnings.append(_NOTHING)
            if unchanged and (self.in_place or (in_place and strip)):
                self.end("skipped", _NOTHING if strip else "it is annotated already", *warnings)
            else:
                self.end("done", None, *warnings, *self._write())
        if self._journal:
            self._journal.clear()

    def _warnings(self, products: list[Product]) -> list[str]:
        warnings = []
        for number, product in enumerate(products, 1):
            fate = "left out" if self.entries[number - 1].fault else "left as it is"
            notes = list(product.warnings)
            if product.fault and not product.others:
                notes.append(f"{fate}: {product.fault}")
            if product.fault and number - 1 in self._earlier.outdated:
                notes.append(_OUTDATED)
            warnings += [f"game {number}: {note}" if len(products) > 1 else note for note in notes]
        return warnings

    def _write(self) -> list[str]:
        """Write the output, and return a warning if it is too large to be read again."""
        if not self.target:
            return []
        cause = f"with annotations it passes the limit of {MOST_BYTES >> 20} MB"
        data = self.sgf()
        too_large = len(data) > MOST_BYTES
        if too_large and self.in_place:
            raise GoConnectError(f"{cause}, so it is not replaced")
        if self.seen is not None and state_of(self.target) not in (self.seen, None):
            raise GoConnectError(f"{self.target} changed during the run, so it is not replaced")
        write_file(self.target, data, force=self.replace, make_folder=True)
        return [f"{cause}, so goconnect will not read the output"] if too_large else []
