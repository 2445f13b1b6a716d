"""Some stones live after one of the two moves, and die after the other."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from statistics import fmean

from ...base.colours import opponent
from ...board.position import Position
from ...render.diagram import Move
from ...solvers.problem import Problem
from ...solvers.reading.fates import Target, cluster
from ...solvers.reading.fight import Fight
from ...solvers.reading.kernel import Effort
from ...solvers.reading.ways import race_of, shown_line, way_of
from . import open_link
from .explanation import Choice, Explanation, Ways
from .readings import Readings

RESCUE, LIVE, CAPTURE, KILL = "rescue", "live", "capture", "kill"

_LEAST_FALL = 0.35  # of a chain's ownership by the judge, for its fate to be read
_MOST_TRIED = 2  # groups
_QUICK, _WITH_LINES = Effort(8, 96, 0.08, 0.6, quick=True), Effort(24, 192, 0.08, 0.6)
_TESUJI = ("atari", "ladder", "net", "snapback")
_TO_LIVE = 7  # moves that are shown of a line in which the stones live


def explain(choice: Choice, readings: Readings) -> Explanation | None:
    """Of several groups whose fate turns, the reason is the one that the judge weighs most."""
    for stones in _changing_hands(choice):
        fate = _Fate(choice, stones, readings)
        if fate.turns(_QUICK) and fate.turns(_WITH_LINES):
            return fate.explanation()
    return None


def _changing_hands(choice: Choice) -> Iterator[tuple[int, ...]]:
    """Yield the chains that the mover loses or fails to win, those of one cluster together."""
    clusters = defaultdict[int, list[int]](list)
    for side in choice.turn.before.values():
        for chain in side.chains:
            if fmean(choice.change[stone] for stone in chain) < -_LEAST_FALL:
                clusters[cluster(Problem(side.position, side.colour, (chain[0],)))[0][0]] += chain
    ranked = sorted(clusters.values(), key=lambda stones: sum(choice.change[s] for s in stones))
    yield from (tuple(sorted(stones)) for stones in ranked[:_MOST_TRIED])


class _Fate:
    """Some stones after each of the two moves, with the mover's opponent to play."""

    def __init__(self, choice: Choice, stones: tuple[int, ...], readings: Readings) -> None:
        turn = choice.turn
        self.choice, self.stones, self.readings = choice, stones, readings
        self.owner, self.enemy = turn.position.cells[stones[0]], opponent(turn.colour)
        self.is_own = self.owner == turn.colour
        after = choice.improved, turn.next_position
        self.saved, self.lost = after if self.is_own else after[::-1]

    def target(self, position: Position) -> Target:
        standing = tuple(stone for stone in self.stones if position.cells[stone] == self.owner)
        return Target(Problem(position, self.owner, standing), is_group=True)

    def read(self, position: Position, to_play: int, effort: Effort = _WITH_LINES) -> Fight:
        target = self.target(position)
        if 2 * len(target.problem.stones) < len(self.stones):
            return Fight("dies", [])
        return self.readings.fate(target, to_play, effort)

    def turns(self, effort: Effort) -> bool:
        return (
            self.read(self.lost, self.enemy, effort).verdict == "dies"
            and self.read(self.saved, self.enemy, effort).verdict == "lives"
        )

    def shown(self, position: Position, to_play: int) -> list[Move]:
        """Return the line up to where the result can be seen."""
        fight = self.read(position, to_play)
        length = len(shown_line(self.target(position), to_play, fight))
        line = fight.plays(to_play)[: length if fight.verdict == "dies" else _TO_LIVE]
        passes = [number for number, (_, point) in enumerate(line) if point is None]
        return line[: passes[0]] if passes else line

    def ways(self) -> Ways:
        """The way that the better move opens is told from the position before it."""
        turn, target = self.choice.turn, self.target(self.choice.turn.position)
        better, played = (
            self.read(p, self.enemy) for p in (self.choice.improved, turn.next_position)
        )
        opened = way_of(
            target, turn.colour, better._replace(line=[self.choice.better, *better.line])
        )
        allowed = (
            way_of(self.target(turn.next_position), self.enemy, played) if played.line else None
        )
        dies, lives = (allowed, opened) if self.is_own else (opened, allowed)
        is_race = dies == "loses the race" or lives == "wins the race"
        return Ways(dies or "atari", lives or "escapes", race_of(target) if is_race else None)

    def explanation(self) -> Explanation:
        choice, ways = self.choice, self.ways()
        line = [(choice.turn.colour, choice.better), *self.shown(choice.improved, self.enemy)]
        refutation = self.shown(choice.turn.next_position, self.enemy)
        for_eyes, for_liberties = (LIVE, RESCUE) if self.is_own else (KILL, CAPTURE)
        reason = for_eyes if ways.dies == "no two eyes" else for_liberties
        plain = Explanation(reason, self.stones, line, refutation, ways=ways)
        return (ways.dies not in _TESUJI and not ways.race and self.by_a_link(plain)) or plain

    def by_a_link(self, plain: Explanation) -> Explanation | None:
        """Return the explanation with a link as its means, if the stones hang on that link."""
        why = open_link.explain(self.choice, self.readings, self.stones)
        if not why:
            return None
        why = why._replace(at_stake=self.stones, ways=plain.ways)
        if not self.is_own:
            return why._replace(line=plain.line)
        cut = why.refutation[0]
        parted = self.lost.play(*cut)[0]
        if self.read(parted, self.owner).verdict != "dies":
            return None
        return why._replace(refutation=[cut, *self.shown(parted, self.owner)])
