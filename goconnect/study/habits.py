"""What one player's mistakes come to over many games, and how that changes with their dates."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Sequence
from datetime import date
from itertools import groupby
from typing import NamedTuple

from ..review.writing.summary import Summary, showings_of
from .lessons import Lesson, Reviewed, colours_named, date_of

_MOST_PERIODS, _LEAST_GAMES = 4, 2  # and in one period


class Outing(NamedTuple):
    """One game of the player's in which mistakes were sought."""

    number: int  # among all the games
    day: date | None
    lessons: list[Lesson]


class Habit(NamedTuple):
    name: str
    mistakes: int
    points: float  # for each game
    by_period: list[float]  # likewise


def summary_of(games: Sequence[Reviewed]) -> Summary:
    summary = Summary()
    for game in games:
        summary.add(showings_of(game.record, game.colours, game.review, None), game.place)
    return summary


def outings_of(name: str, games: Sequence[Reviewed]) -> list[Outing]:
    return [
        Outing(number, date_of(game.record), [x for x in game.lessons() if x.colour in own])
        for number, game in enumerate(games)
        if (own := set(colours_named(game.record, name)) & set(game.colours)) and game.is_judged
    ]


def periods_of(outings: Sequence[Outing]) -> list[list[Outing]]:
    """Split the dated games into runs of about one length, between days; or into none."""
    dated = sorted((each for each in outings if each.day), key=lambda each: each.day or date.min)
    count, periods, done = min(len(dated) // _LEAST_GAMES, _MOST_PERIODS), list[list[Outing]](), 0
    for _, same_day in groupby(dated, lambda each: each.day):
        if done * count >= len(periods) * len(dated):
            periods.append([])
        periods[-1] += same_day
        done = sum(map(len, periods))
    return periods if count > 1 and len(periods) > 1 else []


def habits_in(outings: Sequence[Outing], name_of: Callable[[Lesson], str | None]) -> list[Habit]:
    """Return the costliest first. A mistake that gets no name is left out."""

    def losses(some: Sequence[Outing]) -> dict[str | None, list[float]]:
        found = defaultdict[str | None, list[float]](list)
        for lesson in (lesson for outing in some for lesson in outing.lessons):
            found[name_of(lesson)].append(lesson.loss / len(some))
        return found

    periods = list(map(losses, periods_of(outings)))
    habits = [
        Habit(name, len(each), sum(each), [sum(period[name]) for period in periods])
        for name, each in losses(outings).items()
        if name
    ]
    return sorted(habits, key=lambda habit: -habit.points)
