"""A line ends once its result is plain. From there the loser has only idle tries to make."""

from __future__ import annotations

from ...explanations.weakness import SEEN_WEAK, with_weakness
from .line import SHORTEST, Line, runs_from_atari

_AT_A_GLANCE = 24  # nodes, within which the reading of a link is plain
_SAFE = 0.1  # the danger up to which stones plainly live
_NEAR = 2  # lines
_CHASED = 2  # liberties


def until_plain(line: Line) -> Line:
    """It never ends in a chase. If stones die in it, it runs for as long as it is about them."""
    while _has_left_the_dead(line):
        line = line.with_moves(line.moves[:-2])
    for length in range(SHORTEST, len(line.moves), 2):
        shorter = line.with_moves(line.moves[:length])
        if not runs_from_atari(shorter.end, line.moves[length]) and _is_plain(shorter):
            return shorter
    return line.with_moves(line.moves[:-1]) if _ends_in_a_try(line) else line


def _has_left_the_dead(line: Line) -> bool:
    """Return whether its last try and the answer are both far from stones that reading kills."""
    ways = line.why.ways
    if len(line.moves) <= SHORTEST or not ways or ways.is_unsure or not line.is_fatal:
        return False
    stones, lines = [stone for chain in line.chains() for stone in chain], line.end.grid.lines
    last = (point for _, point in line.moves[-2:] if point is not None)
    is_far = all(lines(point, stone) > _NEAR for point in last for stone in stones)
    return is_far and len(line.standing()) == len(line.why.at_stake) and ways.dies != "ko"


def _ends_in_a_try(line: Line) -> bool:
    """One without its answer shows nothing, unless it takes a ko or is dead stones' only try."""
    is_unanswered = len(line.moves) > 2 * line.is_fatal and len(line.moves) % 2 == 0
    return is_unanswered and line.end.ko is None


def _is_plain(line: Line) -> bool:
    why = line.why
    if why.ways and line.is_fatal:
        weak = with_weakness(why, line.choice.turn) if why.ways.dies in SEEN_WEAK else None
        if not (weak and weak.ways == why.ways):
            return False
    elif not why.link:
        return _are_safe(line)
    fight = line.read_link(line.end, line.loser, quick=True)
    return bool(fight and fight.nodes <= _AT_A_GLANCE)


def _are_safe(line: Line) -> bool:
    if not line.shows_their_way() or line.most_liberties() <= _CHASED:
        return False
    fight = line.read_stones(line.end, line.loser, quick=True)
    return fight.verdict == "lives" and fight.doubt <= _SAFE
