"""A game in the report: its score graph, and then each mistake with its two lines."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import accumulate
from os.path import basename

from ...base.colours import NAME, TITLE
from ...base.errors import GoConnectError
from ...base.words import count, rounded
from ...render.chart import Chart, Loss, chart_svg
from ...render.diagram import Move, moves_named
from ...render.figure import Figure, Window
from ...review.bare import bare_tree
from ...review.writing.overview import JUDGES
from ...sgf.record import Record
from ..lessons import Lesson, Reviewed
from .markup import Markup, element, joined, text

_NEAR = 3  # lines from the fight within which the move played is drawn
_LONGEST_REMARK = 3000


def anchor_of(game: int, lesson: Lesson | None = None) -> str:
    return f"game-{game + 1}" + (f"-move-{lesson.move}" if lesson else "")


def game_section(game: Reviewed, number: int, heading: str) -> Markup:
    """The costliest mistake comes first."""
    record, remarks = game.record, _remarks(game.record)
    lessons = sorted(game.lessons(), key=lambda lesson: -lesson.loss)
    facts = [record.text(name) for name in ("EV", "DT", "RE")]
    parts = [
        element(heading, record.title),
        element(
            "p.small", " \u00b7 ".join(filter(None, [*facts, basename(game.place), game.line_note]))
        ),
        _remark(remarks.get(0, "")),
        _graph(game, lessons),
        *(
            lesson_card(lesson, _remark(remarks.get(lesson.move, "")), id=anchor_of(number, lesson))
            for lesson in lessons
        ),
    ]
    if not lessons:
        parts += [
            element("p", game.review.no_advice or "The review tells of no mistake by this player.")
        ]
    return element("section.game", *parts, id=anchor_of(number))


def _graph(game: Reviewed, lessons: Sequence[Lesson]) -> Markup:
    moves, judge = len(game.record.moves), JUDGES.get(game.review.judge)
    if len(game.review.lead) != moves + 1 or not judge:
        return Markup()
    losses = {c: [Loss(x.move, x.loss) for x in lessons if x.colour == c] for c in game.colours}
    caption = f"The lead in points, by {judge}. Stones mark the mistakes below."
    chart = Chart("", "", moves, game.review.lead, losses, ())
    return element(
        "figure.graph", Markup(chart_svg(chart, small=True)), element("figcaption", caption)
    )


def _remarks(record: Record) -> dict[int, str]:
    """Return the record's own comments, such as a teacher's, by the numbers of their moves."""
    try:
        nodes = list(bare_tree(record).main_line())
    except GoConnectError:
        return {}
    depths = [0, *(record.steps[index].depth for index in record.moves)]
    return {move: nodes[depth].text("C").strip() for move, depth in enumerate(depths)}


def _remark(words: str) -> Markup:
    cut = words[:_LONGEST_REMARK] + "\u2026" * (len(words) > _LONGEST_REMARK)
    return element("blockquote", cut) if words else Markup()


def lesson_card(lesson: Lesson, note: Markup, **attributes: str) -> Markup:
    heading = element(
        "h3",
        element(f"i.disc.{NAME[lesson.colour]}", title=TITLE[lesson.colour]),
        element("span", f"Move {lesson.move}: {lesson.habit}"),
        element("em", f"about {count(rounded(lesson.loss), 'point')}"),
    )
    story = element("p", lesson.comment.partition(". ")[2])
    figures = element("div.figures", *_figures(lesson))
    return element("article", heading, story, note, figures, **attributes)


def _figures(lesson: Lesson) -> Iterator[Markup]:
    grid, (played, *refutation) = lesson.position.grid, lesson.played
    fight = {*lesson.stones, *lesson.at_stake} | {
        point for _, point in (*lesson.better, *refutation) if point is not None
    }
    if (point := played[1]) is not None and any(grid.lines(point, p) <= _NEAR for p in fight):
        fight.add(point)
    window = Window.around(grid, fight or [0])
    for title, line in (("Played", lesson.played), ("Better", lesson.better)):
        yield _figure(f"{title}: {moves_named(grid, line)[0]}", lesson, line, window)


def _figure(title: str, lesson: Lesson, line: Sequence[Move], window: Window) -> Markup:
    positions = accumulate(line, lambda now, move: now.play(*move)[0], initial=lesson.position)
    grid = lesson.position.grid
    figure = Figure(grid, [position.cells for position in positions], line, window)
    label = text(f"{title}. The line is {' '.join(moves_named(grid, line))}.")
    svg = Markup(figure.svg(lesson.at_stake or lesson.stones, label))
    caption = joined([element("b", title), element("span.small", "; ".join(figure.notes()))])
    return element("figure", svg, element("figcaption", caption), **{"data-moves": str(len(line))})
