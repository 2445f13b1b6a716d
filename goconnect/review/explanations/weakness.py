"""What a player can see of stones that are attacked, and that reading does not kill."""

from __future__ import annotations

from ...board.chains import chains_at
from ...solvers.problem import Problem
from ...solvers.reading.eyes import eye_space, is_room_for_two_eyes
from ...solvers.reading.fates import cluster
from ..facts.turns import Turn
from .explanation import SAFER, Explanation, Ways

NO_BASE, LITTLE_EYE_SPACE = "no base", "little eye space"


def with_weakness(why: Explanation, turn: Turn) -> Explanation | None:
    """Add how the attack leaves them. If their group has room for two eyes, it shows nothing."""
    end, owner = why.end_of(why.fatal_line(turn), turn), turn.position.cells[why.at_stake[0]]
    chains = chains_at(end.cells, end.grid, [s for s in why.at_stake if end.cells[s] == owner])
    if not chains:
        return None
    group = cluster(Problem(end, owner, (max(chains, key=len)[0],)))[0]
    pieces = eye_space(Problem(end, owner, group), set(end.stones(owner)).difference(group))
    if is_room_for_two_eyes(pieces):
        return None
    return why._replace(ways=Ways(LITTLE_EYE_SPACE if pieces else NO_BASE, SAFER, None))
