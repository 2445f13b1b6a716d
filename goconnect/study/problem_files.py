"""A problem as SGF, marked as problem apps and editors expect."""

from __future__ import annotations

from collections.abc import Sequence

from ..base.colours import LETTER
from ..base.points import Geometry
from ..base.words import printable
from ..render.diagram import Move
from ..sgf.coordinates import raw_point
from ..sgf.record import Record
from ..sgf.tree import Node, raw_of, serialise
from .bouts import bout_for
from .lessons import Lesson
from .problems import Exercise, answers_in, exercise_of

_RIGHT = "RIGHT"  # by which goproblems.com, and the apps that follow it, know a solved problem


def problem_sgf(lesson: Lesson, source: str) -> bytes | None:
    """Return None if the mistake has no clear answer. Users' text goes only into the game's name,
    since a word of it in a comment could mark a line as right."""
    if not (exercise := exercise_of(lesson)):
        return None
    grid, task = exercise.position.grid, exercise.task
    root = Record.of_position(exercise.position).tree()
    root.properties |= {
        "CA": [b"UTF-8"],
        "GN": [raw_of(printable(source))],
        "PL": [LETTER[task.user].encode()],
        "TR": [raw_point(stone, grid) for stone in task.stones],
        "C": [raw_of(exercise.sentence)],
    }
    _add_solution(root, exercise)
    if exercise.refutation:
        first, *_, last = 2 * _add_line(root, exercise.refutation, grid)
        first.properties |= {"BM": [b"1"], "WV": [b""]}
        played = grid.points[exercise.refutation[0][1] or 0]
        last.properties["C"] = [raw_of(f"Wrong. {played} was played in the game.")]
    return serialise(root)


def _add_solution(root: Node, exercise: Exercise) -> None:
    """At each of the user's turns, the other moves that work are solutions too, and end there."""
    position, bout = exercise.position, bout_for(exercise.task)
    nodes = _add_line(root, exercise.solution, position.grid)
    _mark_right(nodes[-1])
    for parent, (colour, point) in zip([root, *nodes], exercise.solution, strict=False):
        if colour == bout.user and point is not None:
            answers = exercise.answers if parent is root else answers_in(bout, position, point)
            for other in list(answers)[1:]:
                _mark_right(*_add_line(parent, [(colour, other)], position.grid))
        position = position.play(colour, point)[0]
    for node in root.children:
        node.properties["TE"] = [b"1"]


def _mark_right(node: Node) -> None:
    node.properties["C"] = [raw_of(_RIGHT)]


def _add_line(parent: Node, line: Sequence[Move], grid: Geometry) -> list[Node]:
    nodes = [Node({LETTER[colour]: [raw_point(point, grid)]}) for colour, point in line]
    for above, node in zip([parent, *nodes], nodes, strict=False):
        above.children.append(node)
    return nodes
