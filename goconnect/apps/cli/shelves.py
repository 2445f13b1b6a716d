"""The reviewed games from which a report or problems are made."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from ...base.errors import GoConnectError
from ...base.words import count, listing
from ...bulk.work import Settings
from ...bulk.workers import Workers, processes_for, task_for
from ...review.facts.branches import longer_branch
from ...review.facts.options import check_choices
from ...review.writing.overview import branch_warnings
from ...solvers.reading.kernel import require_kernel
from ...study.lessons import Reviewed
from ..shelf import Shelf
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
    left = [number for number, game in enumerate(found) if not game]
    with bar_for(len(left), "games") as bar:
        workers = Workers[int](None, processes, bar.show_move if len(left) == 1 else None)
        for number, result in workers.run((n, task_for(wanted[n].entry, settings)) for n in left):
            if result.review:
                found[number] = wanted[number].with_review(result.review["saved"])
            else:
                shelf.faults.append(f"{wanted[number].place}: {result.fault}")
            bar.advance(1)
    if not (games := list(filter(None, found))):
        raise GoConnectError(shelf.faults[-1])
    for fault in shelf.faults:
        complain(fault)
    for game in games:
        branch = None if game.review.variation else longer_branch(game.record)
        for warning in (*game.record.warnings, *branch_warnings(game.record, branch)):
            warn(game.place, warning)
    return games
