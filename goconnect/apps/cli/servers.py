"""The commands that keep running: GTP, JSON lines and the viewer."""

from __future__ import annotations

import sys
from importlib.util import find_spec
from typing import BinaryIO

import click

from ...base.errors import GoConnectError
from .. import jsonlines
from ..gtp.engine import Engine
from ..gtp.inbox import Inbox
from ..gtp.protocol import converse
from ..gtp.proxy import Proxy
from ..gtp.session import Session
from ..lines import bounded_lines
from .output import load_named
from .position import encoding_option, katago_option


@click.command()
@click.option("--proxy", metavar="CMD", help="Stand in front of this playing engine.")
@click.option("--keep-menu", is_flag=True, help="Let GoGui keep its own menu for that engine.")
def gtp(proxy: str | None, keep_menu: bool) -> None:
    """Speak the Go Text Protocol, for GoGui and scripts."""
    if proxy is None:
        if keep_menu:
            raise GoConnectError("--keep-menu goes with --proxy")
        converse(bounded_lines(sys.stdin.buffer), sys.stdout.buffer, Session().run)
        return
    inbox = Inbox(bounded_lines(_own_input()))
    with Engine(proxy, on_stop=inbox.close) as engine:
        converse(inbox, sys.stdout.buffer, Proxy(engine, inbox, keep_menu=keep_menu).run)


def _own_input() -> BinaryIO:
    """Return standard input for a thread. Python cannot exit while one waits on `sys.stdin`."""
    try:
        return open(sys.stdin.fileno(), "rb", closefd=False)
    except OSError:
        return sys.stdin.buffer


@click.command()
def serve() -> None:
    """Answer JSON requests, one a line, on standard input."""
    jsonlines.serve(sys.stdin.buffer, sys.stdout.buffer)


@click.command()
@click.argument("file", required=False)
@click.option("--port", type=click.IntRange(0, 65535), default=0, help="[default: any free one]")
@click.option("--no-browser", is_flag=True, help="Only print the address.")
@katago_option
@encoding_option
def view(
    file: str | None, port: int, no_browser: bool, katago: str | None, encoding: str | None
) -> None:
    """Study a game in the browser."""
    games = load_named(file, encoding) if file else []
    if not find_spec("flask"):
        raise GoConnectError("the viewer needs Flask: pip install '.[view]' in goconnect's folder")
    import webbrowser

    from ...review.facts.options import check_choices
    from ...review.judges.katago.engine import KataGo
    from ...review.judges.katago.finding import command_for
    from ..viewer.server import local_server

    check_choices(False, katago, None)
    with local_server(
        games, port, None if katago is None else KataGo(command_for(katago))
    ) as server:
        address = f"http://127.0.0.1:{server.port}/"
        click.echo(f"The viewer is at {address} (Ctrl-C stops it).")
        if not no_browser:
            webbrowser.open(address)
        server.serve_forever()
