"""The games that some paths hold, each once, and their reviews, which are made only once."""

from __future__ import annotations

import contextlib
import os
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from ..base.colours import BLACK, WHITE
from ..base.errors import GoConnectError, quoted
from ..base.files import write_file
from ..base.folders import cache_folder
from ..base.version import __version__
from ..base.words import printable
from ..review.annotation import game_stamp, receipt_of
from ..review.bare import bare_tree, line_of
from ..review.digests import digest, header_of, values_of
from ..review.facts.branches import longer_branch
from ..review.facts.players import NoSuchPlayer, colours_of, plays_by_whole_name
from ..review.facts.progress import Report
from ..review.writing.saved import SavedReview
from ..sgf.archives import ARCHIVE_ENDING, NO_RECORDS
from ..sgf.contents import contents_of
from ..sgf.entry import Entry
from ..sgf.files import read_file
from ..sgf.record import Record
from ..study.lessons import Reviewed
from ..study.problem_files import is_our_problem
from .sources import ANNOTATED, Places, Source, find
from .work import Order, Product, do
from .workers import WorkerLost, Workers

_BESIDE = Places(None, False, ANNOTATED)  # where `annotate` writes by default
_NOWHERE = _BESIDE._replace(tag="/")  # no name ends so, and thus no output is passed over


class Shelved(NamedTuple):
    place: str
    entry: Entry
    record: Record
    key: str  # the same for a game and its annotated copies


Wanted = tuple[Shelved, tuple[int, ...]]  # a game, and whose mistakes in it


class Shelf:
    """A review of this edition is taken from the game, a copy of it, or the user's cache."""

    def __init__(self, encoding: str | None = None) -> None:
        self.faults: list[str] = []  # of the files and games that are left out
        self._encoding, self._games = encoding, dict[str, Shelved]()
        self._reviews = defaultdict[str, list[SavedReview]](list)

    @property
    def games(self) -> list[Shelved]:
        """Of a game's copies it has the one with most notes, such as a teacher's."""
        return list(self._games.values())

    def twin_of(self, record: Record) -> Shelved | None:
        return self._games.get(_key_of(record))

    def add_paths(self, paths: Sequence[Path]) -> None:
        """Add the games of files, folders and archives, and note the reviews beside them."""
        for source in sorted(find(paths, _NOWHERE), key=lambda each: ANNOTATED in str(each.inner)):
            try:
                self.add_data(read_file(source.path), str(source.path))
            except GoConnectError as error:
                # An archive that merely lies in the folder may have nothing to do with Go.
                if source.path in paths or not str(error).endswith(NO_RECORDS):
                    self.faults.append(str(error))
        for path in paths:
            self.look_beside(path)

    def look_beside(self, path: Path) -> None:
        """Note the reviews that `annotate` has written beside a file."""
        for output in _outputs_of(path):
            with contextlib.suppress(GoConnectError):
                for entry in self._entries(read_file(output), str(output)):
                    self._note_review(_shelved(entry, entry.name))

    def add_data(self, data: bytes, name: str) -> None:
        """Raises GoConnectError if the file cannot be unpacked."""
        entries = self._entries(data, name)
        several = {one.name for one, other in pairwise(entries) if one.name == other.name}
        numbers = defaultdict[str, int](int)
        for entry in entries:
            numbers[entry.name] += 1
            number = f", game {numbers[entry.name]}" if entry.name in several else ""
            self.add(entry, entry.name + number)

    def add(self, entry: Entry, place: str) -> None:
        try:
            game = _shelved(entry, place)
        except GoConnectError as error:
            self.faults.append(str(error))
            return
        twin = self._games.get(game.key)
        if not is_our_problem(game.record) and (not twin or _own_size(game) > _own_size(twin)):
            self._games[game.key] = game
        self._note_review(game)

    def _entries(self, data: bytes, name: str) -> list[Entry]:
        contents = contents_of(data, printable(name), self._encoding)
        return [entry for _, entries in contents for entry in entries]

    def _note_review(self, game: Shelved) -> None:
        _, entry, record, key = game
        with contextlib.suppress(GoConnectError):  # as when a newer goconnect wrote it
            stamp, _, review = receipt_of(record)
            if review and review.colours:
                line = line_of(entry, record, review.variation) if review.variation else record
                if stamp.startswith(game_stamp(line, review.variation)):
                    self._reviews[key].append(review)

    def wanted(self, player: str | None) -> list[Wanted]:
        """Return the player's games, or else all. Raises NoSuchPlayer if there are none."""
        if player is None:
            return [(game, (BLACK, WHITE)) for game in self.games]
        is_whole = any(plays_by_whole_name(player, game.entry) for game in self.games)
        found: list[Wanted] = []
        for game in self.games:
            try:
                found.append((game, colours_of(player, game.record, is_whole)))
            except NoSuchPlayer:
                if len(self._games) == 1:
                    raise
        if not found:
            raise NoSuchPlayer(f"{quoted(player)} plays in none of these games", "player")
        return found

    def finished(self, wanted: Wanted, order: Order) -> Reviewed | None:
        """KataGo's review serves every order, and is taken first."""
        (game, colours), variation = wanted, variation_for(wanted[0], order)
        for judge in ("katago",) if order.katago else ("katago", "estimate"):
            for review in (*self._reviews[game.key], _cached(game, judge, variation)):
                fits = review and (tuple(review.variation), review.judge) == (variation, judge)
                if review and fits and review.covers(colours):
                    return _reviewed(wanted, review)
        return None

    def review(self, wanted: Wanted, order: Order, report: Report) -> Reviewed:
        """Review a game in this process. Raises GoConnectError."""
        return self._received(wanted, do(wanted[0].entry, _order_for(wanted[0], order), report))

    def review_all(
        self, wanted: Iterable[Wanted], order: Order, jobs: int
    ) -> Iterator[tuple[Wanted, Reviewed | None]]:
        """Yield the games as workers finish them. Why one has failed is added to `faults`."""
        games = ((each, each[0].entry, _order_for(each[0], order)) for each in wanted)
        for each, product in Workers[Wanted](None, jobs).run(games):
            assert product
            try:
                yield each, self._received(each, product)
            except GoConnectError as error:
                self.faults.append(f"{each[0].place}: {error}")
                yield each, None

    def _received(self, wanted: Wanted, product: Product | WorkerLost) -> Reviewed:
        if isinstance(product, WorkerLost) or product.fault or not product.review:
            raise GoConnectError(str(product.fault if isinstance(product, Product) else product))
        return self.keep(wanted, product.review["saved"])

    def keep(self, wanted: Wanted, review: SavedReview) -> Reviewed:
        self._reviews[wanted[0].key].append(review)
        with contextlib.suppress(GoConnectError):  # without a cache it is only slower
            path = _cache_file(wanted[0], review.judge, tuple(review.variation))
            write_file(path, review.packed().encode(), force=True, make_folder=True)
        return _reviewed(wanted, review)


