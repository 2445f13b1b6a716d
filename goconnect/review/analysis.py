"""The review of one game."""

from __future__ import annotations

from typing import Any

from ..base.colours import BLACK, TITLE, WHITE
from ..base.errors import GoConnectError, quoted
from ..base.points import PointsLike
from ..base.words import count, printable
from ..render.chart import chart_svg
from ..sgf.game import Game
from ..solvers import kernels
from .comments import headline, moment_dict
from .facts import turns_of
from .judging import judged
from .moments import key_moments, moments_of
from .tracking import follow


def check_game(game: object) -> Game:
    if not isinstance(game, Game):
        raise GoConnectError(f"game must be one Game from `load`, not {quoted(game)}", "game")
    return game


def analyse(game: Game, *, track: PointsLike = (), fast: bool = False) -> Review:
    """Return what each move of the main line did to the connections, and the key moments.

    `track` names stones to follow through the game. `fast` skips the reading, as an install
    without the C kernel does. Raises GoConnectError for a bad argument.
    """
    grid = check_game(game)._grid
    return Review(game, tuple(dict.fromkeys(grid.indices(track, "track"))), fast=fast)


class Review:
    """The answer of `analyse`. It prints as the list of key moments, and draws as a chart."""

    def __init__(self, game: Game, track: tuple[int, ...], *, fast: bool) -> None:
        self._game = game
        self._turns = list(turns_of(game))
        self._moments = list(moments_of(self._turns))
        if kernels.available and not fast:
            self._moments = judged(self._moments, self._turns)
        self._key = key_moments(self._moments)
        boards = map(game.board, range(len(self._turns) + 1))
        self._track = list(follow(list(boards), track)) if track else []

    def to_dict(self) -> dict[str, Any]:
        """Return the review as JSON values: "moves", "key_moments" and "track"."""
        return {
            "size": [self._game._grid.cols, self._game._grid.rows],
            "moves": [turn.to_dict() for turn in self._turns],
            "key_moments": [moment_dict(moment) for moment in self._key],
            "track": [sighting.to_dict() for sighting in self._track],
            "warnings": list(self._game.warnings),
        }

    def to_svg(self) -> str:
        """Return a chart of each colour's parts, and the moves that connect them, over the game."""
        panels = {
            title: {
                TITLE[c]: [getattr(turn.totals[c], field) for turn in self._turns]
                for c in (BLACK, WHITE)
            }
            for title, field in (("Moves to connect", "moves"), ("Parts", "parts"))
        }
        return chart_svg(self._game._title(), panels, [moment.turn.number for moment in self._key])

    def _repr_svg_(self) -> str:
        return self.to_svg()

    def __str__(self) -> str:
        lines = [f"Move {moment.turn.number}: {headline(moment)}" for moment in self._key]
        return "\n".join(lines) or "No cut or connection stands out."

    def __repr__(self) -> str:
        return f"<Review: {printable(self._game._title())}, {count(len(self._key), 'key moment')}>"
