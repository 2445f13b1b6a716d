"""What an earlier run has finished, game by game, and whether its output may be replaced."""

from __future__ import annotations

import contextlib
import os
import re
from collections import defaultdict, deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from ..base.errors import GoConnectError
from ..base.words import printable
from ..review.annotation import Receipt, receipt_of, stamp_of
from ..review.bare import bare_tree, line_of
from ..review.digests import digest, digest_of
from ..review.facts.branches import longer_branch
from ..review.writing.overview import branch_warnings
from ..review.writing.summary import showings_of
from ..sgf.entry import Entry
from ..sgf.files import games_in
from ..sgf.game import Game, entry_of, readable
from .likeness import Outline
from .work import Order, Product, request_of

_LEDGER = re.compile(rb"GOCONNECT\[|GO\[[12]")
_TITLE = b"Key moments (goconnect)"
_HAS_MORE = "its output has something that it lacks, and is kept; the force option replaces it"


@dataclass
class Earlier:
    """What can be reused from an existing output. The keys are indices of the source's games."""

    finished: dict[int, Product] = field(default_factory=dict)
    fallbacks: dict[int, Entry] = field(default_factory=dict)  # written if there is no new review
    outdated: set[int] = field(default_factory=set)  # games whose fallback predates a source change
    lines: dict[int, tuple[int, ...]] = field(default_factory=dict)  # the variation to review
    complete: bool = False  # whether the output has exactly the source's games, in their order


def earlier_in_place(index: int, entry: Entry, order: Order) -> Earlier:
    """Return what can be reused from the annotations that the game itself has."""
    earlier = Earlier()
    if not order.strip and _LEDGER.search(entry.data):
        game = _Version(index, Game(entry))
        with contextlib.suppress(GoConnectError):  # the worker will report it
            earlier.lines[index] = _line_for(game, game, order)
            if product := _finished(game, game, order):
                earlier.finished[index] = product
    return earlier


def earlier_in(target: Path, data: bytes, entries: Sequence[Entry], order: Order) -> Earlier:
    """Compare an output with its source. Raises GoConnectError if replacing it would lose work."""
    name = printable(str(target))
    try:
        has_ledgers = bool(_LEDGER.search(data))
        is_like_an_output = not has_ledgers if order.strip else (has_ledgers or _TITLE in data)
        if is_like_an_output:
            return _Comparison(entries, _games(data, name, target), order).earlier()
        if data == b"".join(Game(entry).to_sgf() for entry in entries):
            return Earlier()  # a plain copy of the source, which can be replaced
        raise GoConnectError("is no output of this command")
    except GoConnectError as error:
        cause = f"{name} exists but {error}, and is replaced only with the force option"
        raise GoConnectError(cause) from None


def _games(data: bytes, name: str, target: Path) -> list[Game]:
    try:
        return games_in(data, name, None, os.path.realpath(target))
    except GoConnectError as error:
        raise GoConnectError(f"cannot be read ({str(error).partition(': ')[2]})") from None


class _Version:
    """One game, as the source or the output has it."""

    def __init__(self, index: int, game: Game) -> None:
        self.index, self.entry, self.record = index, entry_of(game), readable(game)

    @cached_property
    def receipt(self) -> Receipt:
        return receipt_of(self.record) if self.record else Receipt("", "", None)

    @cached_property
    def digest(self) -> str:
        """The digest of the game without annotations, or of its text if it cannot be read."""
        with contextlib.suppress(GoConnectError):
            if self.record:
                return digest_of(bare_tree(self.record))
        return digest(self.entry.as_it_was())

    @cached_property
    def outline(self) -> Outline | None:
        with contextlib.suppress(GoConnectError):
            return Outline.of(self.record) if self.record else None
        return None


def _line_for(new: _Version, old: _Version, order: Order) -> tuple[int, ...]:
    """Return the variation to review.

    If the order names none and the earlier review was of the game's longer branch, it is that one.
    """
    if order.any_line and new.record and (review := old.receipt.review) and review.variation:
        branch = longer_branch(line_of(new.entry, new.record, ()))
        if branch and list(branch.variation) == review.variation:
            return branch.variation
    return order.variation


def _finished(new: _Version, old: _Version, order: Order) -> Product | None:
    """Return a product if `old` already has the review that the order asks of `new`.

    Raises GoConnectError if `new` cannot be reviewed as ordered.
    """
    if order.strip:
        return Product(None)
    order = order._replace(variation=_line_for(new, old, order))
    line, options = request_of(new.entry, new.record or new.entry.read(), order)
    stamp, _, review = old.receipt
    if not review or stamp != stamp_of(line, options, every_move=order.every_move):
        return None
    branch = None if options.variation else longer_branch(line)
    showings = showings_of(line, options.colours, review, branch)
    return Product(None, branch_warnings(line, branch), showings=showings)


