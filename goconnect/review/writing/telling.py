"""From a case to a Mistake: its kind, its fault, and the plain values for its words."""

from __future__ import annotations

from collections.abc import Iterable
from statistics import fmean

from ...base.colours import NAME, TITLE, opponent
from ...base.points import Point
from ...solvers.evaluation.outcomes import Play
from ..advice.cases import Case
from ..advice.lines import is_near
from ..facts.params import PARAMS
from . import english
from .mistakes import TERRITORY, Mistake

_PLACES = (
    ("the lower left", "the lower side", "the lower right"),
    ("the left side", "the centre", "the right side"),
    ("the upper left", "the upper side", "the upper right"),
)


def mistake_of(case: Case, judge: str) -> Mistake:
    loss, (stones, _, area, _), link = case.loss, case.stake, case.link
    grid, (played, better), colour = (
        loss.played.position.grid,
        _points((loss.played, loss.better)),
        loss.played.colour,
    )
    choice = english.Choice(
        loss.number,
        round(loss.points, 1),
        TITLE[colour],
        TITLE[opponent(colour)],
        played and str(played),
        str(better),
        is_near(grid, loss.played.point, (loss.better.point, *stones)),
        link and english.Cut(TITLE[link.colour], link.shape, grid.names(link.stones)),
    )
    comment = (
        english.on_stones(choice, _stones(case))
        if stones
        else english.on_territory(choice, _ground(case))
    )
    kind, fault = _kind_and_fault(case)
    assert better
    return Mistake(
        move=loss.number,
        colour=NAME[colour],
        played=played,
        better=better,
        kind=kind,
        stones=grid.at(link.stones if link else stones[:1]),
        loss=choice.loss,
        judge=judge,
        line=_points(case.better),
        comment=comment,
        fault=fault,
        shape=link.shape if link else None,
        refutation=_points(case.played[1:]),
        at_stake=grid.at(sorted(stones)),
        area=grid.at(sorted(area)),
    )


def _points(plays: Iterable[Play]) -> tuple[Point | None, ...]:
    return tuple(position.grid.point(at) for position, _, at in plays)


def _kind_and_fault(case: Case) -> tuple[str, str]:
    if not case.stake.stones:
        return TERRITORY, TERRITORY
    if case.link:
        return ("connect", "left open") if case.is_own else ("cut", "missed")
    by_liberties = case.way not in (None, "eyes")
    if case.is_own:
        return "rescue" if by_liberties else "live", "left to die" if case.verdict else "left weak"
    return "capture" if by_liberties else "kill", "let live" if case.verdict else "let off"


def _stones(case: Case) -> english.Stones:
    stones, points = case.stake.stones, case.loss.played.position.grid.points
    attack, guard = (play and str(_points([play])[0]) for play in (case.attack, case.guard))
    at = next(
        stone for stone in (*(case.link.stones if case.link else ()), *stones) if stone in stones
    )
    return english.Stones(
        case.is_own,
        len(stones),
        str(points[at]),
        attack,
        guard,
        case.way or case.verdict,
        case.are_saved,
        case.captured,
        case.survive,
    )


def _ground(case: Case) -> english.Ground:
    """It names the ninth of the board in which most changes hands."""
    loss, colour, grid = case.loss, case.loss.played.colour, case.loss.played.position.grid
    places: dict[str, list[int]] = {}
    for point in case.stake.area:
        row, col = grid.points[point]
        place = _PLACES[(6 * row + 3) // (2 * grid.rows)][(6 * col + 3) // (2 * grid.cols)]
        places.setdefault(place, []).append(point)
    place = max(places, key=lambda name: loss.change[places[name]].sum())
    owned, before = (fmean(table[places[place]]) for table in (loss.if_better, loss.if_played))
    owner = TITLE[colour if owned > 0 else opponent(colour)] if abs(owned) > PARAMS.held else None
    is_its_own = is_near(grid, loss.better.point, places[place])
    weak, cells = case.stake.weak, loss.played.position.cells
    group = english.Group(TITLE[cells[weak[0]]], len(weak), *grid.names(weak[:1])) if weak else None
    return english.Ground(
        place, is_its_own, owner, before < PARAMS.held, case.stake.is_peaceful, group
    )
