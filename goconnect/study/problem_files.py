"""A problem as SGF, marked as problem apps and editors expect."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial, reduce

from ..base.colours import LETTER
from ..base.points import Geometry
from ..base.version import __version__
from ..base.words import printable
from ..render.diagram import Move
from ..sgf.coordinates import raw_point
from ..sgf.entry import Entry
from ..sgf.record import Record
from ..sgf.tree import Node, raw_of, serialise
from .bouts import bout_for
from .lessons import Lesson
from .problems import Exercise, answers_in, exercise_of

_RIGHT = "RIGHT"  # by which goproblems.com, and the apps that follow it, know a solved problem
_MAKER = "goconnect problems"


def are_our_problems(entries: Sequence[Entry]) -> bool:
    return all(f"AP[{_MAKER}".encode() in entry.data for entry in entries)


def problem_sgf(lesson: Lesson, source: str) -> bytes | None:
    """Return None if the mistake has no clear answer. Users' text goes only into the game's name,
    since a word of it in a comment could mark a line as right."""
    if not (exercise := exercise_of(lesson)):
        return None
    grid, task = exercise.position.grid, exercise.task
    root = Record.of_position(exercise.position).tree()
    root.properties |= {
        "CA": [b"UTF-8"],
        "AP": [f"{_MAKER}:{__version__}".encode()],
        "GN": [raw_of(printable(source))],
        "PL": [LETTER[task.user].encode()],
        "TR": [raw_point(stone, grid) for stone in task.stones],
        "C": [raw_of(exercise.sentence)],
    }
    _add_solution(root, exercise)
    if exercise.refutation:
        last = reduce(partial(_play, grid=grid), exercise.refutation, root)
        root.children[-1].properties |= {"BM": [b"1"], "WV": [b""]}
        played = grid.points[exercise.refutation[0][1] or 0]
        last.properties["C"] = [raw_of(f"Wrong. {played} was played in the game.")]
    return serialise(root)


def _add_solution(root: Node, exercise: Exercise) -> None:
    """At each of the user's turns, the other moves that work are solutions too, and end there.

    Where they are too many to list, the problem is solved already.
    """
    position, bout, node = exercise.position, bout_for(exercise.task), root
    answers, rest = exercise.answers, exercise.solution
    while True:
        node, *others = [_play(node, (bout.user, p), position.grid) for p in answers]
        for other in others:
            _mark_right(other)
        if len(rest) == 1:
            break
        own, reply, *rest = rest
        position, (_, known) = position.play(*own)[0].play(*reply)[0], rest[0]
        if known is None or not (answers := answers_in(bout, position, known)):
            break
        node = _play(node, reply, position.grid)
    _mark_right(node)
    for node in root.children:
        node.properties["TE"] = [b"1"]


def _mark_right(node: Node) -> None:
    node.properties["C"] = [raw_of(_RIGHT)]


def _play(parent: Node, move: Move, grid: Geometry) -> Node:
    return parent.grow({LETTER[move[0]]: [raw_point(move[1], grid)]})
