"""Reading out the weightiest moments: did the cut work, and was a chance missed the move before?"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

from ..base.colours import TITLE, opponent
from ..board.position import Position
from ..solvers.problem import Problem
from ..solvers.reader import DEFAULT_NODES, Fight, fight
from .facts import Turn
from .moments import Judgement, Moment, key_moments, ranked

_NODES = 60_000  # for one game
_UNREAD = 0.3  # what is left of the stake of a moment that reading has not confirmed


def judged(
    moments: Sequence[Moment], turns: Sequence[Turn], progress: Callable[[float], None]
) -> list[Moment]:
    """Return the moments with the weightiest read out, and every stake weighed by the result.

    Reading only lowers a stake. So it stops once no unread moment could displace a key one.
    """
    waiting, done, nodes = ranked(moments), list[Moment](), 0
    while waiting and nodes < _NODES and waiting[0] in key_moments([*done, waiting[0]]):
        judge = _Judge(waiting.pop(0), turns)
        done.append(judge.moment)
        progress(min((nodes := nodes + judge.nodes) / _NODES, 1))
        waiting = [moment for moment in waiting if moment in key_moments([*done, moment])]
    seen = {(moment.turn.number, moment.kind) for moment in done}
    rest = [moment for moment in moments if (moment.turn.number, moment.kind) not in seen]
    return done + [replace(moment, stake=moment.stake * _UNREAD) for moment in rest]


class _Judge:
    def __init__(self, moment: Moment, turns: Sequence[Turn]) -> None:
        self.moment, self.nodes, turn = moment, 0, moment.turn
        self.mover, self.other = turn.colour, opponent(turn.colour)
        self.before, self.after = turn.before[self.mover].position, turn.after[self.mover].position
        earlier = turns[max(turn.number - 2, 0)]
        self.previous = earlier if earlier.colour == self.other else None
        self.names = self.after.grid.points
        weight, judgement = self.judge()
        self.moment = replace(moment, stake=moment.stake * weight, judgement=judgement)

    def read(self, position: Position, to_play: int) -> Fight:
        owner, stones = self.moment.owner, self.moment.stones
        if any(position.cells[stone] != owner for stone in stones):
            return Fight("unknown", [])
        problem = Problem(position, owner, stones)
        found = fight(problem, to_play, DEFAULT_NODES)
        self.nodes += found.nodes
        return found

    def aim(self, colour: int) -> str:
        """Return the verdict that this colour plays for."""
        return "connected" if colour == self.moment.owner else "cut"

    def chance(self, position: Position, colour: int, played: int | None) -> str | None:
        """Return a move other than the one played with which the colour would have had its way."""
        found = self.read(position, colour)
        works = found.verdict == self.aim(colour) and found.safe is not False
        move = found.line[0] if works and found.line else None
        return None if move is None or move == played else f"{TITLE[colour]} {self.names[move]}"

    def judge(self) -> tuple[float, Judgement | None]:
        cutting = self.moment.kind == "cut"
        deed, counter = ("cut", "connection") if cutting else ("connection", "cut")
        reply = self.read(self.after, self.other)
        line = reply.plays(self.other)

        def result(weight: float, text: str, missed: int | None = None) -> tuple[float, Judgement]:
            return weight, Judgement(reply.verdict, text, missed, line)

        if reply.verdict == "unknown":
            return _UNREAD, None
        if reply.verdict == "ko":
            return result(0.8, f"The {deed} depends on a ko.")
        if reply.verdict != self.aim(self.mover):
            answer = reply.line[0] if reply.line else None
            text = f"The {deed} does not hold" + (
                "." if answer is None else f": {TITLE[self.other]} answers at {self.names[answer]}."
            )
            if better := self.chance(self.before, self.mover, self.moment.turn.point):
                return result(
                    0.7, f"{text} A {deed} was there, with {better}.", self.moment.turn.number
                )
            return result(0.15, text)

        threat = self.read(self.before, self.other)
        if threat.verdict == self.aim(self.mover):
            return result(0.2, f"The stones were {threat.verdict} already.")
        if reply.safe is False:
            return result(0.7, "The stones connect, but can then be captured.")
        text = "The cut works." if cutting else "The connection holds."
        last = self.previous
        if last and (
            missed := self.chance(last.before[self.other].position, self.other, last.point)
        ):
            text += f" A {counter} was there at move {last.number}, with {missed}."
            return result(1.0, text, last.number)
        return result(0.9 if threat.verdict != "unknown" else _UNREAD, text)
