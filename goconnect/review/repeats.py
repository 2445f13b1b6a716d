"""Whether a player has been told of a fight already."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import NamedTuple

from .explanations.explanation import TESUJI, Explanation
from .explanations.weakness import SEEN_WEAK
from .facts.stake import Stake
from .judges.judge import Judgement, Trust

_SAME_FIGHT = 30  # moves within which a player is told of one place only once
_SAME_STONES, _SAME_LINES = 8, 1  # moves, or lines, within which he is told of some stones once
_SAME_PLACE = 2  # lines within which, in those few moves, other stones are in the same fight
_CHANGES = 2  # points beside them that must have changed, for their trouble to be new


class Explained(NamedTuple):
    judgement: Judgement
    stake: Stake | None
    why: Explanation
    worst: frozenset[Hashable] = frozenset()  # as in its `Trust`


def is_needless(trust: Trust, told: Sequence[Explained]) -> bool:
    return len(trust.worst.difference(*(each.worst for each in told))) < trust.needs


def same_reason(new: Explained, told: Explained) -> bool:
    return _same_link(new, told) or _ends_in(new, told) or _same_refutation(new, told)


def same_fight(new: Judgement, stake: Stake | None, told: Explained) -> bool:
    """Stones in trouble again, after more play and at another place, are in another fight."""
    grid, old = new.turn.position.grid, told.judgement
    steps, gap = grid.steps(new.better, old.better), abs(new.turn.number - old.turn.number)
    if gap == 0 or steps == 0 or (steps == 1 and gap <= _SAME_FIGHT):
        return True
    lines = grid.lines(new.better, old.better)
    if gap <= _SAME_STONES and lines <= _SAME_PLACE:
        return True
    if not (stake and _overlap(stake.stones, told.why.at_stake)):
        return False
    is_near = gap <= _SAME_STONES or lines <= _SAME_LINES
    return is_near or _changes(new, old, stake.stones) < _CHANGES


def with_shared_doubts(told: Sequence[Explained]) -> list[Explained]:
    """Two comments on the same stones in the same shape must not differ on how surely they die."""

    def is_doubted(one: Explained, other: Explained) -> bool:
        stones, ways = one.why.at_stake, other.why.ways
        return (
            bool(ways and (ways.may_live or ways.dies in SEEN_WEAK))
            and _overlap(stones, other.why.at_stake)
            and _changes(one.judgement, other.judgement, stones) < _CHANGES
        )

    def doubted(one: Explained) -> Explained:
        why, turn = one.why, one.judgement.turn
        if not why.ways or why.ways.is_unsure or why.ways.dies in (*TESUJI, "ko"):
            return one
        if why.standing_after(why.fatal_line(turn), turn) and any(is_doubted(one, o) for o in told):
            return one._replace(why=why._replace(ways=why.ways._replace(may_live=True)))
        return one

    return list(map(doubted, told))


def _changes(one: Judgement, other: Judgement, stones: Sequence[int]) -> int:
    """Return how many points beside the stones differ between the two positions."""
    (grid, first, _), second = one.turn.position, other.turn.position.cells
    changed = (point for point, cell in enumerate(first) if cell != second[point])
    return sum(any(grid.lines(point, stone) <= 1 for stone in stones) for point in changed)


def _overlap(one: Sequence[int], other: Sequence[int]) -> bool:
    return 2 * len(set(one).intersection(other)) >= min(len(one), len(other)) > 0


def _ends_in(new: Explained, told: Explained) -> bool:
    """Return whether a link without a stake of its own belongs to a fight for some stones."""
    gap = abs(new.judgement.turn.number - told.judgement.turn.number)
    return not new.stake and gap <= _SAME_FIGHT and _overlap(new.why.stones, told.why.at_stake)


def _same_refutation(new: Explained, told: Explained) -> bool:
    """In a race, one move may save the player's stones and another take their rivals."""
    gap = abs(new.judgement.turn.number - told.judgement.turn.number)
    first, second = (each.why.refutation[:1] for each in (new, told))
    return gap <= _SAME_FIGHT and bool(first) and first == second


def _same_link(*two: Explained) -> bool:
    earlier, later = sorted(two, key=lambda each: each.judgement.turn.number)
    first, second = earlier.why, later.why
    if not (first.link and second.link):
        return False
    chain_of = later.judgement.turn.before[second.link.colour].chain_of
    ends = [{chain_of.get(stone) for stone in why.stones} for why in (first, second)]
    return ends[0] == ends[1]
