"""The report as one page, which asks for nothing from a server or the network."""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Sequence
from datetime import date
from hashlib import sha256
from pathlib import Path

from ...base.words import count
from ...review.writing.overview import JUDGES, caveat
from ..habits import summary_of
from ..lessons import Reviewed, date_of
from .games import game_section
from .markup import Markup, element, joined
from .player import contents, player_section

SIGNATURE = '<!doctype html><html lang="en"><meta charset="utf-8"><meta name="goconnect-report">'

_LEGEND = "Triangles mark the stones at stake, or the two ends of a link."


def report_html(games: Sequence[Reviewed]) -> bytes:
    """Many games stand newest first, after the habits of the player who is in most of them."""
    games = sorted(games, key=lambda game: date_of(game.record) or date.min, reverse=True)
    if len(games) == 1:
        title, parts = games[0].record.title, [game_section(games[0], 0, "h1")]
    else:
        title = summary_of(games).leader or count(len(games), "game")
        parts = [player_section(title, games), contents(games)]
        parts += (game_section(game, number, "h2") for number, game in enumerate(games))
    judges = {game.review.judge for game in games}
    caveats = [caveat(name) for name in JUDGES if name in judges]
    footer = element("footer.small", " ".join([_LEGEND, *caveats, "Reviewed by goconnect."]))
    style, script = (
        Markup(Path(__file__).with_name(name).read_text("utf-8"))
        for name in ("page.css", "page.js")
    )
    allowed = b64encode(sha256(script.encode()).digest()).decode()
    policy = f"default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{allowed}'"
    page = [
        Markup(f'{SIGNATURE}<meta http-equiv="Content-Security-Policy" content="{policy}">'),
        Markup('<meta name="viewport" content="width=device-width, initial-scale=1">'),
        element("title", f"{title}: a review"),
        element("style", style),
        element("main", *parts, footer),
        element("script", script),
    ]
    return f"{joined(page)}\n".encode()