class _Comparison:
    """Pairs each game of an output (`old`) with the source's game that it was made from (`new`).

    Games are paired first by the digest that the output records, then by their content, and what
    is left by likeness or by position.
    """

    def __init__(self, entries: Sequence[Entry], output: Sequence[Game], order: Order) -> None:
        self._order, self._earlier = order, Earlier()
        self._new = {i: _Version(i, Game(e)) for i, e in enumerate(entries) if not e.fault}
        self._old = {i: _Version(i, game) for i, game in enumerate(output)}
        # Where each game belongs in the output, which leaves out an archive's unreadable records.
        self._places = {index: place for place, index in enumerate(self._new)}
        self._total, self._unmoved = len(output), 0

    def earlier(self) -> Earlier:
        try:
            origins = {old: old.receipt.origin for old in self._old.values()}
        except GoConnectError:
            raise GoConnectError("was written by a newer goconnect") from None
        self._pair_by(origins.__getitem__)
        self._pair_by(lambda old: old.digest)
        mostly_unchanged = 2 * self._unmoved >= self._total
        for old in self._old.values():
            new = self._changed_source(old, mostly_unchanged)
            self._changed(self._new.pop(new.index), old)
        self._earlier.complete = len(self._places) == self._total == self._unmoved
        return self._earlier

    def _pair_by(self, digest_for: Callable[[_Version], str]) -> None:
        waiting = defaultdict[str, deque[_Version]](deque)
        for old in self._old.values():
            waiting[digest_for(old)].append(old)
        for new in list(self._new.values()):
            if waiting[new.digest]:
                old = waiting[new.digest].popleft()
                del self._new[new.index], self._old[old.index]
                self._unchanged(new, old)

    def _unchanged(self, new: _Version, old: _Version) -> None:
        """Handle a game that is unchanged in the source, but may be edited in the output."""
        if not self._needs_no_review(new, old) and old.digest != new.digest:
            self._earlier.finished[new.index] = self._finished_in_place(old)
        self._keep(new, old)

    def _finished_in_place(self, old: _Version) -> Product:
        """Return the product of an edited game that the user has annotated again in place.

        Raises GoConnectError if it lacks the ordered review, since a new one would lose the edits.
        """
        with contextlib.suppress(GoConnectError):
            if product := _finished(old, old, self._order):
                return product
        raise self._refusal(old, "has been edited")

    def _changed_source(self, old: _Version, mostly_unchanged: bool) -> _Version:
        """Return the source's changed version of this game.

        If no game resembles it, and the file is mostly unchanged, take the one at its position.
        """
        for new in self._new.values():
            if old.outline and new.outline and old.outline.is_version_of(new.outline):
                return new
        for new in self._new.values() if mostly_unchanged else ():
            if self._places[new.index] == old.index:
                return new
        raise GoConnectError("holds other games")

    def _changed(self, new: _Version, old: _Version) -> None:
        """Handle a game whose source has changed. Raises GoConnectError if work is at risk."""
        if _can_be_replaced(old, new):
            if _LEDGER.search(old.entry.data):
                self._earlier.outdated.add(new.index)
                self._keep(new, old)
            else:
                self._earlier.fallbacks[new.index] = new.entry._replace(margins=old.entry.margins)
            return
        within = new.outline and old.outline and new.outline.is_within(old.outline)
        if not (within and self._needs_no_review(new, old, _HAS_MORE)):
            raise self._refusal(old, "has something that its source lacks")
        self._keep(new, old)

    def _needs_no_review(self, new: _Version, old: _Version, *warnings: str) -> bool:
        """Return whether the game does not fit the order, or is finished, which is then noted."""
        try:
            product = _finished(new, old, self._order)
        except GoConnectError:
            return True
        if product:
            warnings += product.warnings
            self._earlier.finished[new.index] = product._replace(warnings=warnings)
        return bool(product)

    def _keep(self, new: _Version, old: _Version) -> None:
        self._earlier.fallbacks[new.index] = old.entry
        self._earlier.lines[new.index] = _line_for(new, old, self._order)
        self._unmoved += self._places[new.index] == old.index

    def _refusal(self, old: _Version, cause: str) -> GoConnectError:
        return GoConnectError(f"its game {old.index + 1} {cause}" if self._total > 1 else cause)


def _can_be_replaced(old: _Version, new: _Version) -> bool:
    """Return whether replacing the output's game loses only what the user changed in the source.

    Notes are compared even if the output looks unedited, because it also looks so after it was
    edited, stripped and annotated again.
    """
    if not old.outline:  # unreadable: a copy of a bad source, or a review that an edit broke
        return not _LEDGER.search(old.entry.data)
    if not new.outline:
        return False
    unedited = old.receipt.origin == old.digest
    return old.outline.is_within(new.outline) or (
        unedited and not old.outline.has_notes_missing_from(new.outline)
    )
