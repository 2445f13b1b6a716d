"""A bout with the reader, as the page asks about it."""

from __future__ import annotations

from ...base.colours import NAME, TITLE, parse_colour
from ...base.errors import GoConnectError
from ...base.points import Geometry
from ...board.position import Position
from ...render.diagram import Move, moves_named
from ...study.bouts import GOALS, Bout, Task, bout_for
from ...study.lessons import MALFORMED, lesson_in
from ...study.problems import LONGEST, solution_of, tasks_for
from ..positions import Json, last_position
from .games import position_dict

_STATES = {
    "connect": "are connected",
    "cut": "are cut apart",
    "save": "are safe",
    "kill": "are dead",
    "capture": "cannot escape",
}


def task_dict(task: Task, grid: Geometry) -> Json:
    colours = {"owner": NAME[task.owner], "user": NAME[task.user]}
    return {"goal": task.goal, "stones": grid.names(task.stones), **colours}


def challenge(request: Json) -> Json:
    """Return a "task" that the user can win, for the "mistake" made in the request's position."""
    try:
        lesson = lesson_in(position := last_position(request), request["mistake"])
    except MALFORMED:
        raise GoConnectError("the request has no mistake of this position", "mistake") from None
    for task in tasks_for(lesson):
        if solution_of(bout_for(task), position, lesson.better[0][1]):
            return {"task": task_dict(task, position.grid)}
    return {"task": None}


def sparred(request: Json) -> Json:
    """Return how the fight stands, and the reader's reply if it is his turn and he has one.

    The request has a position, the "goal", its "stones", their "owner", the "user" and who is
    "to_play". The "outcome" is "open", "won" or "lost", as the user sees it. One who has lost only
    by reading may play on, so that is not "over". While it is open, "best" is the reader's move for
    the user. The request is "promised" if the user has followed that, or a map that called the link
    open. In a problem it has the user's "tries" so far, and a ko is no solution.
    """
    position, goal = last_position(request), request.get("goal", "link")
    stones = position.grid.indices(request.get("stones"))
    if goal not in GOALS or not stones or (goal == "link" and len(stones) != 2):
        raise GoConnectError("a fight is about two stones, a chain or a group", "stones")
    owner, user, mover = (parse_colour(request.get(f), f) for f in ("owner", "user", "to_play"))
    bout, tries, reply = bout_for(Task(goal, stones, owner, user)), request.get("tries"), None
    is_a_ko = isinstance(tries, int) and bout.read(position, mover).verdict == "ko"
    if not (mover == user or bout.result(position, mover)):
        reply = bout.reply(position, is_tired=isinstance(tries, int) and tries >= LONGEST)
    if reply:
        position, mover = position.play(*reply)[0], user
    if result := bout.result(position, mover):
        outcome = "won" if result[0] == user else "lost"
        text = f"You {outcome}: {result[1]}."
    elif is_a_ko:
        outcome, text = "lost", "That makes a ko, and there is a way without one."
    else:
        outcome, text = _prospect(bout, position, mover, reply, bool(request.get("promised")))
    line = bout.read(position, user).plays(user) if outcome == "open" else []
    return {
        "outcome": outcome,
        "over": bool(result) or outcome == "won",
        "text": text,
        "best": next(iter(moves_named(position.grid, line)), None),
        "reply": reply and position_dict(position, reply),
    }


def _prospect(
    bout: Bout, position: Position, mover: int, reply: Move | None, promised: bool
) -> tuple[str, str]:
    reader, aim = TITLE[bout.reader], bout.task.verb
    if mover != bout.user:
        whose = "your" if bout.task.owner == bout.user else f"{reader}'s"
        return "won", f"You won: by reading {whose} stones {_STATES[aim]}, and {reader} gives up."
    point = reply and reply[1]
    played = "passes" if point is None else f"plays {position.grid.points[point]}"
    opening, found = f"{reader} {played}. " * bool(reply), bout.read(position, bout.user)
    if bout.winner(position, bout.user) == bout.reader:
        how = aim if bout.task.goal == "link" else f"{aim} them"
        how += " safely" * (found.safe is False)
        if promised:
            doubt = "Reading deeper, the reader has changed its mind"
            return "lost", f"{opening}{doubt}: it finds no way to {how}. Play on to see why."
        return "lost", opening + (
            f"You lost: by reading you cannot {how} now. Take back, or play on to see why."
            if reply
            else f"By reading you cannot {how} here. Play to see why."
        )
    ko = " It takes a ko." * (found.verdict == "ko")
    return "open", f"{opening}Your move, as {TITLE[bout.user]}: {aim} the stones.{ko}"
