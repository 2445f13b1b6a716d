"""The reader as the user's opponent in one fight."""

from __future__ import annotations

from ...base.colours import NAME, TITLE, opponent, parse_colour
from ...base.errors import GoConnectError
from ...board.chains import chain_at
from ...board.position import Position
from ...render.diagram import Move, moves_named
from ...review.explanations.readings import Readings
from ...solvers.reading.fight import Fight
from ..positions import Json, last_position
from .games import position_dict


def sparred(request: Json) -> Json:
    """Return how the fight stands, and the reader's reply if it is his turn and he has one.

    The request has a position, the two "stones", their "owner", the "user" and who is "to_play".
    The "outcome" is "open", "won" or "lost", as the user sees it. One who has lost only by reading
    may play on, so that is not "over". While it is open, "best" is the reader's move for the user.
    The request is "promised" if the user has followed that, or a map that called the link open.
    """
    position = last_position(request)
    stones = position.grid.indices(request.get("stones"))
    if len(stones) != 2:
        raise GoConnectError("a fight is about two stones", "stones")
    owner, user, mover = (parse_colour(request.get(f), f) for f in ("owner", "user", "to_play"))
    bout = _Bout((stones[0], stones[1]), owner, user)
    reply = None if mover == user or bout.result(position, mover) else bout.reply(position)
    if reply:
        position, mover = position.play(*reply)[0], user
    result = bout.result(position, mover)
    outcome, text = result or bout.prospect(position, mover, reply, bool(request.get("promised")))
    line = bout.read(position, user).plays(user) if outcome == "open" else []
    return {
        "outcome": outcome,
        "over": bool(result) or outcome == "won",
        "text": text,
        "best": next(iter(moves_named(position.grid, line)), None),
        "reply": reply and position_dict(position, reply),
    }


class _Bout:
    def __init__(self, stones: tuple[int, int], owner: int, user: int) -> None:
        self.stones, self.owner, self.user, self.reader = stones, owner, user, opponent(user)
        self._readings = Readings(patient=True)

    def read(self, position: Position, mover: int) -> Fight:
        return self._readings.fight(position, self.stones, mover)

    def winner(self, found: Fight) -> int | None:
        """A connection that is then captured is the cutter's win. A ko has no winner yet."""
        if found.verdict in ("ko", "unknown"):
            return None
        return self.owner if found.safe else opponent(self.owner)

    def result(self, position: Position, mover: int) -> tuple[str, str] | None:
        """Return the outcome, if the board itself shows it."""
        a, b = self.stones
        if any(position.cells[stone] != self.owner for stone in self.stones):
            winner, fact = opponent(self.owner), f"the {NAME[self.owner]} stones are captured"
        elif b in chain_at(position.cells, position.grid, a) and self.read(position, mover).safe:
            winner, fact = self.owner, "the stones are one chain"
        else:
            return None
        return (
            ("won", f"You won: {fact}.") if winner == self.user else ("lost", f"You lost: {fact}.")
        )

    def reply(self, position: Position) -> Move | None:
        """Return the reader's move; or None to give up, once his best try threatens nothing."""
        found = self.read(position, self.reader)
        point = found.line[0] if found.line else None
        after, fault = position.play(self.reader, point)
        if self.winner(found) != self.user:
            return self.reader, None if fault else point
        threatens = point is not None and not fault
        threatens = threatens and self.winner(self.read(after, self.reader)) != self.user
        return (self.reader, point) if threatens else None

    def prospect(
        self, position: Position, mover: int, reply: Move | None, promised: bool
    ) -> tuple[str, str]:
        reader, connects = TITLE[self.reader], self.user == self.owner
        if mover != self.user:
            state = "connected" if connects else "cut"
            return "won", f"You won: by reading the stones are {state}, and {reader} gives up."
        point = reply and reply[1]
        played = "passes" if point is None else f"plays {position.grid.points[point]}"
        opening, aim = f"{reader} {played}. " * bool(reply), "connect" if connects else "cut"
        found = self.read(position, self.user)
        if self.winner(found) == self.reader:
            how = f"{aim} safely" if found.safe is False else aim
            if promised:
                doubt = "Reading deeper, the reader has changed its mind"
                return "lost", f"{opening}{doubt}: it finds no way to {how}. Play on to see why."
            return "lost", opening + (
                f"You lost: by reading you cannot {how} now. Take back, or play on to see why."
                if reply
                else f"By reading you cannot {how} here. Play to see why."
            )
        ko = " It takes a ko." * (found.verdict == "ko")
        return "open", f"{opening}Your move, as {TITLE[self.user]}: {aim} the stones.{ko}"
