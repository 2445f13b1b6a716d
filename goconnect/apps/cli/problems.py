"""The command that makes problems of mistakes."""

from __future__ import annotations

import os
from collections.abc import Sequence
from concurrent.futures import BrokenExecutor

import click

from ...base import store
from ...base.errors import GoConnectError
from ...base.files import write_file
from ...base.pools import pool_of, usable_cores
from ...base.version import __version__
from ...base.words import count, printable
from ...bulk.work import Settings
from ...review.annotation import edition
from ...review.digests import digest
from ...review.facts.options import branches_in
from ...solvers.evaluation.katago.finding import command_for
from ...study.lessons import Lesson, Reviewed, silences_in
from ...study.problem_files import problem_sgf
from . import shared
from .output import PIPE, check_output, examples, pipe_out
from .progress import bar_for
from .scene import branches_of
from .shelves import reviewed, shelf_of


def _problems_in(games: Sequence[Reviewed], jobs: int) -> list[bytes]:
    """Return a problem for each mistake that makes one. The store keeps each try."""
    tasks = [(x, f"{game.record.title}, move {x.move}") for game in games for x in game.fights()]
    keys = [_key_of(*task) for task in tasks]
    found = {key: store.recall(key) for key in keys}
    left = {key: task for key, task in zip(keys, tasks, strict=True) if found[key] is None}
    processes = max(min(jobs, len(left), usable_cores()), 1)
    with bar_for(len(left), "fights") as bar, pool_of(processes) as pool:
        try:
            for key, made in {key: pool.submit(problem_sgf, *left[key]) for key in left}.items():
                found[key] = (made.result() or b"").decode()
                store.keep(key, found[key])
                bar.advance(1)
        except BrokenExecutor:
            raise GoConnectError("a worker died, perhaps for lack of memory") from None
        finally:
            pool.shutdown(cancel_futures=True)
    return [found[key].encode() for key in keys if found[key]]


def _key_of(lesson: Lesson, source: str) -> str:
    grid, cells, _ = lesson.position
    task = lesson.kind, lesson.stones, lesson.at_stake, lesson.better, lesson.played
    return digest((__version__, edition(), grid.cols, cells, task, source))


@click.command(epilog=examples("problems my-games/ -o problems.sgf"))
@click.argument("paths", metavar="FILE_OR_FOLDER...", nargs=-1, required=True)
@click.option("-o", "--output", default="problems.sgf", show_default=True, help="A .sgf file or -.")
@shared.force
@shared.player
@shared.katago
@shared.variation
@shared.jobs
@shared.encoding
@click.pass_context
def problems(
    context: click.Context,
    paths: tuple[str, ...],
    output: str,
    force: bool,
    player: str | None,
    katago: str | None,
    variation: str | None,
    jobs: int | None,
    encoding: str | None,
) -> None:
    """Turn the mistakes of games into an SGF collection of problems."""
    check_output(output, ".sgf", force=force, pipe=True)
    if output != PIPE and os.path.realpath(output) in map(os.path.realpath, paths):
        raise GoConnectError(f"cannot write {output}: it is one of the games")
    line = branches_in(branches_of(variation))
    settings = Settings(katago=katago and command_for(katago), player=player, variation=line)
    shelf = shelf_of(paths, encoding)
    games = reviewed(shelf, settings, jobs)
    found = _problems_in(games, jobs or usable_cores())
    mistakes = count(sum(len(game.fights()) for game in games), "mistake")
    told = f"{len(found)} of {mistakes} in {count(len(games), 'game')} had a clear answer."
    if found and output == PIPE:
        pipe_out(b"".join(found))
    elif found:
        write_file(output, b"".join(found), force=force, sources=shelf.files)
    outcome = f"Wrote {output}." if found else "Nothing was written."
    for words in (*silences_in(games), told if output == PIPE else f"{told} {outcome}"):
        click.echo(printable(words), err=output == PIPE)
    context.exit(int(bool(shelf.faults)))
