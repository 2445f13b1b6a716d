"""Filling the dame as players do before they count, with the defences that this forces."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from ...base.colours import BLACK, EMPTY, SIGN, WHITE, opponent
from ...board.position import Position
from ...board.symmetries import Symmetry
from ..evaluation.evaluator import Evaluator
from ..evaluation.outcomes import Play, outcomes
from .counting import is_self_atari, partition

_SHORT = 4  # liberties; only a chain with so few can need a defence, or be attacked
_URGENT = 0.6  # such a move's prior, against that of all dame and the pass together
_BLUNDER = 3  # points; a move that seems to lose so many is passed over
_LIKELIEST = 3  # moves outside the dame that are looked at


class Filled(NamedTuple):
    position: Position
    dead: frozenset[int]
    prisoners: int  # those that Black has taken meanwhile, less White's

    def turned(self, turn: Symmetry, *, back: bool = False) -> Filled:
        """`turn` is a symmetry of the board before the turning."""
        _, cells, ko = self.position
        grid, places = (turn.source, turn.origin) if back else (turn.grid, turn.image)
        cells = bytes(turn.back(cells)) if back else turn.turned(cells)
        position = Position(grid, cells, None if ko is None else places[ko])
        return Filled(position, frozenset(places[stone] for stone in self.dead), self.prisoners)


def filled(start: Filled, to_play: int, evaluator: Evaluator) -> Filled:
    """Return the position once both sides pass. The stones that stand now keep their status."""
    (position, dead, prisoners), passes = start, 0
    living = {point for point, cell in enumerate(position.cells) if cell} - dead
    for _ in position.cells:  # a ko could go on for ever
        owned, lost = evaluator(position, to_play).ownership, set[int]()
        for colour in (BLACK, WHITE):
            for chain in position.chains(colour):
                looks_dead = not dead.isdisjoint(chain) or SIGN[colour] * owned[chain].mean() < 0
                lost.update(chain if looks_dead and living.isdisjoint(chain) else ())
        if passes == 2:
            break
        point = _choice(position, to_play, lost, evaluator)
        position, taken = Play(position, to_play, point).made()
        dead = frozenset(stone for stone in dead if position.cells[stone] != EMPTY)
        living = {stone for stone in living if position.cells[stone] != EMPTY}
        prisoners, passes = prisoners + taken, (passes + 1) * (point is None)
        to_play = opponent(to_play)
    return Filled(position, frozenset(p for p in lost if position.cells[p]), prisoners)


def _choice(position: Position, own: int, dead: set[int], evaluator: Evaluator) -> int | None:
    """Return the likeliest dame or urgent move that loses nothing, or else a pass."""
    evaluation = evaluator(position, own)
    policy, passing = evaluation.policy, evaluation.policy[-1]
    dame = [point for point in partition(position, dead).dame if policy[point] > 0]
    free = (position.liberties(c) for x in (BLACK, WHITE) for c in position.chains(x))
    tight = set().union(*(each for each in free if len(each) <= _SHORT)).difference(dame)
    bar = max(_URGENT * (policy[dame].sum() + passing), passing)
    urgent = [p for p in evaluation.likeliest(_LIKELIEST) if p is not None and policy[p] > bar]
    moves = sorted([*dame, *tight.intersection(urgent)], key=lambda point: -policy[point])

    def gain(point: int | None) -> float:
        (outcome,) = outcomes(evaluator, [Play(position, own, point)], 0)
        return SIGN[own] * (outcome.lead - evaluation.lead)

    for point in moves:
        is_sensible = policy[point] > passing or not is_self_atari(position, own, point)
        if is_sensible and gain(point) > -_BLUNDER:
            return point
    wanted: Iterable[int | None] = (p for p in moves[:_LIKELIEST] if policy[p] > passing)
    return max([None, *wanted], key=gain)
