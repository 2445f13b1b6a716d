"""The commands that keep running: GTP, JSON lines and the viewer."""

from __future__ import annotations

import os
import sys
from importlib.util import find_spec
from typing import TYPE_CHECKING, BinaryIO

import click

from ...base.errors import GoConnectError
from ...sgf.game import Game, entry_of, readable
from ...sgf.limits import MOST_BYTES
from .. import jsonlines
from ..gtp.engine import Engine
from ..gtp.inbox import Inbox
from ..gtp.protocol import converse
from ..gtp.proxy import Proxy
from ..gtp.session import Session
from ..lines import bounded_lines
from . import shared
from .output import PIPE, complain, examples, load_named, show_notices, standard_input, warn
from .scene import branches_of

if TYPE_CHECKING:
    from ..viewer.files import OpenFile


@click.command(epilog=examples("gtp", "gtp --proxy 'gnugo --mode gtp'"))
@click.option("--proxy", metavar="CMD", help="Stand in front of this playing engine.")
@click.option("--keep-menu", is_flag=True, help="Let GoGui keep its own menu for that engine.")
def gtp(proxy: str | None, keep_menu: bool) -> None:
    """Speak the Go Text Protocol, for GoGui and scripts."""
    if proxy is None:
        if keep_menu:
            raise GoConnectError("--keep-menu goes with --proxy")
        converse(bounded_lines(standard_input()), sys.stdout.buffer, Session().run)
        return
    inbox = Inbox(bounded_lines(_own_input()))
    with Engine(proxy, on_stop=inbox.close) as engine:
        converse(inbox, sys.stdout.buffer, Proxy(engine, inbox, keep_menu=keep_menu).run)


def _own_input() -> BinaryIO:
    """Return standard input for a thread. Python cannot exit while one waits on `sys.stdin`."""
    try:
        return open(standard_input().fileno(), "rb", closefd=False)
    except OSError:
        return standard_input()


@click.command(epilog=examples("serve < requests.jsonl"))
def serve() -> None:
    """Answer JSON requests, one a line, on standard input."""
    jsonlines.serve(standard_input(), sys.stdout.buffer)


@click.command(epilog=examples("view my-games.zip", "view game.sgf --player white"))
@click.argument("file", metavar="[FILE_OR_FOLDER]", required=False)
@click.option("--player", metavar="WHO", help="Whose mistakes to show first, and to drill.")
@click.option("--port", type=click.IntRange(0, 65535), default=0, help="[default: any free one]")
@click.option("--no-browser", is_flag=True, help="Only print the address.")
@shared.katago
@shared.variation
@shared.encoding
def view(
    file: str | None,
    player: str | None,
    port: int,
    no_browser: bool,
    katago: str | None,
    variation: str | None,
    encoding: str | None,
) -> None:
    """Study games in the browser, and drill your mistakes."""
    import webbrowser

    from ...review.facts.options import check_choices
    from ...solvers.evaluation.katago.engine import KataGo
    from ...solvers.evaluation.katago.finding import command_for

    check_choices(False, katago, player)
    first = _opened(file, player, variation, encoding)
    if not find_spec("flask"):
        raise GoConnectError(f"the viewer needs Flask: {_how_to_add('flask')}")
    from ..viewer.server import local_server

    show_notices()
    with local_server(
        first, port, None if katago is None else KataGo(command_for(katago))
    ) as server:
        address = f"http://127.0.0.1:{server.port}/"
        click.echo(f"The viewer is at {address} (Ctrl-C stops it).")
        if not no_browser:
            webbrowser.open(address)
        server.serve_forever()


def _opened(
    file: str | None, player: str | None, variation: str | None, encoding: str | None
) -> OpenFile:
    from ...review.annotation import strip
    from ...review.bare import line_of
    from ...review.facts.branches import longer_branch
    from ...review.facts.options import branches_in
    from ...review.writing.overview import branch_warnings
    from ..viewer.files import OpenFile
    from .shelves import shelf_of

    if not file:
        return OpenFile([], player=player)
    if os.path.isdir(file):
        shelf = shelf_of([file], encoding)
        games = [Game(game.entry, game.record) for game in shelf.games]
        for fault in shelf.faults:
            complain(fault)
    else:
        games = load_named(file, encoding)
    if branches := branches_in(branches_of(variation)):
        games = list(map(strip, games))  # our own forks do not count
        games[0].variation(*branches)
    for number, game in enumerate([] if branches else games, 1):
        if (record := readable(game)) and record.forks:
            line = line_of(entry_of(game), record, ())
            for warning in branch_warnings(line, longer_branch(line)):
                warn(file + f", game {number}" * (len(games) > 1), warning)
    name = "" if file == PIPE else os.path.basename(os.path.abspath(file))
    opened = OpenFile(games, name, player, branches)
    if len(opened.data) > MOST_BYTES:
        raise GoConnectError(f"{file} holds more than the viewer's {MOST_BYTES >> 20} MB of games")
    if player:
        opened.shelf.of_player(player)
    return opened


def _how_to_add(package: str) -> str:
    """Return the command that installs a package beside goconnect, however that was installed."""
    if os.path.exists(os.path.join(sys.prefix, "pipx_metadata.json")):
        return f"pipx inject goconnect {package}"
    python = f'"{sys.executable}"' if " " in sys.executable else sys.executable
    if find_spec("pip"):
        return f"{python} -m pip install {package}"
    return f"uv pip install --python {python} {package}"
