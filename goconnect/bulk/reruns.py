"""What stays of an earlier output. It may be edited, so the store cannot stand in for it."""

from __future__ import annotations

import contextlib
import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ..base.errors import GoConnectError
from ..base.words import printable
from ..review.annotation import stamp_of
from ..review.facts.branches import longer_branch
from ..review.writing.overview import branch_warnings
from ..review.writing.summary import player_reviews
from ..sgf.contents import entries_of
from ..sgf.entry import Entry
from ..sgf.files import read_file
from ..sgf.game import Game
from .versions import Version, paired
from .work import GameResult, Settings, request_of

_LEDGER = re.compile(rb"GOCONNECT\[|GO\[[12]")
_TITLE = b"Key moments (goconnect)"
_HAS_MORE = "its output has something that it lacks, and is kept; --force replaces it"


class Kept(NamedTuple):
    entry: Entry  # what is written for a game that gets no new review
    result: GameResult | None = None  # if it needs none
    is_outdated: bool = False  # whether the source has changed since


def finished_in_place(entry: Entry, settings: Settings) -> GameResult | None:
    """Return a result if the annotations that the game itself has are to stay."""
    if not settings.strip and _LEDGER.search(entry.data):
        with contextlib.suppress(GoConnectError):  # the worker will report it
            return _finished(game := Version(entry), game, settings)
    return None


def kept_of(
    target: Path, entries: Sequence[Entry], settings: Settings
) -> tuple[dict[int, Kept], bool]:
    """Return what stays for each game of the source, and whether that is the output as it stands.

    Raises GoConnectError if to replace the output would lose work.
    """
    data, name = read_file(target), printable(str(target))
    has_ledgers = bool(_LEDGER.search(data))
    try:
        if has_ledgers if settings.strip else not (has_ledgers or _TITLE in data):
            if data == b"".join(Game(entry).to_sgf() for entry in entries):
                return {}, False  # a plain copy of the source
            raise GoConnectError("is no output of this command")
        olds = list(map(Version, entries_of(data, name, None, os.path.realpath(target))))
        indices = [index for index, entry in enumerate(entries) if not entry.fault]
        news, kept = [Version(entries[index]) for index in indices], {}
        places = paired(olds, news)
        for number, old in enumerate(olds):
            if number not in places:
                raise GoConnectError(_unreadable(old) or "holds other games")
            game = f"its game {number + 1} " * (len(olds) > 1)
            kept[indices[places[number]]] = _kept(news[places[number]], old, settings, game)
    except GoConnectError as error:
        cause = f"{name} exists but {error}, and is replaced only with --force"
        raise GoConnectError(cause) from None
    return kept, [kept.get(i, [None])[0] for i in indices] == [old.entry for old in olds]


def _unreadable(old: Version) -> str:
    return old.fault and f"cannot be read ({old.fault})"


def _kept(new: Version, old: Version, settings: Settings, game: str) -> Kept:
    """Raises GoConnectError if the game needs a review that would lose something."""
    is_changed = new.digest not in (old.digest, old.receipt.origin)
    if is_changed and _is_superseded(old, new):
        if _LEDGER.search(old.entry.data):
            return Kept(old.entry, _better(old, settings), is_outdated=True)
        return Kept(new.entry._replace(margins=old.entry.margins))
    refusal = "has something that its source lacks" if is_changed else "has been edited"
    if is_changed and not (new.record and old.record and new.is_within(old)):
        raise GoConnectError(game + (_unreadable(old) or refusal))
    try:
        result = _finished(new, old, settings)
    except GoConnectError:  # the settings do not fit it
        return Kept(old.entry)
    if result and is_changed:
        result = result._replace(warnings=(_HAS_MORE, *result.warnings))
    if not (result or is_changed or old.digest == new.digest):
        result = finished_in_place(old.entry, settings)  # the user may have renewed it there
    if not result and old.digest != new.digest:
        raise GoConnectError(game + refusal)
    return Kept(old.entry, result)


def _is_superseded(old: Version, new: Version) -> bool:
    """Return whether to replace the output's game loses only what was changed in the source.

    Notes are compared even if the output looks unedited, because it also looks so after it was
    edited, stripped and annotated again.
    """
    if not (old.record and new.record):  # a copy of a bad source holds no work
        return not (old.record or _LEDGER.search(old.entry.data))
    is_unedited = old.receipt.origin == old.digest
    return old.is_within(new) or (is_unedited and not old.has_notes_missing_from(new))


def _finished(new: Version, old: Version, settings: Settings) -> GameResult | None:
    """Return a result if `old` has the review that is asked of `new`, or a better one.

    Raises GoConnectError if the settings do not fit the game.
    """
    if settings.strip:
        return GameResult(None)
    line, options = request_of(new.entry, new.record or new.entry.read(), settings)
    stamp, _, review = old.receipt
    if not review or stamp != stamp_of(line, options, every_move=settings.every_move):
        return _better(old, settings)
    branch = None if options.variation else longer_branch(line)
    players = player_reviews(line, options.colours, review, branch)
    return GameResult(None, branch_warnings(line, branch), players=players)


def _better(old: Version, settings: Settings) -> GameResult | None:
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
