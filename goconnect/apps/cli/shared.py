"""The options that several commands share."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import click

from .output import show_notices


def points(name: str, text: str) -> Callable[[Callable[..., Any]], Callable[..., Any]]:
    """Return an option for a list of points, which may be given several times."""
    return click.option(
        name, metavar="POINTS", multiple=True, help=text, callback=lambda _, __, v: " ".join(v)
    )


def _with_notices(
    _context: click.Context, _option: click.Parameter, katago: str | None
) -> str | None:
    if katago is not None:
        show_notices()
    return katago


encoding = click.option("--encoding", metavar="NAME", help="Read text in this encoding.")
katago = click.option(
    "--katago",
    metavar="WHICH",
    help="Let KataGo judge the mistakes: auto, a network's path, or its analysis command.",
    callback=_with_notices,
)
player = click.option("--player", metavar="WHO", help="Keep to the mistakes of one colour or name.")
variation = click.option(
    "--variation", metavar="N.N", help="Review this line: the branch at each fork."
)
jobs = click.option(
    "-j",
    "--jobs",
    type=int,
    metavar="N",
    help="Processes to use. [default: all cores, or 1 with --katago]",
)
force = click.option("--force", is_flag=True, help="Replace an output file that exists.")
