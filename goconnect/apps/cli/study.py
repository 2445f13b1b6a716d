"""What is made of finished reviews: the report of `annotate`, and the command `problems`."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from functools import partial
from pathlib import Path

import click

from ...base.errors import GoConnectError, whole_number
from ...base.files import write_file
from ...base.words import count, listing, printable
from ...bulk.shelf import Shelf, Wanted
from ...bulk.work import Order
from ...bulk.workers import serve_parent, usable_cores
from ...review.facts.options import check_choices
from ...review.judges.katago.finding import command_for
from ...review.writing.summary import Summary, showings_of
from ...solvers.reading.kernel import require_kernel
from ...study.lessons import Reviewed
from ...study.problem_files import problem_sgf
from ...study.report.document import SIGNATURE, report_html
from .output import PIPE, check_output, complain, pipe_out, piped_in, warn
from .position import encoding_option, force_option, jobs_option, katago_option, player_option
from .progress import advance, bar_for, show_move


def shelf_of(paths: Sequence[str], encoding: str | None) -> Shelf:
    """Raises GoConnectError if the paths hold no game that can be read."""
    shelf = Shelf(encoding)
    if PIPE in paths:
        shelf.add_data(piped_in(), "standard input")
    shelf.add_paths([Path(path) for path in paths if path != PIPE])
    if not shelf.games:
        raise GoConnectError(shelf.faults[0] if shelf.faults else f"no games in {listing(paths)}")
    return shelf


def _processes(jobs: int | None, order: Order) -> int:
    default = usable_cores() if order.katago is None else 1
    return default if jobs is None else whole_number(jobs, "jobs", 1, 100_000)


def _reviewed(shelf: Shelf, order: Order, jobs: int) -> list[Reviewed]:
    """Return the games in the order of their files, and say what is left out."""
    check_choices(False, order.katago, order.player)
    require_kernel()
    wanted = shelf.wanted(order.player)
    if absent := len(shelf.games) - len(wanted):
        complain(f"warning: passed over {count(absent, 'game')} without that player")
    found = {each[0].key: shelf.finished(each, order) for each in wanted}
    left: list[Wanted] = [each for each in wanted if not found[each[0].key]]
    with bar_for(len(left), "games") as bar:
        if len(wanted) == len(left) == 1:
            found[left[0][0].key] = shelf.review(left[0], order, partial(show_move, bar))
        else:
            for each, reviewed in shelf.review_all(left, order, jobs):
                found[each[0].key] = reviewed
                advance(bar, 1)
    if not (games := [game for game in found.values() if game]):
        raise GoConnectError(shelf.faults[-1])
    for fault in shelf.faults:
        complain(fault)
    for game in games:
        for warning in game.record.warnings:
            warn(game.place, warning)
    return games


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
    shelf, summary = shelf_of(paths, encoding), Summary()
    games = _reviewed(shelf, order, _processes(jobs, order))
    write_file(output, report_html(games), force=force)
    for game in games:
        summary.add(showings_of(game.record, game.colours, game.review, None), game.place)
    click.echo(str(summary))
    if any(game.review.judge != "katago" for game in games):
        click.echo("KataGo finds more of the mistakes: add --katago auto.")
    click.echo(printable(f"Wrote {output}."))
    return int(bool(shelf.faults))


def _is_a_report(path: str) -> bool:
    if not (os.path.isfile(path) and os.access(path, os.R_OK)):
        return False
    with open(path, "rb") as file:
        return file.read(len(SIGNATURE)) == SIGNATURE.encode()


def _problems_in(games: Sequence[Reviewed], jobs: int) -> Iterator[bytes | None]:
    lessons = [(lesson, game) for game in games for lesson in game.lessons()]
    sources = [f"{game.record.title}, move {lesson.move}" for lesson, game in lessons]
    processes = max(min(jobs, len(lessons), usable_cores(), 61), 1)  # Windows allows no more
    with (
        bar_for(len(lessons), "mistakes") as bar,
        ProcessPoolExecutor(processes, initializer=serve_parent) as pool,
    ):
        try:
            for problem in pool.map(problem_sgf, [lesson for lesson, _ in lessons], sources):
                advance(bar, 1)
                yield problem
        except BrokenExecutor:
            raise GoConnectError("a worker died, perhaps for lack of memory") from None


@click.command()
@click.argument("paths", metavar="FILE_OR_FOLDER...", nargs=-1, required=True)
@click.option("-o", "--output", default="problems.sgf", show_default=True, help="A .sgf file or -.")
@force_option
@player_option
@katago_option
@jobs_option
@encoding_option
@click.pass_context
def problems(
    context: click.Context,
    paths: tuple[str, ...],
    output: str,
    force: bool,
    player: str | None,
    katago: str | None,
    jobs: int | None,
    encoding: str | None,
) -> None:
    """Turn the mistakes of games into an SGF collection of problems."""
    check_output(output, ".sgf", force=force, pipe=True)
    if output != PIPE and os.path.realpath(output) in map(os.path.realpath, paths):
        raise GoConnectError(f"cannot write {output}: it is one of the games")
    order = Order(katago=katago and command_for(katago), player=player, any_line=True)
    shelf = shelf_of(paths, encoding)
    games = _reviewed(shelf, order, _processes(jobs, order))
    tried = list(_problems_in(games, jobs or usable_cores()))
    found, mistakes = list(filter(None, tried)), count(len(tried), "mistake")
    told = f"{len(found)} of {mistakes} in {count(len(games), 'game')} had a clear answer."
    if found and output == PIPE:
        pipe_out(b"".join(found))
    elif found:
        write_file(output, b"".join(found), force=force)
    outcome = f"Wrote {output}." if found else "Nothing was written."
    click.echo(printable(told if output == PIPE else f"{told} {outcome}"), err=output == PIPE)
    context.exit(int(bool(shelf.faults)))
