"""A mistake with all that is known of it, from which its words are made."""

from __future__ import annotations

from functools import partial
from typing import NamedTuple

from ...base.colours import opponent
from ...solvers.evaluation.evaluator import Evaluator
from ...solvers.evaluation.outcomes import Play
from ...solvers.maps.links import Link
from ..facts.params import PARAMS
from .course import Course
from .cuts import link_between
from .deaths import is_in_atari, verdict_after, way_after
from .lines import Line, is_near, line_from
from .losses import Loss
from .stakes import Stake

_OUTRIGHT = "atari", "snapback"  # the ways in which stones die whether or not they are cut off


class Case(NamedTuple):
    loss: Loss
    stake: Stake
    better: Line
    played: Line  # the move played, and its refutation
    link: Link | None = None  # that one line cuts and the other protects
    # The rest is about stones at stake.
    is_own: bool = False  # whether they are the mover's
    attack: Play | None = None  # the move that starts their loss, if it is near them
    guard: Play | None = None  # the move that keeps them, likewise
    verdict: str | None = None  # at the end of the line that loses them: "dies" or "ko"
    way: str | None = None  # "atari", "ladder", "net", "snapback", "race" or "eyes"
    are_saved: bool = False  # in the other line
    captured: int | None = None  # the move of the game by which they are captured
    survive: bool | None = None  # at the end of the game, if that is plain


def case_of(loss: Loss, stake: Stake, course: Course, evaluator: Evaluator) -> Case:
    """A weak group is at stake after all, if reading finds that it dies."""
    if stake.weak:
        fight = case_of(loss, stake._replace(stones=stake.weak, weak=()), course, evaluator)
        if fight.verdict == "dies":
            return fight
    better = line_from(loss.better, evaluator, stake.stones, answered=False)
    played = line_from(loss.played, evaluator, stake.stones, answered=True)
    case = Case(loss, stake, better, played)
    if stake.stones:
        return _with_stones(case, course)
    if len(played) > 1:
        between, moves = partial(link_between, loss.played.position), (played[1], loss.better)
        return case._replace(link=between(*moves, ()) or between(*moves[::-1], ()))
    return case


def _with_stones(case: Case, course: Course) -> Case:
    loss, stones, position = case.loss, case.stake.stones, case.loss.played.position
    owner = position.cells[stones[0]]
    is_own = owner == loss.played.colour
    losing, keeping = (case.played, case.better) if is_own else (case.better, case.played)
    attack = next((play for play in losing[:2] if play.colour == opponent(owner)), None)
    guard = next((play for play in keeping[:2] if play.colour == owner), None)
    link = attack and guard and link_between(position, attack, guard, stones)
    attack, guard = (
        play if play and (link or is_near(position.grid, play.point, stones)) else None
        for play in (attack, guard)
    )
    verdict, way = verdict_after(losing, stones), None
    if verdict == "dies":
        way = "atari" if is_in_atari(position, stones) else attack and way_after(attack, stones)
    link = None if way in _OUTRIGHT else link
    kept = (loss.if_better if is_own else -loss.if_played).take(stones).mean()
    captured, share = course.fate_of(stones, loss.number)
    goes_on = len(course.positions) > loss.number + PARAMS.lasting
    return case._replace(
        link=link or None,
        is_own=is_own,
        attack=attack,
        guard=guard,
        verdict=verdict if verdict in ("dies", "ko") else None,
        way=way or None,
        are_saved=bool(kept > PARAMS.held),
        captured=captured,
        survive=share > 0 if goes_on and abs(share) > PARAMS.turned else None,
    )
