"""Natural moves for a line, as long as it still shows what the comment says.

The reader cares for nothing but its stones, and the side that has lost tries anything.
"""

from __future__ import annotations

from functools import partial

from ....board.position import Position
from ....solvers.reading.fight import Fight
from ...explanations.explanation import TESUJI
from ...explanations.weakness import DOOMED, GIVEN_UP, with_weakness
from .guidance import Guide, Policy
from .line import SHORTEST, Line

_OF_THAT_LINE = (*TESUJI, "seki", DOOMED, GIVEN_UP)  # ways
_TO_DIE = 5  # moves that are shown at least, of a line in which the stones fare worse


def natural(line: Line, policy: Policy) -> Line | None:
    """Return None if it is best left as it is."""
    if len(line.moves) < SHORTEST or _is_the_proof(line):
        return None
    turn, why = line.choice.turn, line.why
    start, before = (turn.position, []) if line.is_better else (turn.next_position, [turn.point])
    is_weak = bool(why.ways and why.ways.is_unsure)
    guide = Guide(
        lambda points: policy([*before, *points]),
        partial(_read, line),
        why.at_stake if is_weak else (),  # no verdict would keep their line on them
        given=int(line.is_better or is_weak or bool(why.link)),  # the comment names that move
        enough=_TO_DIE if line.is_fatal else SHORTEST,
    )
    moves = guide.line(start, line.moves)
    new = line.with_moves(moves if len(moves) % 2 else moves[:-1])
    is_new = len(new.moves) >= SHORTEST and new.moves != line.moves
    return _if_it_shows_as_much(new, line) if is_new and _read(line, new.end, new.loser) else None


def _is_the_proof(line: Line) -> bool:
    """Return whether it takes the stones off, or the comment names what happens in it."""
    if not (ways := line.why.ways):
        return False
    is_taken = line.is_fatal and 2 * len(line.standing()) < len(line.why.at_stake)
    way = ways.dies if line.is_fatal else ways.lives
    return is_taken or way in _OF_THAT_LINE or "ko" in (ways.dies, ways.lives)


def _read(line: Line, position: Position, to_play: int) -> Fight | None:
    """Return None unless the line's result stands. Stones that are only weak need not die."""
    if line.why.link and not line.is_fatal:
        return line.read_link(position, to_play)
    fight, is_weak = line.read_stones(position, to_play), line.why.ways and line.why.ways.is_unsure
    verdicts = ("lives",) if not line.is_fatal else ("dies", "lives") if is_weak else ("dies",)
    return fight if fight.verdict in verdicts else None


def _if_it_shows_as_much(new: Line, old: Line) -> Line | None:
    ways = new.why.ways
    if new.is_fatal:
        why = with_weakness(new.why, new.choice.turn) if ways and ways.is_unsure else new.why
        return why and new._replace(why=why)
    return new if new.why.link or new.shows_their_way() >= old.shows_their_way() else None
