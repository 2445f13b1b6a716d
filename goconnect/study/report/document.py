"""The report as one page, which asks for nothing from a server or the network."""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Sequence
from datetime import date
from hashlib import sha256
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined, Template
from markupsafe import Markup

from ...base.words import count, printable, rounded
from ...review.writing.overview import JUDGES, PHASES, caveat
from ..lessons import Reviewed, date_of, silences_in
from .games import section_of
from .player import own_games, profile_of
from .receipt import with_receipt

_FOLDER = Path(__file__).parent


def report_html(games: Sequence[Reviewed], *, comments: bool = False) -> bytes:
    """Many games stand newest first, after the profile of the player who is in most of them.

    The records' own comments may be private, and are quoted only if `comments` is set.
    """
    ordered = sorted(games, key=lambda game: date_of(game.record) or date.min, reverse=True)
    player, own, others = own_games(ordered)
    sections = [section_of(game, number, comments) for number, game in enumerate(own + others, 1)]
    judges = {game.review.judge for game in games}
    script = Markup((_FOLDER / "page.js").read_text("utf-8"))
    page = _template("report.html").render(
        title=games[0].record.title if len(games) == 1 else player or count(len(games), "game"),
        profile=player and profile_of(sections[: len(own)]),
        own=sections[: len(own)],
        others=sections[len(own) :],
        silences=silences_in(games),
        caveats=[caveat(name) for name in JUDGES if name in judges],
        style=Markup((_FOLDER / "page.css").read_text("utf-8")),
        script=script,
        script_hash=b64encode(sha256(script.encode()).digest()).decode(),
    )
    return with_receipt(page.encode(), games)


def _template(name: str) -> Template:
    """Every value is escaped, so nothing in a game record becomes markup."""
    environment = Environment(
        loader=FileSystemLoader(_FOLDER),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=_without_controls,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.globals.update(count=count, rounded=rounded, phases=PHASES)
    return environment.get_template(name)


def _without_controls(value: object) -> object:
    if isinstance(value, Markup) or not isinstance(value, str):
        return value
    return "\n".join(map(printable, value.split("\n")))
