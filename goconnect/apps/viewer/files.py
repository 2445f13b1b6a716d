"""The games that the page has open, with their reviews and the drills on them."""

from __future__ import annotations

import contextlib
import threading
from collections.abc import Sequence
from functools import cached_property

from ...base.colours import BLACK, WHITE, is_a_colour
from ...review.analysis import Review
from ...review.facts.options import options_for
from ...review.facts.players import NoSuchPlayer
from ...review.pipeline import findings_with, study
from ...review.writing.findings import Findings
from ...sgf.game import Game, entry_of, record_of
from ...study.lessons import Reviewed, players_in
from ..positions import Json
from ..shelf import Shelf, Shelved
from .drill import Drill
from .games import variation_of
from .studies import Studies

_LONGER = "A variation is longer than this line. If it is the game, choose it under Variations."


class OpenFile:
    """`player` and `variation` are what the viewer was started with."""

    def __init__(
        self,
        games: Sequence[Game],
        name: str = "",
        player: str | None = None,
        variation: tuple[int, ...] = (),
    ) -> None:
        self.games, self.name, self.player, self.variation = games, name, player, variation
        self._drills, self.drilling = dict[str, Drill](), threading.Lock()

    @cached_property
    def data(self) -> bytes:
        return b"".join(game.to_sgf() for game in self.games)

    @cached_property
    def shelf(self) -> Shelf:
        shelf = Shelf()
        for game in self.games:
            shelf.add(entry_of(game), self.name)
        return shelf

    @cached_property
    def players(self) -> Json:
        """Their "names", those in most games first, and who the "user" is if that is plain."""
        found = players_in((game.record, (BLACK, WHITE)) for game in self.shelf.games)
        named = [each for each in found if not is_a_colour(each[0])]
        with contextlib.suppress(NoSuchPlayer):
            if self.player:
                games = self.shelf.of_player(self.player)
                named = players_in((game.record, game.colours) for game in games)[:1]
        is_plain = (len(named) == 1 and (len(found) > 1 or self.player)) or (
            len(named) > 1 and named[0][1] > named[1][1]
        )
        return {"names": [name for name, _ in found], "user": named[0][0] if is_plain else None}

    def review(self, number: int, branches: list[int], studies: Studies, page: str | None) -> Json:
        """Return the review of one line. An annotated game may hold it already."""
        game = variation_of(self.games[number], branches)
        line = record_of(game)
        own = None if studies.katago else Shelved("", entry_of(game), line).own_review(())
        findings = _findings_in(own) if own else studies.findings(line, (), page)
        review = Review(findings._replace(longer_branch=None)).to_dict()
        review["warnings"] += [_LONGER] * bool(findings.longer_branch and not branches)
        return review

    def drill(self, player: str, studies: Studies) -> Drill:
        """Use it while holding the lock `drilling`."""
        if player not in self._drills:
            self._drills[player] = Drill(self.shelf.games, player, self.variation, studies)
        return self._drills[player]


def _findings_in(game: Reviewed) -> Findings:
    """A game does not store its key moments, so they are those of a fast review."""
    options = options_for(game.record, (), True, None, None)
    fast, saved = study(game.record, options).judgement, game.review
    judgement = fast._replace(
        judge=saved.judge, silence="", mistakes=saved.mistakes, lead=game.lead
    )
    return findings_with(judgement, game.record, options)
