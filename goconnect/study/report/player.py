"""What one player's games come to. A figure that rests on a handful of cases is left out."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from datetime import date
from itertools import groupby
from statistics import fmean
from typing import NamedTuple

from ...base.colours import is_a_colour
from ...review.writing.overview import PHASES, losses_by_phase
from ..lessons import Lesson, Reviewed, colours_named, date_of, players_in
from .games import Card, Section

_WORST = 3
_FEWEST_CASES = 5  # of a shape
_FEWEST_MOVES = 30  # behind a mean loss
_MOST_PERIODS, _FEWEST_GAMES = 4, 4  # and in one period


class Habit(NamedTuple):
    name: str
    mistakes: int
    points: float  # for each game


class Losses(NamedTuple):
    """The mean loss for a move in each phase, over some games on one size of board."""

    name: str
    games: int
    means: list[float | None]


class Profile(NamedTuple):
    games: int  # in which mistakes were sought
    mistakes: int
    kinds: list[Habit]
    shapes: list[Habit]
    sizes: list[Losses]
    trends: dict[str, list[Losses]]  # by the size of the board
    worst: list[tuple[Card, Section]]


def own_games(games: list[Reviewed]) -> tuple[str | None, list[Reviewed], list[Reviewed]]:
    """Return the player of most of the games, his games with only his side, and the other games."""
    name, number = players_in((game.record, game.colours) for game in games)[0]
    is_asked_for = all(len(game.colours) == 1 for game in games)
    if number < 2 or 2 * number <= len(games) or (is_a_colour(name) and not is_asked_for):
        return None, [], games
    sides = [tuple(c for c in colours_named(g.record, name) if c in g.colours) for g in games]
    pairs = list(zip(games, sides, strict=True))
    own = [game._replace(colours=colours) for game, colours in pairs if colours]
    return name, own, [game for game, colours in pairs if not colours]


def profile_of(sections: Sequence[Section]) -> Profile:
    games = [section.game for section in sections if section.game.is_judged]
    lessons = [card.lesson for section in sections for card in section.cards]
    shapes = _habits(lessons, len(games), lambda lesson: lesson.shape)
    by_size = defaultdict[str, list[Reviewed]](list)
    for game in sorted(games, key=lambda game: -len(game.record.grid.points)):
        by_size[f"{game.record.grid.cols}x{game.record.grid.rows}"] += [game] * bool(game.lead)
    sizes = (_losses(size, some) for size, some in by_size.items())
    worst = [(section.cards[0], section) for section in sections if section.cards]
    return Profile(
        len(games),
        len(lessons),
        _habits(lessons, len(games), lambda lesson: lesson.habit),
        [shape for shape in shapes if shape.mistakes >= _FEWEST_CASES],
        [size for size in sizes if size.means != [None] * len(PHASES)],
        {size: trend for size, some in by_size.items() if (trend := _trend(some))},
        sorted(worst, key=lambda each: -each[0].lesson.loss)[:_WORST],
    )


def _habits(
    lessons: Iterable[Lesson], games: int, name_of: Callable[[Lesson], str | None]
) -> list[Habit]:
    """Return the costliest first. A mistake that gets no name is left out."""
    losses = defaultdict[str | None, list[float]](list)
    for lesson in lessons:
        losses[name_of(lesson)].append(lesson.loss)
    habits = (Habit(name, len(each), sum(each) / games) for name, each in losses.items() if name)
    return sorted(habits, key=lambda habit: -habit.points)


def _losses(name: str, games: Sequence[Reviewed]) -> Losses:
    each = [losses_by_phase(g.record, g.lead, colour) for g in games for colour in g.colours]
    phases = ([loss for one in each for loss in one[phase]] for phase in PHASES)
    means = [max(fmean(some), 0.0) if len(some) >= _FEWEST_MOVES else None for some in phases]
    return Losses(name, len(games), means)


def _trend(games: Sequence[Reviewed]) -> list[Losses]:
    """Split the dated games into periods of about one length, between days; or into none."""

    def day_of(game: Reviewed) -> date:
        return date_of(game.record) or date.min

    dated = sorted((game for game in games if date_of(game.record)), key=day_of)
    least, periods = max(len(dated) // _MOST_PERIODS, _FEWEST_GAMES), [list[Reviewed]()]
    for _, same_day in groupby(dated, day_of):
        if len(periods[-1]) >= least and len(dated) - sum(map(len, periods)) >= least:
            periods.append([])
        periods[-1] += same_day
    return [_losses(f"from {day_of(some[0])}", some) for some in periods if len(periods) > 1]
