"""The reviewed games from which a report or problems are made."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from ...base.errors import GoConnectError
from ...base.words import count, listing
from ...bulk.shelf import Shelf, Wanted
from ...bulk.work import Order
from ...bulk.workers import processes_for
from ...review.facts.branches import longer_branch
from ...review.facts.options import check_choices
from ...review.writing.overview import branch_warnings
from ...solvers.reading.kernel import require_kernel
from ...study.lessons import Reviewed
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


def reviewed(shelf: Shelf, order: Order, jobs: int | None) -> list[Reviewed]:
    """Return the games in the order of their files, and say what is left out."""
    processes = processes_for(jobs, order)
    check_choices(False, order.katago, order.player)
    require_kernel()
    wanted = shelf.wanted(order.player)
    if absent := len(shelf.games) - len(wanted):
        complain(f"warning: passed over {count(absent, 'game')} without that player")
    found = {each[0].key: shelf.finished(each, order) for each in wanted}
    left: list[Wanted] = [each for each in wanted if not found[each[0].key]]
    with bar_for(len(left), "games") as bar:
        if len(wanted) == len(left) == 1:
            found[left[0][0].key] = shelf.review(left[0], order, bar.show_move)
        else:
            for each, game in shelf.review_all(left, order, processes):
                found[each[0].key] = game
                bar.advance(1)
    if not (games := [game for game in found.values() if game]):
        raise GoConnectError(shelf.faults[-1])
    for fault in shelf.faults:
        complain(fault)
    for game in games:
        branch = None if game.review.variation else longer_branch(game.record)
        chosen = [game.line_note] * bool(order.any_line and game.review.variation)
        for warning in (*game.record.warnings, *branch_warnings(game.record, branch), *chosen):
            warn(game.place, warning)
    return games
