"""Whether the stones at stake are dead at the end of the line that loses them, and how they die."""

from __future__ import annotations

from collections.abc import Sequence

from ...base.colours import opponent
from ...board.chains import chains_at, liberties
from ...board.position import Position
from ...solvers.evaluation.evaluator import Evaluator
from ...solvers.evaluation.outcomes import Play
from ...solvers.maps.fates import BRIEF, Fates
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


def verdict_after(line: Line, stones: Sequence[int], evaluator: Evaluator) -> str:
    """Return "dies", "ko", "lives" or "unknown" for the stones, even if their owner is to play."""
    owner, (end, _) = line[0].position.cells[stones[0]], line[-1].made()
    if not (standing := _standing(end, stones, owner)):
        return "ko" if end.ko in stones else "dies"
    return Fates(end, [standing], DEFAULT_NODES, evaluator)[standing].verdict_with(owner)


def is_in_atari(position: Position, stones: Sequence[int]) -> bool:
    grid, cells, _ = position
    return all(len(liberties(cells, grid, chain)) == 1 for chain in chains_at(cells, grid, stones))


def way_after(attack: Play, stones: Sequence[int]) -> str | None:
    """Return the way in which the reader finds that this move kills the stones, if he does."""
    owner, (after, _) = opponent(attack.colour), attack.made()
    if not (standing := _standing(after, stones, owner)):
        return None
    is_a_chain = len(chains_at(after.cells, after.grid, standing)) == 1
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
    left = (stone for stone in stones if position.cells[stone] == owner)
    return tuple(
        sorted(s for chain in chains_at(position.cells, position.grid, left) for s in chain)
    )
