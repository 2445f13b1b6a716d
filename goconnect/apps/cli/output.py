"""Standard input, and where answers, warnings and errors go."""

from __future__ import annotations

import json
import os
import sys
from collections.abc import Iterable
from typing import BinaryIO

import click

from ...base.errors import GoConnectError
from ...base.files import PathLike, check_writable, write_file
from ...base.words import printable
from ...sgf.files import games_in, load
from ...sgf.game import Game
from ...sgf.limits import MOST_BYTES

PIPE = "-"


def standard_input() -> BinaryIO:
    if sys.stdin is None:
        raise GoConnectError("standard input is closed")
    return sys.stdin.buffer


def piped_in() -> bytes:
    return standard_input().read(MOST_BYTES + 1)


def pipe_out(data: bytes) -> None:
    click.echo(data, nl=False)


def load_named(path: str, encoding: str | None) -> list[Game]:
    if path == PIPE:
        return games_in(piped_in(), "standard input", encoding)
    return load(path, encoding=encoding)


def examples(*commands: str) -> str:
    """Return the end of a command's help. The backspace keeps click from joining its lines."""
    return "\n  goconnect ".join(["\b\nExamples:", *commands])


def complain(message: str) -> None:
    click.echo(f"goconnect: {printable(message)}", err=True)


def warn(source: object, warning: str) -> None:
    complain(f"warning: {source}: {warning}")


def show_notices() -> None:
    """Print what the package logs, such as that it is waiting, as the command's own lines."""
    import logging

    class Notices(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            if sys.stderr.isatty():
                click.echo("\r\x1b[K", nl=False, err=True)  # a progress bar may be on the line
            complain(record.getMessage())

    logging.getLogger("goconnect").handlers = [Notices()]


def use_colour() -> bool:
    return (
        sys.stdout.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
    )


def print_json(value: object) -> None:
    click.echo(json.dumps(value))


def check_output(path: str | None, *endings: str, force: bool, pipe: bool = False) -> None:
    """Raise GoConnectError now, before the work, if the file will not be written."""
    if path is not None and not (path == PIPE and pipe):
        if not path.lower().endswith(endings):
            raise GoConnectError(
                f"cannot write {path}: the name must end in {' or '.join(endings)}"
            )
        if not os.path.isdir(os.path.dirname(path) or "."):
            raise GoConnectError(f"cannot write {path}: its folder does not exist")
        check_writable(path, force=force)


def write_svg(path: str, svg: str, *, force: bool, sources: Iterable[PathLike] = ()) -> None:
    if path == PIPE:
        pipe_out(svg.encode())
    else:
        write_file(path, svg.encode(), force=force, sources=sources)
