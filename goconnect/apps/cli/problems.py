"""The command that makes problems of mistakes."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

import click

from ...base.errors import GoConnectError
from ...base.files import write_file
from ...base.words import count, printable
from ...bulk.work import Order
from ...bulk.workers import MOST_PROCESSES, serve_parent, usable_cores
from ...solvers.evaluation.katago.finding import command_for
from ...study.lessons import Reviewed, silences_in
from ...study.problem_files import problem_sgf
from .output import PIPE, check_output, examples, pipe_out
from .position import encoding_option, force_option, jobs_option, katago_option, player_option
from .progress import bar_for
from .shelves import reviewed, shelf_of


def _problems_in(games: Sequence[Reviewed], jobs: int) -> Iterator[bytes | None]:
    lessons = [(lesson, game) for game in games for lesson in game.lessons()]
    sources = [f"{game.record.title}, move {lesson.move}" for lesson, game in lessons]
    processes = max(min(jobs, len(lessons), usable_cores(), MOST_PROCESSES), 1)
    with (
        bar_for(len(lessons), "mistakes") as bar,
        ProcessPoolExecutor(processes, initializer=serve_parent) as pool,
    ):
        try:
            for problem in pool.map(problem_sgf, [lesson for lesson, _ in lessons], sources):
                bar.advance(1)
                yield problem
        except BrokenExecutor:
            raise GoConnectError("a worker died, perhaps for lack of memory") from None


@click.command(
    epilog=examples(
        "problems my-games/ -o problems.sgf",
    )
)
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
    games = reviewed(shelf, order, jobs)
    tried = list(_problems_in(games, jobs or usable_cores()))
    found, mistakes = list(filter(None, tried)), count(len(tried), "mistake")
    told = f"{len(found)} of {mistakes} in {count(len(games), 'game')} had a clear answer."
    if found and output == PIPE:
        pipe_out(b"".join(found))
    elif found:
        write_file(output, b"".join(found), force=force)
    outcome = f"Wrote {output}." if found else "Nothing was written."
    for line in (
        *silences_in(games),
        told if output == PIPE else f"{told} {outcome}",
    ):
        click.echo(printable(line), err=output == PIPE)
    context.exit(int(bool(shelf.faults)))
