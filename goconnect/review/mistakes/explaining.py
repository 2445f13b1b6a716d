"""Finding the link that a better move is about, and reading out that it makes the difference."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import sqrt
from statistics import fmean
from typing import NamedTuple

from ...base.colours import BLACK, opponent
from ...render.diagram import Move
from ...solvers.links import Pair, Pairs
from ...solvers.reader import QUICK, THOROUGH, Effort
from ...solvers.sides import Side
from ..readings import Readings
from .hint import Hint

LEFT_OPEN, MISSED, FAILS, NEEDLESS = "left open", "missed", "fails", "needless"

_REACH = 3  # steps from the better move within which both chains must come
_MOST_LINKS = 5  # that are read for one hint
_LONGEST = 9  # moves of a line that are shown; later ones have been read the least
_LEAST_FALL = 0.04  # of the owner of an end, for the link to be what the move is about


class Tie(NamedTuple):
    """A link, as a mistake names it."""

    owner: int
    stones: tuple[int, int]
    shape: str | None


class Case(NamedTuple):
    """A hint with its explanation."""

    hint: Hint
    fault: str
    link: Tie
    weak: int  # the end whose fate hangs on the link
    line: Sequence[Move]  # from before the move played
    refutation: Sequence[Move]  # from after it
    tried: Tie | None = None  # the link that a needless connection or a failing cut was played at

    @property
    def only_fails(self) -> bool:
        """Whether the better move has nothing to do with the link, at which a cut has failed."""
        return self.tried is self.link


def explained(hint: Hint, readings: Readings) -> Case | None:
    """Return why the better move is better, if the reason is a cut or a connection."""
    turn = hint.turn
    before = turn.before[BLACK].position
    if before.play(turn.colour, hint.better)[1]:
        return None
    for link, weak in _links_at_stake(hint)[:_MOST_LINKS]:
        lines = _lines(hint, link, readings, QUICK) and _lines(hint, link, readings, THOROUGH)
        own = link.owner == turn.colour
        aim = "connected" if own else "cut"
        # The position before the move is read as well, so that `read` bears the comment out.
        if lines and readings.fight(before, link.stones, turn.colour).verdict == aim:
            tried = next(
                (_needless if own else _failing)(hint, turn.before[link.owner], readings), None
            )
            faults = (LEFT_OPEN, NEEDLESS) if own else (MISSED, FAILS)
            return Case(hint, faults[tried is not None], link, weak, *lines, tried)
    for link in _failing(hint, turn.before[opponent(turn.colour)], readings):
        enemy, after = link.owner, turn.after[BLACK].position
        refutation = readings.fight(after, link.stones, enemy).plays(enemy)[:_LONGEST]
        return Case(
            hint, FAILS, link, link.stones[0], [(turn.colour, hint.better)], refutation, link
        )
    return None


def _links_at_stake(hint: Hint) -> list[tuple[Tie, int]]:
    """Return the links near the better move with their weaker ends, the likeliest reason first."""
    grid, found = hint.turn.before[BLACK].position.grid, []
    for colour, side in hint.turn.before.items():
        steps = [min(grid.steps(stone, hint.better) for stone in chain) for chain in side.chains]
        falls = [-fmean(hint.change[stone] for stone in chain) for chain in side.chains]
        near = [number for number, away in enumerate(steps) if away <= _REACH]
        for pair in Pairs().of(side, near):
            weak = max(pair.chains, key=falls.__getitem__)
            if falls[weak] >= _LEAST_FALL:
                sizes = sorted(min(len(side.chains[chain]), 9) for chain in pair.chains)
                weight = falls[weak] * sqrt(sizes[0] + sizes[1] / 4) * (1.3 if pair.shape else 1)
                weight /= (sum(steps[chain] for chain in pair.chains) + pair.rank) ** 2
                found.append((weight, _tie(colour, pair), pair.stones[pair.chains.index(weak)]))
    return [(link, weak) for _, link, weak in sorted(found, key=lambda each: -each[0])]


def _tie(owner: int, pair: Pair) -> Tie:
    return Tie(owner, pair.stones, pair.shape)


def _lines(
    hint: Hint, link: Tie, readings: Readings, effort: Effort
) -> tuple[list[Move], list[Move]] | None:
    """Return the better line and the refutation, if the mover gets his way only with the former."""
    turn, enemy, before = hint.turn, opponent(hint.turn.colour), hint.turn.before[BLACK].position
    improved = before.play(turn.colour, hint.better)[0]
    played = readings.fight(turn.after[BLACK].position, link.stones, enemy, effort)
    own = link.owner == turn.colour
    if not played.line or not played.is_won(by_owner=not own):
        return None
    better = readings.fight(improved, link.stones, enemy, effort)
    if not better.is_won(by_owner=own):
        return None
    line = [(turn.colour, hint.better), *better.plays(enemy)]
    return line[:_LONGEST], played.plays(enemy)[:_LONGEST]


def _links_beside(point: int | None, side: Side) -> list[Tie]:
    """Return the links between chains that both touch the point."""
    around = () if point is None else side.position.grid.neighbours[point]
    touching = sorted({side.chain_of[near] for near in around if near in side.chain_of})
    return [_tie(side.colour, pair) for pair in Pairs().of(side, touching)]


def _needless(hint: Hint, side: Side, readings: Readings) -> Iterator[Tie]:
    """Yield a link that the move played made solid, if all such links held without it."""
    links, enemy = _links_beside(hint.turn.point, side), opponent(side.colour)
    if not hint.turn.captured() and all(
        readings.fight(side.position, link.stones, enemy).safe for link in links
    ):
        yield from links[:1]


def _failing(hint: Hint, side: Side, readings: Readings) -> Iterator[Tie]:
    """Yield a link that the move played cut into, if it took the last direct way and in vain."""
    after = hint.turn.after[side.colour]
    links = [] if hint.turn.captured() else _links_beside(hint.turn.point, side)
    if all(readings.fight(after.position, link.stones, side.colour).safe for link in links):
        yield from (link for link in links if after.between(*link.stones) > 1)
