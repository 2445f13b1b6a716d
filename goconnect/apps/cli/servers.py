"""The commands that keep running: GTP, JSON lines and the viewer."""

from __future__ import annotations

import contextlib
import sys
from importlib.util import find_spec

import click

from ...base.errors import GoConnectError
from .. import jsonlines
from ..gtp.engine import Engine
from ..gtp.protocol import converse
from ..gtp.session import Session
from .output import load_named
from .position import encoding_option


@click.command()
@click.option("--proxy", metavar="CMD", help="Stand in front of this playing engine.")
def gtp(proxy: str | None) -> None:
    """Speak the Go Text Protocol, for GoGui, Sabaki and scripts."""
    with contextlib.nullcontext() if proxy is None else Engine(proxy) as engine:
        converse(sys.stdin.buffer, sys.stdout.buffer, Session(engine).run)


@click.command()
def serve() -> None:
    """Answer JSON requests, one a line, on standard input."""
    jsonlines.serve(sys.stdin.buffer, sys.stdout.buffer)


@click.command()
@click.argument("file", required=False)
@click.option("--port", type=click.IntRange(0, 65535), default=0, help="[default: any free one]")
@click.option("--no-browser", is_flag=True, help="Only print the address.")
@encoding_option
def view(file: str | None, port: int, no_browser: bool, encoding: str | None) -> None:
    """Explore a game in the browser."""
    games = load_named(file, encoding) if file else []
    if not find_spec("flask"):
        raise GoConnectError("the viewer needs Flask: pip install '.[view]' in goconnect's folder")
    import webbrowser

    from ..viewer.server import local_server

    with local_server(games, port) as server:
        address = f"http://127.0.0.1:{server.port}/"
        click.echo(f"The viewer is at {address} (Ctrl-C stops it).")
        if not no_browser:
            webbrowser.open(address)
        server.serve_forever()
