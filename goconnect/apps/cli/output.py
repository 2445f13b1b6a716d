"""Where answers, warnings and errors go."""

from __future__ import annotations

import json
import os
import sys

import click

from ...base.errors import GoConnectError
from ...base.files import check_free, write_file
from ...base.words import printable


def complain(message: str) -> None:
    click.echo(f"goconnect: {printable(message)}", err=True)


def warn(source: object, warning: str) -> None:
    complain(f"warning: {source}: {warning}")


def use_colour() -> bool:
    return (
        sys.stdout.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
    )


def print_json(value: object) -> None:
    click.echo(json.dumps(value))


def check_output(path: str | None, *endings: str, force: bool) -> None:
    """Raise GoConnectError now, before the work, if the file will not be written."""
    if path is not None:
        if not path.lower().endswith(endings):
            raise GoConnectError(
                f"cannot write {path}: the name must end in {' or '.join(endings)}"
            )
        check_free(path, force=force)
        if not os.path.isdir(os.path.dirname(path) or "."):
            raise GoConnectError(f"cannot write {path}: its folder does not exist")


def write_svg(path: str, svg: str, *, force: bool) -> None:
    write_file(path, svg.encode(), force=force)
