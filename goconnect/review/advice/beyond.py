"""Where the rest of a loss lies, if the stones at stake are only the smaller part of it."""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator
from typing import NamedTuple

from ...base.colours import EMPTY
from ..explanations.explanation import Choice
from ..explanations.stakes import falling_groups

_A_STONE, _SLACK = 2, 5  # points that a stone is worth, and that a loss may exceed them by
_LEAST_FALL = 0.15  # of a chain's ownership
_SURE_FALL = 0.5  # the same, from which a group that outweighs the stones is always named
_WITH_ITS_ROOM = 3  # times the fall of a group's stones: what it loses in all
_REACH = 2  # lines around the centre of some territory
_NEAR = 3  # lines from the fight; a loss farther off may be a stray estimate
_LEAST_SHARE = 0.25  # of the loss


class Beyond(NamedTuple):
    point: int  # a stone of another group that suffers, or the centre of some territory
    points: float  # that are lost there, by the judge's estimate
    is_most: bool = False  # whether that plainly outweighs the stones at stake


def beyond(choice: Choice, at_stake: tuple[int, ...], loss: float) -> Beyond | None:
    """Without stones at stake, only territory is named."""
    lines, fight = choice.turn.position.grid.lines, (*at_stake, choice.better)

    def most(found: Iterable[Beyond], least: float) -> Beyond | None:
        near = (each for each in found if min(lines(each.point, p) for p in fight) <= _NEAR)
        largest = max(near, key=lambda each: each.points, default=None)
        return largest if largest and largest.points >= least else None

    if not at_stake:
        return most(_territory(choice), _LEAST_SHARE * loss)
    theirs = _WITH_ITS_ROOM * len(at_stake) * choice.fall(at_stake)
    larger = most(_groups(choice, set(at_stake), _SURE_FALL), theirs)
    worth = _A_STONE * len(at_stake) + _SLACK
    if larger or loss <= worth:
        return larger and larger._replace(is_most=2 * larger.points > loss > 2 * worth)
    found = *_groups(choice, set(at_stake), _LEAST_FALL), *_territory(choice)
    return most(found, _LEAST_SHARE * loss)


def _groups(choice: Choice, at_stake: Container[int], least: float) -> Iterator[Beyond]:
    lines = choice.turn.position.grid.lines
    for falls in falling_groups(choice, least):
        stones = [stone for chain in falls for stone in chain if stone not in at_stake]
        if len(stones) > 1:
            nearest = min(stones, key=lambda stone: lines(stone, choice.better))
            yield Beyond(nearest, -_WITH_ITS_ROOM * sum(choice.change[stone] for stone in stones))


def _territory(choice: Choice) -> Iterator[Beyond]:
    """A point that is played is no territory, though it changes hands."""
    (grid, cells, _), played = choice.turn.position, (choice.better, choice.turn.point)
    free = [point for point, cell in enumerate(cells) if cell == EMPTY and point not in played]
    for centre in (point for point in free if -choice.change[point] > _LEAST_FALL):
        near = (point for point in free if grid.lines(point, centre) <= _REACH)
        yield Beyond(centre, -sum(choice.change[point] for point in near))