def variation_for(game: Shelved, order: Order) -> tuple[int, ...]:
    """If the user names no line, it is a side branch that far outlasts the main line, if any."""
    branch = order.any_line and longer_branch(line_of(game.entry, game.record, ()))
    return branch.variation if branch else order.variation


def _order_for(game: Shelved, order: Order) -> Order:
    """Both players are reviewed, so that the cache serves either."""
    variation = variation_for(game, order)
    return Order(katago=order.katago, variation=variation, write=False, forms=("saved",))


def _reviewed(wanted: Wanted, review: SavedReview) -> Reviewed:
    (place, entry, record, _), colours = wanted
    return Reviewed(place, line_of(entry, record, review.variation), review, colours)


def _own_size(game: Shelved) -> int:
    with contextlib.suppress(GoConnectError):
        return sum(len(text) for n in bare_tree(game.record).walk() for _, text in values_of(n))
    return 0


def _shelved(entry: Entry, place: str) -> Shelved:
    record = entry.read()
    return Shelved(place, entry, record, _key_of(record))


def _key_of(record: Record) -> str:
    return digest((header_of(record.root), record.course()))


def _outputs_of(path: Path) -> list[Path]:
    """Return what `annotate` may have written beside a file that was named."""
    source = Source(path, Path(path.name))
    if not os.path.isfile(path):
        return []
    unpacked = _BESIDE.folder_for(source).rglob("*.sgf") if ARCHIVE_ENDING.search(path.name) else ()
    return [each for each in (_BESIDE.target(source, plain=False), *unpacked) if each.is_file()]


def _cache_file(game: Shelved, judge: str, variation: tuple[int, ...]) -> Path:
    line = line_of(game.entry, game.record, variation)
    name = digest((__version__, game_stamp(line, variation), _key_of(line), judge, variation))
    return cache_folder() / "reviews" / name


def _cached(game: Shelved, judge: str, variation: tuple[int, ...]) -> SavedReview | None:
    try:
        return SavedReview.unpacked(_cache_file(game, judge, variation).read_text("ascii"))
    except (OSError, ValueError):
        return None
