"""A game in the report: its score graph, and then each mistake with its two lines."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import accumulate
from os.path import basename
from typing import NamedTuple

from markupsafe import Markup

from ...base.colours import NAME
from ...base.errors import GoConnectError
from ...render.chart import Chart, Loss, chart_svg
from ...render.diagram import moves_named
from ...render.figure import Figure, Window
from ...review.bare import bare_tree
from ...review.facts.players import name_of
from ...review.writing.overview import JUDGES
from ...sgf.record import Record
from ..lessons import Lesson, Reviewed

_LONGEST_REMARK = 3000


class Picture(NamedTuple):
    title: str
    svg: Markup
    notes: list[str]
    moves: int


class Card(NamedTuple):
    lesson: Lesson
    anchor: str
    player: str
    colour: str
    story: str
    remark: str  # the record's own comment on the move
    pictures: list[Picture]


class Section(NamedTuple):
    game: Reviewed
    anchor: str
    facts: list[str]
    remark: str
    graph: Markup
    judge: str
    cards: list[Card]  # the costliest first


def section_of(game: Reviewed, number: int, comments: bool) -> Section:
    record, remarks = game.record, _remarks(game.record) if comments else {}
    lessons = sorted(game.lessons(), key=lambda lesson: -lesson.loss)
    cards = [
        Card(
            lesson,
            f"game-{number}-move-{lesson.move}",
            name_of(record, lesson.colour),
            NAME[lesson.colour],
            lesson.comment.partition(". ")[2],
            remarks.get(lesson.move, ""),
            list(_pictures(lesson)),
        )
        for lesson in lessons
    ]
    facts = [*map(record.text, ("EV", "DT", "RE")), basename(game.place), game.line_note]
    graph, judge = _graph(game, lessons), JUDGES.get(game.review.judge, "")
    return Section(
        game, f"game-{number}", list(filter(None, facts)), remarks.get(0, ""), graph, judge, cards
    )


def _graph(game: Reviewed, lessons: Sequence[Lesson]) -> Markup:
    if not game.lead:
        return Markup()
    losses = {c: [Loss(x.move, x.loss) for x in lessons if x.colour == c] for c in game.colours}
    return Markup(
        chart_svg(Chart("", "", len(game.record.moves), game.lead, losses, ()), small=True)
    )


def _remarks(record: Record) -> dict[int, str]:
    """Return the record's own comments, such as a teacher's, by the numbers of their moves."""
    try:
        nodes = list(bare_tree(record).main_line())
    except GoConnectError:
        return {}
    depths = [0, *(record.steps[index].depth for index in record.moves)]
    texts = (nodes[depth].text("C").strip() for depth in depths)
    return {
        move: text[:_LONGEST_REMARK] + "\u2026" * (len(text) > _LONGEST_REMARK)
        for move, text in enumerate(texts)
    }


def _pictures(lesson: Lesson) -> Iterator[Picture]:
    """Both show the same part of the board, which has every point that the comment may name."""
    grid, marked = lesson.position.grid, lesson.at_stake or lesson.stones
    shaded = () if lesson.at_stake else lesson.area
    played = (point for _, point in (*lesson.better, *lesson.played) if point is not None)
    window = Window.around(grid, {*lesson.stones, *marked, *shaded, *played} or [0])
    for heading, line in (("Played", lesson.played), ("Better", lesson.better)):
        positions = accumulate(line, lambda now, move: now.play(*move)[0], initial=lesson.position)
        figure = Figure(grid, [position.cells for position in positions], line, window)
        names = moves_named(grid, line)
        title = f"{heading}: {names[0]}"
        svg = figure.svg(marked, shaded, f"{title}. The line is {' '.join(names)}.")
        yield Picture(title, Markup(svg), list(figure.notes()), len(line))
