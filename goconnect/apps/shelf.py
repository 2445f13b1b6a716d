"""The games that a report, problems or the drill are made from, each once, and their reviews."""

from __future__ import annotations

import contextlib
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ..base.colours import BLACK, WHITE
from ..base.errors import GoConnectError, quoted
from ..base.words import printable
from ..bulk.sources import ANNOTATED, Places, find
from ..review.annotation import game_stamp, receipt_of
from ..review.bare import bare_tree, line_of
from ..review.digests import digest, header_of, values_of
from ..review.facts.players import NoSuchPlayer, colours_of, plays_by_whole_name
from ..review.writing.saved import SavedReview
from ..sgf.archives import NO_RECORDS
from ..sgf.contents import contents_of
from ..sgf.entry import Entry
from ..sgf.files import read_file
from ..sgf.ledger import NAME
from ..sgf.record import Record
from ..study.lessons import Reviewed
from ..study.problem_files import are_our_problems

_BESIDE = Places(None, False, ANNOTATED)  # where `annotate` writes by default


class Shelved(NamedTuple):
    place: str
    entry: Entry
    record: Record
    colours: tuple[int, ...] = (BLACK, WHITE)  # whose mistakes are wanted

    def with_review(self, review: SavedReview) -> Reviewed:
        line = line_of(self.entry, self.record, review.variation)
        return Reviewed(self.place, line, review, self.colours)

    def own_review(self, variation: Sequence[int]) -> Reviewed | None:
        """Return the review that an annotated game holds, if it is of this line and up to date."""
        with contextlib.suppress(GoConnectError):  # as when a newer goconnect wrote it
            stamp, _, review = receipt_of(self.record)
            if review and review.covers(self.colours) and review.variation == list(variation):
                found = self._replace(colours=(BLACK, WHITE)).with_review(review)
                is_whole = found.is_judged and len(found.lessons()) == len(review.mistakes)
                if stamp.startswith(game_stamp(found.record, variation)) and is_whole:
                    return found._replace(colours=self.colours)
        return None


class Shelf:
    def __init__(self, encoding: str | None = None) -> None:
        self.faults: list[str] = []  # of the files and games that are left out
        self.files: list[Path] = []
        self._encoding = encoding
        self._games: dict[tuple[str, str], Shelved] = {}  # by their headers and moves

    @property
    def games(self) -> list[Shelved]:
        """An annotated game is left out if it is a copy of one that has since been corrected."""
        games = [(game, moves) for (_, moves), game in self._games.items()]
        plain = {moves for game, moves in games if not _is_annotated(game)}
        return [game for game, moves in games if not (_is_annotated(game) and moves in plain)]

    def add_paths(self, paths: Sequence[Path]) -> None:
        """Add the games of files, folders and archives. An output counts only if it is named."""
        found = [source.path for source in find(paths, _BESIDE)]
        for path in found or filter(Path.is_file, paths):
            try:
                self.add_data(read_file(path), str(path))
                self.files.append(path)
            except GoConnectError as error:
                # An archive that merely lies in the folder may have nothing to do with Go.
                if path in paths or not str(error).endswith(NO_RECORDS):
                    self.faults.append(str(error))

    def add_data(self, data: bytes, name: str) -> None:
        """Raises GoConnectError if the file cannot be unpacked."""
        for _, entries in contents_of(data, printable(name), self._encoding):
            for number, entry in enumerate(entries, 1):
                self.add(entry, entry.name + f", game {number}" * (len(entries) > 1))

    def add(self, entry: Entry, place: str) -> None:
        """Of a game's copies it keeps the one with most notes, such as a teacher's."""
        try:
            game = Shelved(place, entry, entry.read())
        except GoConnectError as error:
            self.faults.append(str(error))
            return
        key = digest(header_of(game.record.root)), digest(game.record.course())
        twin = self._games.get(key)
        if not are_our_problems([entry]) and (not twin or _own_size(game) > _own_size(twin)):
            self._games[key] = game

    def of_player(self, player: str | None) -> list[Shelved]:
        """Return the player's games, or else all. Raises NoSuchPlayer if there are none."""
        games, found = self.games, []
        if player is None:
            return games
        is_whole = any(plays_by_whole_name(player, game.entry) for game in games)
        for game in games:
            try:
                found.append(game._replace(colours=colours_of(player, game.record, is_whole)))
            except NoSuchPlayer:
                if len(games) == 1:
                    raise
        if not found:
            raise NoSuchPlayer(f"{quoted(player)} plays in none of these games", "player")
        return found


def _is_annotated(game: Shelved) -> bool:
    return NAME in game.record.root.properties


def _own_size(game: Shelved) -> int:
    with contextlib.suppress(GoConnectError):
        return sum(len(text) for n in bare_tree(game.record).walk() for _, text in values_of(n))
    return 0
