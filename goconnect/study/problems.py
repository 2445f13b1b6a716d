"""A mistake as a problem, if it has a clear answer."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ..base.colours import EMPTY, TITLE, opponent
from ..board.position import Position
from ..render.diagram import Move
from ..review.digests import digest
from ..review.writing.mistakes import TERRITORY
from .bouts import Bout, Task, bout_for
from .lessons import Lesson

LONGEST = 4  # moves of the user's, after which a reader who has lost gives up
_MOST_ANSWERS = 6  # to a problem; with more, it teaches little
_LONGEST_REFUTATION = 7
_CLOSE = 0.3  # the doubt from which a fight is too close to have a clear answer
_NODES = 40_000  # after which a bout is read no further, and counts as unclear


class Exercise(NamedTuple):
    """A Go problem. The reader has played both sides of its solution, and the user's side won."""

    lesson: Lesson
    position: Position  # without a ko, which a set-up cannot show
    task: Task
    answers: list[int]  # every first move that the reader finds to work
    solution: list[Move]  # it ends with the user's move
    refutation: list[Move]  # from the move played on; it ends with the opponent's move

    @property
    def sentence(self) -> str:
        stones = "stones" if len(self.task.stones) > 1 else "stone"
        apart = " apart" * (self.task.verb == "cut")
        return f"{TITLE[self.task.user]} to {self.task.verb} the marked {stones}{apart}."


def key_of(lesson: Lesson) -> str:
    """Return a name for its problem, which stays the same if the file or the review changes."""
    grid, cells, _ = lesson.position
    return digest((grid.cols, cells, lesson.colour))


def tasks_for(lesson: Lesson) -> Iterator[Task]:
    """Yield the ways to put what the better move does."""
    cells, user = lesson.position.cells, lesson.colour
    owner = user if lesson.kind in ("connect", "rescue", "live") else opponent(user)
    if lesson.kind == TERRITORY or any(
        cells[stone] != owner for stone in (*lesson.stones, *lesson.at_stake)
    ):
        return
    if len(lesson.stones) == 2:
        yield Task("link", lesson.stones, owner, user)
    if stones := lesson.at_stake:
        largest = max(lesson.position.chains_at(stones), key=len)
        tasks = (
            Task("group", stones, owner, user),
            Task("chain", tuple(sorted(largest)), owner, user),
        )
        yield from tasks if lesson.kind in ("live", "kill") else tasks[::-1]


def exercise_of(lesson: Lesson) -> Exercise | None:
    """The better move must win without a ko, the move played and a pass must lose, and few other
    moves may win."""
    position, (_, better) = lesson.position.without_ko(), lesson.better[0]
    wrong = position.play(*lesson.played[0])[0]
    for bout in map(bout_for, tasks_for(lesson)):
        is_lost = bout.winner(wrong, bout.reader) == bout.reader
        solution = is_lost and solution_of(bout, position, better)
        if solution and better is not None and (answers := answers_in(bout, position, better)):
            refutation = _refutation(bout, wrong, lesson.played[0])
            return Exercise(lesson, position, bout.task, answers, solution, refutation)
    return None


def answers_in(bout: Bout, position: Position, known: int) -> list[int]:
    """Return a move that is known to work, and then all others; or none, if they are too many."""
    if bout.winner(position, bout.reader) != bout.reader:
        return []
    answers = [known]
    for point in position.stones(EMPTY):
        after, fault = position.play(bout.user, point)
        if point != known and not fault and bout.may_win(position, after):
            answers += [point] * (bout.winner(after, bout.reader) == bout.user)
        if len(answers) > _MOST_ANSWERS or bout.nodes > _NODES:
            return []
    return answers


def solution_of(bout: Bout, position: Position, first: int | None) -> list[Move] | None:
    """Return the line by which that move wins, if a move is needed and the fight is not close."""
    if first is None or bout.winner(position, bout.reader) != bout.reader:
        return None
    for each in (position, position.play(bout.user, first)[0]):
        if bout.read(each, bout.reader).doubt >= _CLOSE:
            return None
    return _played_out(bout, position, first)


def _played_out(bout: Bout, position: Position, first: int) -> list[Move] | None:
    """Play the bout as a user would who follows the reader. Return None unless that wins."""
    line: list[Move] = []
    point: int | None = first
    while point is not None and bout.nodes <= _NODES:
        position, fault = position.play(bout.user, point)
        line.append((bout.user, point))
        if fault or bout.winner(position, bout.reader) != bout.user:
            return None
        is_over, is_tired = bout.result(position, bout.reader), len(line) > 2 * (LONGEST - 1)
        if is_over or not (reply := bout.reply(position, is_tired=is_tired)):
            return line
        position = position.play(*reply)[0]
        line.append(reply)
        if bout.winner(position, bout.user) != bout.user:
            return None
        point = next(iter(bout.read(position, bout.user).line), None)
    return None


def _refutation(bout: Bout, position: Position, played: Move) -> list[Move]:
    """A problem has no passes, so after one there is nothing to show."""
    line = [played]
    for move in bout.read(position, bout.reader).plays(bout.reader)[:_LONGEST_REFUTATION]:
        position, fault = position.play(*move)
        if fault or move[1] is None:
            break
        line.append(move)
    return [] if played[1] is None else line[: max(len(line) // 2 * 2, 1)]
