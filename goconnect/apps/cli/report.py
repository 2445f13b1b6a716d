"""What `annotate` does if its output is a page."""

from __future__ import annotations

import os
from collections.abc import Sequence

import click

from ...base.errors import GoConnectError
from ...base.files import write_file
from ...base.words import printable
from ...bulk.work import Settings
from ...sgf.files import read_file
from ...study.lessons import summary_of
from ...study.report.document import report_html
from ...study.report.receipt import Receipt, by_katago
from .output import check_output
from .shelves import reviewed, shelf_of


def write_report(
    paths: Sequence[str],
    output: str,
    settings: Settings,
    jobs: int | None,
    encoding: str | None,
    force: bool,
    comments: bool,
) -> int:
    """Return the exit status. An earlier report is replaced if nothing of it is lost."""
    check_output(output, ".html", ".htm", force=True)
    shelf = shelf_of(paths, encoding)
    earlier = Receipt.of_page(read_file(output)) if os.path.exists(output) else None
    if os.path.exists(output) and not force:
        games_now = [(game.record, game.colours) for game in shelf.of_player(settings.player)]
        _refuse(output, earlier.lost_by(games_now) if earlier else "is edited, or is no report")
    games = reviewed(shelf, settings, jobs)
    if earlier and earlier.by_katago and not (force or by_katago(games)):
        _refuse(output, "is a review by KataGo")
    write_file(output, report_html(games, comments=comments), force=True, sources=shelf.files)
    click.echo(str(summary_of(games)))
    click.echo(printable(f"Wrote {output}."))
    return int(bool(shelf.faults))


def _refuse(output: str, cause: str | None) -> None:
    if cause:
        raise GoConnectError(f"{output} {cause}, and is replaced only with --force")
