"""The reviewed games from which a report or problems are made."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from pathlib import Path

from ...base.errors import GoConnectError
from ...base.words import count, listing
from ...bulk.work import GameResult, Settings
from ...bulk.workers import WorkerLost, Workers, do_here, processes_for, task_for
from ...review.facts.branches import longer_branch
from ...review.facts.options import check_choices
from ...review.writing.overview import branch_warnings
from ...solvers.reading.kernel import require_kernel
from ...study.lessons import Reviewed
from ..shelf import Shelf, Shelved
from .output import PIPE, complain, piped_in, warn
from .progress import bar_for


def shelf_of(paths: Sequence[str], encoding: str | None) -> Shelf:
    """Raises GoConnectError if the paths hold no game that can be read."""
    shelf = Shelf(encoding)
    if PIPE in paths:
        shelf.add_data(piped_in(), "standard input")
    shelf.add_paths([Path(path) for path in paths if path != PIPE])
    if not shelf.games:
        raise GoConnectError(shelf.faults[0] if shelf.faults else f"no games in {listing(paths)}")
    return shelf


def reviewed(shelf: Shelf, settings: Settings, jobs: int | None) -> list[Reviewed]:
    """Return the games in the order of their files, and say what is left out."""
    processes = processes_for(jobs, settings)
    check_choices(False, settings.katago, settings.player)
    require_kernel()
    wanted = shelf.of_player(settings.player)
    if absent := len(shelf.games) - len(wanted):
        complain(f"warning: passed over {count(absent, 'game')} without that player")
    settings = settings._replace(player=None, write=False, forms=("saved",))
    found = [None if settings.katago else game.own_review(settings.variation) for game in wanted]
    left = {number: game for number, game in enumerate(wanted) if not found[number]}
    for number, result in _results(left, settings, processes):
        if isinstance(result, GameResult) and result.review:
            found[number] = wanted[number].with_review(result.review["saved"])
        else:
            cause = result.fault if isinstance(result, GameResult) else result
            shelf.faults.append(f"{wanted[number].place}: {cause}")
    if not (games := list(filter(None, found))):
        raise GoConnectError(shelf.faults[-1])
    for fault in shelf.faults:
        complain(fault)
    for game in games:
        branch = None if game.review.variation else longer_branch(game.record)
        for warning in (*game.record.warnings, *branch_warnings(game.record, branch)):
            warn(game.place, warning)
    return games


def _results(
    games: dict[int, Shelved], settings: Settings, processes: int
) -> Iterator[tuple[int, GameResult | WorkerLost | None]]:
    """A game that the store has, or an only game, needs no worker."""
    with bar_for(len(games), "games") as bar:
        left = []
        for number, game in games.items():
            if (task := task_for(game.entry, settings)).known or len(games) == 1:
                yield number, do_here(task, bar.show_move)
                bar.advance(1)
            else:
                left.append((number, game.entry, settings))
        for each in Workers[int](None, processes).run(left):
            yield each
            bar.advance(1)
