"""The games that the page has open, and the drills on them."""

from __future__ import annotations

import threading
from collections.abc import Sequence
from functools import cached_property

from ...base.colours import BLACK, WHITE
from ...bulk.shelf import Shelf
from ...bulk.work import Order
from ...review.analysis import Review
from ...review.facts.players import is_a_colour
from ...review.writing.saved import SavedReview
from ...sgf.game import Game, entry_of, record_of
from ...study.lessons import players_in
from ...study.schedule import Schedule
from ..positions import Json
from .drill import Drill
from .studies import Studies, with_moments


class OpenFile:
    """A `shelf` may know finished reviews, and may have these games already."""

    def __init__(
        self,
        games: Sequence[Game],
        name: str = "",
        shelf: Shelf | None = None,
        player: str | None = None,
    ) -> None:
        self.games, self.name, self._given, self._player = games, name, shelf, player
        self._drills, self._drilling = dict[str, Drill](), threading.Lock()

    @cached_property
    def data(self) -> bytes:
        return b"".join(game.to_sgf() for game in self.games)

    @cached_property
    def _shelf(self) -> Shelf:
        shelf = self._given or Shelf()
        for game in () if shelf.games else self.games:
            shelf.add(entry_of(game), self.name)
        return shelf

    @cached_property
    def players(self) -> Json:
        """Their "names", those in most games first, and who the "user" is if that is plain."""
        found = players_in((game.record, (BLACK, WHITE)) for game in self._shelf.games)
        asked = self._shelf.wanted(self._player) if self._player else []
        named = players_in((game.record, colours) for game, colours in asked)
        is_plain = len(found) > 1 and found[0][1] > found[1][1]
        is_plain = is_plain and not is_a_colour(found[0][0])
        user = named[0][0] if named else found[0][0] if is_plain else None
        return {"names": [name for name, _ in found], "user": user}

    def check_player(self) -> None:
        """Raises GoConnectError if he is in none of the games."""
        self._shelf.wanted(self._player)

    def review(self, number: int, studies: Studies, page: str | None) -> Json:
        """Return the review of a game's main line. A finished one is used, and a new one kept."""
        game = self.games[number]
        twin = self._shelf.twin_of(record_of(game))
        wanted = twin and (twin, (BLACK, WHITE))
        done = wanted and self._shelf.finished(wanted, Order(katago=studies.command))
        if done and len(done.lessons()) == len(done.review.mistakes):
            return with_moments(game, done.review)
        findings = studies.findings(game, False, page)
        if wanted and findings.options.reading:
            self._shelf.keep(wanted, SavedReview.of(findings))
        return Review(findings).to_dict()

    def next_problem(self, player: str, last: str | None, studies: Studies) -> Json:
        with self._drilling:
            if player not in self._drills:
                self._drills[player] = Drill(self._shelf, player, studies)
            return self._drills[player].next(Schedule(), last)
