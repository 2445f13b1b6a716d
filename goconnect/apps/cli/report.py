"""What `annotate` does if its output is a page."""

from __future__ import annotations

import os
from collections.abc import Sequence

import click

from ...base.files import write_file
from ...base.words import printable
from ...bulk.work import Order
from ...study.habits import summary_of
from ...study.report.document import SIGNATURE, report_html
from .output import check_output
from .shelves import reviewed, shelf_of


def write_report(
    paths: Sequence[str],
    output: str,
    order: Order,
    jobs: int | None,
    encoding: str | None,
    force: bool,
) -> int:
    """An earlier report is replaced without `force`. Return the exit status."""
    force = force or _is_a_report(output)
    check_output(output, ".html", ".htm", force=force)
    shelf = shelf_of(paths, encoding)
    games = reviewed(shelf, order, jobs)
    write_file(output, report_html(games), force=force)
    click.echo(str(summary_of(games)))
    click.echo(printable(f"Wrote {output}."))
    return int(bool(shelf.faults))


def _is_a_report(path: str) -> bool:
    if not (os.path.isfile(path) and os.access(path, os.R_OK)):
        return False
    with open(path, "rb") as file:
        return file.read(len(SIGNATURE)) == SIGNATURE.encode()
