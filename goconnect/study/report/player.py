"""The opening of a report of many games: one player's habits, their course, and the worst cases."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ...base.words import count, rounded
from ..habits import Habit, Outing, habits_in, outings_of, periods_of
from ..lessons import Reviewed, silences_in
from .games import anchor_of, lesson_card
from .markup import Markup, element, joined

_WORST, _MOST_SHAPES = 3, 6


def player_section(name: str, games: Sequence[Reviewed]) -> Markup:
    outings = outings_of(name, games)
    losses = [lesson.loss for outing in outings for lesson in outing.lessons]
    found = f"{count(len(losses), 'mistake')} in {count(len(outings), 'game')}"
    if not losses:
        lines = [f"{found}."] * bool(outings) + silences_in(games)
        return element("section", element("h1", name), *(element("p", line) for line in lines))
    found += f", which cost about {count(rounded(sum(losses) / len(outings)), 'point')} a game."
    periods, kinds = periods_of(outings), habits_in(outings, lambda lesson: lesson.habit)
    shapes = habits_in(outings, lambda lesson: lesson.shape)[:_MOST_SHAPES]
    parts = [
        element("h1", name),
        element("p", found),
        *_table("Which mistakes cost most", "Kind", kinds),
        *_table("At which shapes", "Shape", shapes),
        *_course(periods, habits_in(outings, lambda _: "all mistakes") + kinds, shapes),
        element("h2", "The worst examples"),
        *_worst(outings, games),
    ]
    return element("section.player", *parts)


def _row(tag: str, cells: Sequence[str]) -> Markup:
    return element("tr", *(element(tag, cell) for cell in cells))


def _bar(points: float, most: float) -> Markup:
    bar = element("i.bar", style=f"width:{100 * points / max(most, 0.1):.0f}%")
    return element("span.measure", element("span", f"{points:.1f}"), element("span", bar))


def _table(title: str, heading: str, habits: Sequence[Habit]) -> Iterator[Markup]:
    if habits:
        rows = [[h.name, str(h.mistakes), _bar(h.points, habits[0].points)] for h in habits]
        head = _row("th", [heading, "Times", "Points a game"])
        yield element("h2", title)
        yield element("table.habits", head, *(_row("td", row) for row in rows))


def _course(
    periods: Sequence[Sequence[Outing]], kinds: Sequence[Habit], shapes: Sequence[Habit]
) -> Iterator[Markup]:
    yield element("h2", "Over time")
    if not periods:
        yield element("p", "A trend needs at least four games with a date, on different days.")
        return
    names = [
        joined([f"from {some[0].day}", element("small", count(len(some), "game"))])
        for some in periods
    ]
    most = max(kinds[0].by_period)
    rows = [
        [h.name, *(_bar(points, most) for points in h.by_period)] for h in (*kinds, *shapes[:3])
    ]
    head = _row("th", ["Points a game", *names])
    yield element("table.course", head, *(_row("td", row) for row in rows))


def _worst(outings: Sequence[Outing], games: Sequence[Reviewed]) -> Iterator[Markup]:
    """Each is from another game."""
    worst = [(max(o.lessons, key=lambda x: x.loss), o.number) for o in outings if o.lessons]
    for lesson, number in sorted(worst, key=lambda each: -each[0].loss)[:_WORST]:
        link = element("a", games[number].name, href=f"#{anchor_of(number, lesson)}")
        yield lesson_card(lesson, element("p.small", "From ", link))


def contents(games: Sequence[Reviewed]) -> Markup:
    rows = [
        [
            element("a", game.name, href=f"#{anchor_of(number)}"),
            game.record.text("RE")[:12],
            str(len(game.lessons())),
        ]
        for number, game in enumerate(games)
    ]
    table = element(
        "table", _row("th", ["Game", "Result", "Mistakes"]), *(_row("td", r) for r in rows)
    )
    return element("nav", element("h2", "The games"), table)
