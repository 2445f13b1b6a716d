"""Whether the stones at stake are dead at the end of the line that loses them, and how they die."""

from __future__ import annotations

from collections.abc import Sequence

from ...base.colours import opponent
from ...board.position import Position
from ...solvers.evaluation.outcomes import Play
from ...solvers.maps.fates import BRIEF
from ...solvers.maps.outlook import fights_of
from ...solvers.problem import Problem
from ...solvers.reading.fates import Target, fight
from ...solvers.reading.kernel import DEFAULT_NODES
from ...solvers.reading.ways import way_of
from .lines import Line

_TAGS = {
    "ladder": "ladder",
    "net": "net",
    "snapback": "snapback",
    "loses the race": "race",
    "no two eyes": "eyes",
}


def verdict_after(line: Line, stones: Sequence[int]) -> str:
    """Return what `read_fate` says of most of the stones, even with their owner to play."""
    owner, (end, _) = line[0].position.cells[stones[0]], line[-1].made()
    if not (standing := _standing(end, stones, owner)):
        return "ko" if end.ko in stones else "dies"
    left, verdict = set(standing), "dies"
    for chain in sorted(end.chains_at(standing), key=len, reverse=True):
        if verdict == "dies" and chain[0] in left and 2 * len(left) >= len(standing):
            fights = fights_of(end, chain[0], DEFAULT_NODES)
            verdict, left = fights.verdict_with(owner), left - set(fights.target.problem.stones)
    return verdict


def is_in_atari(position: Position, stones: Sequence[int]) -> bool:
    return all(len(position.liberties(chain)) == 1 for chain in position.chains_at(stones))


def way_after(attack: Play, stones: Sequence[int]) -> str | None:
    """Return the way in which the reader finds that this move kills the stones, if he does."""
    owner, (after, _) = opponent(attack.colour), attack.made()
    if not (standing := _standing(after, stones, owner)):
        return None
    is_a_chain = len(after.chains_at(standing)) == 1
    for is_group in (False, True) if is_a_chain else (True,):
        target = Target(Problem(after, owner, standing), is_group)
        if (found := fight(target, owner, DEFAULT_NODES, BRIEF)).verdict == "dies":
            whole = Target(Problem(attack.position, owner, tuple(stones)), is_group)
            way = way_of(whole, attack.colour, found._replace(line=[attack.point, *found.line]))
            if way in _TAGS:
                return _TAGS[way]
    return None


def _standing(position: Position, stones: Sequence[int], owner: int) -> tuple[int, ...]:
    """Return the chains that now hold the stones."""
    return position.joined_to(*(stone for stone in stones if position.cells[stone] == owner))
