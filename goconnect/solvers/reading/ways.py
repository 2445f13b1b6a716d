"""Naming the way in which stones live or die, from their main line and a few quick readings."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ...base.colours import EMPTY, opponent
from ...board.life import capturable_chains
from ...board.position import Position
from ..problem import Problem
from .eyes import enclosed_points, eye_space, is_room_for_two_eyes
from .fates import QUICK, Target, cluster, fight
from .fight import Fight
from .kernel import DEFAULT_NODES

_SHOWN = 7  # moves of a line that does not soon end in the capture
_SOON = 13
_IN_A_NET = 4  # the most liberties that stones get as they push against it


class _Ply(NamedTuple):
    colour: int
    point: int | None
    before: Position
    after: Position

    def captured(self) -> list[int]:
        enemy = opponent(self.colour)
        return [p for p in self.before.stones(enemy) if self.after.cells[p] != enemy]


class _Course:
    """A target through its main line, which ends early if the target is captured."""

    def __init__(self, target: Target, first: int, found: Fight) -> None:
        self.target, (self.start, self.own, self.stones) = target, target.problem
        self.enemy, self.grid, self.to_play = opponent(self.own), self.start.grid, first
        self.plies, self.end = list[_Ply](), self.start
        for colour, point in found.plays(first):
            before, self.end = self.end, self.end.play(colour, point)[0]
            self.plies.append(_Ply(colour, point, before, self.end))
            self.to_play = opponent(colour)
        self.strangers = set(self.start.stones(self.own)).difference(self.stones)
        self.is_taken = 2 * len(self.standing(self.end)) < len(self.stones)

    def standing(self, position: Position) -> list[int]:
        return [stone for stone in self.stones if position.cells[stone] == self.own]

    def at(self, position: Position) -> Problem:
        return Problem(position, self.own, tuple(self.standing(position)))

    def eye_space(self, position: Position) -> list[list[int]]:
        return eye_space(self.at(position), self.strangers)

    def main_chain(self, position: Position) -> list[int]:
        chains = position.chains_at(self.standing(position))
        return max(chains, key=lambda chain: len(set(chain).intersection(self.stones)), default=[])

    def liberties(self, position: Position) -> set[int]:
        return position.liberties(self.main_chain(position))

    def runs(self) -> list[_Ply]:
        own = (ply for ply in self.plies if ply.colour == self.own)
        return [ply for ply in own if ply.point in self.liberties(ply.before)]

    def keeps_to_the_edge(self) -> bool:
        """Return whether its owner plays, and only on the first two lines. That is no escape."""
        own = [p.point for p in self.plies if p.colour == self.own and p.point is not None]
        return max(map(self.grid.height, own), default=2) < 2

    def is_chased(self) -> bool:
        """Return whether it is captured by one atari after another, having run at least twice."""
        attacks = (ply for ply in self.plies[:-1] if ply.colour == self.enemy)
        in_atari = all(len(self.liberties(ply.after)) == 1 for ply in attacks)
        return self.is_taken and in_atari and len(self.runs()) >= 2

    def is_ladder(self) -> bool:
        """To crawl along the edge, or to connect into another atari, is no step of a ladder."""
        inner = {point for point, near in enumerate(self.grid.neighbours) if len(near) == 4}
        steps = sum(p.point in inner and len(self.liberties(p.after)) == 2 for p in self.runs())
        return steps >= 2 and self.is_chased()


def shown_line(target: Target, first: int, found: Fight) -> Sequence[int | None]:
    """Return the line as far as it shows something. To take dead stones off is many idle moves."""
    if len(found.line) <= _SHOWN or found.verdict == "lives":
        return found.line
    course = _Course(target, first, found)
    if course.is_taken and (len(found.line) <= _SOON or course.is_chased()):
        return found.line
    line = found.line[: _SHOWN + (first == course.own)]
    return line[: line.index(None)] if None in line[1:] and line[0] is not None else line


def way_of(target: Target, first: int, found: Fight) -> str | None:
    if found.verdict in ("ko", "unknown"):
        return "ko" if found.verdict == "ko" else None
    course = _Course(target, first, found)
    return _way_to_live(course) if found.verdict == "lives" else _way_to_die(course)


def _way_to_die(course: _Course) -> str:
    attacks = [ply for ply in course.plies if ply.colour == course.enemy and ply.point is not None]
    played = {ply.point for ply in attacks}
    sacrifices = [p for p in course.plies if p.colour == course.own and len(p.captured()) == 1]
    if course.is_taken and sacrifices and sacrifices[-1] is course.plies[-2]:
        (taken,) = sacrifices[-1].captured()
        if course.plies[-1].point == taken and len(course.plies) <= 5:
            return "snapback"
    if course.is_chased():
        return "ladder" if course.is_ladder() else "shortage of liberties"
    free = len(course.liberties(course.start))
    is_short = course.is_taken and len(course.plies) <= _SOON
    if free == 1 and course.is_taken and len(course.plies) <= 2:
        return "atari"
    most_free = max((len(course.liberties(ply.after)) for ply in course.plies), default=free)
    if free <= 3 and most_free <= _IN_A_NET and _is_netted(course, attacks):
        return "net"
    if free > 1 and any(_races(course, chain) for chain in _rivals(course, course.start)):
        return "loses the race"
    if course.target.is_group and (not is_short or course.eye_space(course.start)):
        return "no two eyes"
    thrown = any(played.intersection(ply.captured()) for ply in sacrifices)
    return "throw-in" if thrown else "shortage of liberties"


def _is_netted(course: _Course, attacks: Sequence[_Ply]) -> bool:
    """Return whether a stone that does not touch the target stands where it would run to.

    If the attack starts on a liberty, such stones must hold the target without it.
    """
    for ply in attacks[:1]:
        if ply in course.plies[:2] and ply.point not in course.liberties(ply.before):
            return _is_fenced_in(course, ply.after)
    start, chain = course.start, course.main_chain(course.start)
    return _is_fenced_in(course, start) and _reading(start, chain, course.own) == "dies"


def _is_fenced_in(course: _Course, position: Position) -> bool:
    grid, chain, free = course.grid, course.main_chain(position), course.liberties(position)
    touching = {near for stone in chain for near in grid.neighbours[stone]}
    blocks = [
        {n for n in grid.neighbours[p] if position.cells[n] == course.enemy} - touching
        for p in free
    ]
    is_open = all(any(position.cells[n] == EMPTY for n in grid.neighbours[p]) for p in free)
    is_blocked = len(free) >= 2 and all(blocks)
    return is_open and is_blocked and bool(set.intersection(*blocks[:2]) or len(free) > 2)


def _way_to_live(course: _Course) -> str:
    if _is_pass_alive(course, course.start):
        return "two eyes"
    early = [course.start, *(ply.after for ply in course.plies[:3] if ply.colour == course.own)]
    if any(_is_seki(course, position) for position in dict.fromkeys([*early, course.end])):
        return "seki"
    if course.target.is_group and is_room_for_two_eyes(course.eye_space(course.end)):
        return "two eyes"
    for chain in _rivals(course, course.start):
        if _is_lost(course, chain):
            is_race = _races(course, chain) and len(course.liberties(course.start)) > 1
            return "wins the race" if is_race else "captures"
    joined: Sequence[int] = course.main_chain(course.end)
    if joined and course.target.is_group:
        joined = cluster(Problem(course.end, course.own, (joined[0],)))[0]
    is_near = course.target.is_group or len(course.plies) <= _SOON  # unlike a ladder's breaker
    if is_near and not course.strangers.isdisjoint(joined):
        return "connects"
    stays = course.target.is_group and course.keeps_to_the_edge()
    return "two eyes" if stays or _is_enclosed(course) else "escapes"


def _is_pass_alive(course: _Course, position: Position) -> bool:
    weak = capturable_chains(position.cells, course.grid, course.own)
    return bool(main := course.main_chain(position)) and all(main[0] not in c for c, _ in weak)


def _rivals(course: _Course, position: Position) -> list[list[int]]:
    """Return the opposing chains with few liberties that touch the target from outside."""
    inner = enclosed_points(course.at(position), course.strangers)
    beside = {near for stone in course.standing(position) for near in course.grid.neighbours[stone]}
    stones = sorted(p for p in beside - inner if position.cells[p] == course.enemy)
    most = len(course.liberties(position)) + 2
    chains = position.chains_at(stones)
    return [c for c in chains if len(position.liberties(c)) <= most]


def _reading(position: Position, chain: Sequence[int], to_play: int) -> str:
    problem = Problem(position, position.cells[chain[0]], tuple(chain))
    return fight(Target(problem, is_group=False), to_play, DEFAULT_NODES, QUICK).verdict


def _is_lost(course: _Course, chain: Sequence[int]) -> bool:
    if any(chain[0] in ply.captured() for ply in course.plies if ply.colour == course.own):
        return True
    stands = course.end.cells[chain[0]] == course.enemy
    return stands and _reading(course.end, chain[:1], course.to_play) == "dies"


def _races(course: _Course, chain: Sequence[int]) -> bool:
    """Return whether the chain is shut in, and is no mere stone or two beside a larger group."""
    if len(chain) < min(3, len(course.stones) / 2):
        return False
    grid, cells, _ = course.start
    free = course.start.liberties(chain)
    beyond = {near for point in free for near in grid.neighbours[point] if cells[near] == EMPTY}
    friends = {n for p in free for n in grid.neighbours[p] if cells[n] == course.enemy} - set(chain)
    return len(free) > 1 and len(beyond - free) <= 2 and len(friends) <= len(free)


def _is_seki(course: _Course, position: Position) -> bool:
    """Return whether it shares liberties with a chain that it cannot take, nor be taken by.

    That chain must have no way out: on either of its liberties it would put itself in atari.
    """
    (grid, cells, _), ours = position, course.liberties(position)
    beside = (near for point in sorted(ours) for near in grid.neighbours[point])
    for chain in position.chains_at(p for p in beside if cells[p] == course.enemy):
        theirs = position.liberties(chain)
        if len(theirs) == 2 and len(chain) > 1 and _reading(position, chain, course.own) == "lives":
            filled = (position.play(course.enemy, point)[0] for point in theirs)
            if all(len(p.liberties(p.joined_to(chain[0]))) <= 1 for p in filled):
                return True
    return False


def _is_enclosed(course: _Course) -> bool:
    """Return whether the target has eye space, and next to no room beyond it."""
    main = course.main_chain(course.end)
    if not main:
        return False
    eyes = sum(map(len, course.eye_space(course.end)))
    return eyes >= 2 and cluster(Problem(course.end, course.own, (main[0],)))[1] <= eyes + 2
