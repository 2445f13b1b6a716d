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
from ..review.bare import bare_tree
from ..review.digests import digest, digest_of
from ..review.facts.branches import longer_branch
from ..review.likeness import Outline
from ..review.writing.overview import branch_warnings
from ..review.writing.summary import player_reviews
from ..sgf.entry import Entry
from ..sgf.files import games_in
from ..sgf.game import Game, entry_of, readable
from .work import GameResult, Settings, request_of

_LEDGER = re.compile(rb"GOCONNECT\[|GO\[[12]")
_TITLE = b"Key moments (goconnect)"
_HAS_MORE = "its output has something that it lacks, and is kept; --force replaces it"


@dataclass
class Earlier:
    """What can be reused from an existing output. The keys are indices of the source's games."""

    finished: dict[int, GameResult] = field(default_factory=dict)
    fallbacks: dict[int, Entry] = field(default_factory=dict)  # written if there is no new review
    outdated: set[int] = field(default_factory=set)  # games whose fallback predates a source change
    complete: bool = False  # whether the output has exactly the source's games, in their order


def finished_in_place(entry: Entry, settings: Settings) -> GameResult | None:
    """Return a result if the annotations that the game itself has are to stay."""
    if not settings.strip and _LEDGER.search(entry.data):
        game = _Version(0, Game(entry))
        with contextlib.suppress(GoConnectError):  # the worker will report it
            return _finished(game, game, settings)
    return None


def earlier_in(target: Path, data: bytes, entries: Sequence[Entry], settings: Settings) -> Earlier:
    """Compare an output with its source. Raises GoConnectError if replacing it would lose work."""
    name = printable(str(target))
    try:
        has_ledgers = bool(_LEDGER.search(data))
        is_like_an_output = not has_ledgers if settings.strip else (has_ledgers or _TITLE in data)
        if is_like_an_output:
            return _Comparison(entries, _games(data, name, target), settings).earlier()
        if data == b"".join(Game(entry).to_sgf() for entry in entries):
            return Earlier()  # a plain copy of the source, which can be replaced
        raise GoConnectError("is no output of this command")
    except GoConnectError as error:
        cause = f"{name} exists but {error}, and is replaced only with --force"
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


def _kept_for_being_better(old: _Version, settings: Settings) -> GameResult | None:
    """Return a result that says why, if a review with these settings would be a lesser one."""
    if review := old.receipt.review:
        for is_better, what in (
            (review.judge == "katago" and settings.katago is None, "a review by KataGo"),
            (review.colours and settings.fast, "a full review"),
            (review.variation and not settings.names_a_line, "a review of a variation"),
        ):
            if is_better:
                return GameResult(None, (f"it has {what}, which is kept; --force replaces it",))
    return None


def _finished(new: _Version, old: _Version, settings: Settings) -> GameResult | None:
    """Return a result if `old` already has the review that the settings ask of `new`.

    Raises GoConnectError if `new` cannot be reviewed as ordered.
    """
    if settings.strip:
        return GameResult(None)
    line, options = request_of(new.entry, new.record or new.entry.read(), settings)
    stamp, _, review = old.receipt
    if not review or stamp != stamp_of(line, options, every_move=settings.every_move):
        return _kept_for_being_better(old, settings)
    branch = None if options.variation else longer_branch(line)
    players = player_reviews(line, options.colours, review, branch)
    return GameResult(None, branch_warnings(line, branch), players=players)


class _Comparison:
    """Pairs each game of an output (`old`) with the source's game that it was made from (`new`).

    Games are paired first by the digest that the output records, then by their content, and what
    is left by likeness or by position.
    """

    def __init__(
        self, entries: Sequence[Entry], output: Sequence[Game], settings: Settings
    ) -> None:
        self._settings, self._earlier = settings, Earlier()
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
            # The user may have annotated the edited game again, in place.
            if not (result := finished_in_place(old.entry, self._settings)):
                raise self._refusal(old, "has been edited")
            self._earlier.finished[new.index] = result
        self._keep(new, old)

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
                if kept := _kept_for_being_better(old, self._settings):
                    self._earlier.finished[new.index] = kept
            else:
                self._earlier.fallbacks[new.index] = new.entry._replace(margins=old.entry.margins)
            return
        within = new.outline and old.outline and new.outline.is_within(old.outline)
        if not (within and self._needs_no_review(new, old, _HAS_MORE)):
            raise self._refusal(old, "has something that its source lacks")
        self._keep(new, old)

    def _needs_no_review(self, new: _Version, old: _Version, *warnings: str) -> bool:
        """Return whether the game does not fit the settings, or is finished; and note that."""
        try:
            result = _finished(new, old, self._settings)
        except GoConnectError:
            return True
        if result:
            warnings += result.warnings
            self._earlier.finished[new.index] = result._replace(warnings=warnings)
        return bool(result)

    def _keep(self, new: _Version, old: _Version) -> None:
        self._earlier.fallbacks[new.index] = old.entry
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
