"""Some stones fare better after one of the two moves than after the other."""

from __future__ import annotations

from collections.abc import Sequence
from math import inf

from ...base.colours import opponent
from ...board.chains import chains_at
from ...board.position import Position
from ...render.diagram import Move
from ...solvers.problem import Problem
from ...solvers.reading.fates import cluster
from ...solvers.reading.fight import Fight
from ...solvers.reading.ways import race_of, shown_line, way_of
from ..facts.stake import Stake
from . import open_link
from .explanation import LONGEST_LINE, LOSES_RACE, SAFER, WINS_RACE, Choice, Explanation, Ways
from .readings import Readings
from .stakes import EFFORT, AtStake
from .weakness import NO_BASE, with_weakness

RESCUE, LIVE, CAPTURE, KILL = "rescue", "live", "capture", "kill"

_TESUJI = ("atari", "ladder", "net", "snapback")
_TO_LIVE, _IN_DANGER = 7, 5  # moves that are shown of a line in which the stones do not die
_HOPELESS = 0.7  # the danger after either move, from which none of them helps
_RISE = 0.03  # of the danger, by which reading bears out that one move is worse for them
_SURE_FALL = 0.4  # of their ownership by the judge, from which that is not needed
_RIVALS_FALL = 0.2  # the same of an opposing chain, from which it races with them
_NONE = 0.005  # the danger of stones that are plainly alive
_SHARE = 0.2  # of the loss, that must lie around such stones
_FEW = 4  # stones that are captured and not killed, or that may be cutting stones
_NO_GROUP = 2  # stones that are never said to lack eyes
_NEAR = 2  # lines from the stones within which a move attacks them


def explain(choice: Choice, readings: Readings) -> Explanation | None:
    """If reading finds no sure death, the stones are only said to be weak."""
    if not choice.stake:
        return None
    fate = _Fate(choice, choice.stake.stones, choice.stake.is_group, readings)
    stake = fate.stake(EFFORT)
    if not stake or not (stake.turns or stake.saved.danger < _HOPELESS):
        return None
    return fate.turning(stake) if stake.turns else fate.endangered(stake)


class _Fate(AtStake):
    def fight(self, position: Position, to_play: int) -> Fight:
        return self.read(position, to_play, EFFORT)

    def shown(self, position: Position, to_play: int, most: int | None = None) -> list[Move]:
        """Return so many moves of the line; or else those up to where the result can be seen."""
        fight = self.fight(position, to_play)
        length = len(shown_line(self.target(position), to_play, fight))
        line = fight.plays(to_play)[: most or (length if fight.verdict == "dies" else _TO_LIVE)]
        near, is_ladder = [*self.stones, self.choice.better], len(line) > LONGEST_LINE
        for number, (_, point) in enumerate(line):
            is_needed = is_ladder or (number == 0 and position == self.choice.turn.next_position)
            if point is None or not (is_needed or self.is_near(point, near)):
                return line[:number]  # the side that has lost tries its luck elsewhere
            near.append(point)
        return line

    def ways(self) -> Ways:
        """The way that the better move opens is told from the position before it."""
        turn, target = self.choice.turn, self.target(self.choice.turn.position)
        better, played = (
            self.fight(p, self.enemy) for p in (self.choice.improved, turn.next_position)
        )
        opened = way_of(
            target, turn.colour, better._replace(line=[self.choice.better, *better.line])
        )
        allowed = (
            way_of(self.target(turn.next_position), self.enemy, played) if played.line else None
        )
        dies, lives = (allowed, opened) if self.is_own else (opened, allowed)
        is_race = lives == WINS_RACE or (dies == LOSES_RACE and self.has_a_rival())
        if is_race and dies not in (*_TESUJI, "ko"):
            dies = LOSES_RACE
        elif dies == LOSES_RACE:
            dies = "no two eyes" if len(self.stones) > _FEW else "shortage of liberties"
        race = race_of(target) if is_race and "ko" not in (dies, lives) else None
        race = race if race and race[0] <= race[1] else None  # else the counts explain nothing
        return Ways(dies or "atari", lives or "escapes", race)

    def has_a_rival(self) -> bool:
        """Return whether an opposing chain beside them lives or dies the other way round."""
        return any(self.choice.fall(chain) >= _RIVALS_FALL for chain in self.opposing_chains())

    def opposing_chains(self) -> list[list[int]]:
        (grid, cells, _), other = self.choice.turn.position, opponent(self.owner)
        beside = {n for stone in self.stones for n in grid.neighbours[stone] if cells[n] == other}
        return chains_at(cells, grid, sorted(beside))

    def plain(
        self, ways: Ways, for_eyes: bool, refutation: list[Move], most: int | None = None
    ) -> Explanation:
        choice = self.choice
        line = [(choice.turn.colour, choice.better), *self.shown(choice.improved, self.enemy, most)]
        of_a_group, of_a_few = (LIVE, RESCUE) if self.is_own else (KILL, CAPTURE)
        reason = of_a_group if for_eyes else of_a_few
        return Explanation(reason, self.stones, line, refutation, ways=ways)

    def turning(self, stake: Stake) -> Explanation:
        ways, is_ko = self.ways(), "ko" in (stake.saved.verdict, stake.lost.verdict)
        for_eyes = len(self.stones) > {"no two eyes": _NO_GROUP, "ko": _FEW}.get(ways.dies, inf)
        refutation = self.shown(self.choice.turn.next_position, self.enemy)
        plain = self.plain(ways, for_eyes, refutation)
        may_hang = not (ways.dies in _TESUJI or ways.race or is_ko)
        return (may_hang and self.by_a_link(plain)) or plain._replace(parted=self.parted())

    def endangered(self, stake: Stake) -> Explanation | None:
        """Reading must find a cut; or else the fight is near them, and their danger grows.

        A whole group may be in trouble that lies beyond the reader's horizon. That is believed if
        the judge is sure of it. A lone stone can be let go, unless it links or cuts.
        """
        choice, after = self.choice, self.choice.turn.next_position
        refutation = self.shown(after, self.enemy, _IN_DANGER)
        if choice.reply is not None and self.is_near(choice.reply):
            attacked, fault = after.play(self.enemy, choice.reply)
            if not fault:
                rest = self.shown(attacked, choice.turn.colour, _IN_DANGER - 1)
                refutation = [(self.enemy, choice.reply), *rest]
        ways = Ways(NO_BASE, SAFER, None)
        plain = self.plain(ways, len(self.stones) > _FEW, refutation, _IN_DANGER - 1)
        if (linked := self.by_a_link(plain)) and (weak := with_weakness(linked, choice.turn)):
            return weak
        is_shown = self.is_near(choice.better) and refutation and self.is_near(refutation[0][1])
        fall = choice.fall(self.stones)
        is_believed = len(self.stones) > 1 and fall >= _SURE_FALL and stake.lost.danger > _NONE
        is_the_reason = (stake.rise >= _RISE or is_believed) and stake.share >= _SHARE
        if not (is_shown and is_the_reason and (weak := with_weakness(plain, choice.turn))):
            return None
        parted = self.parted()
        return weak._replace(parted=parted) if parted or len(self.stones) > 1 else None

    def is_near(self, point: int | None, others: Sequence[int] = ()) -> bool:
        lines = self.saved.grid.lines
        return point is not None and any(lines(point, p) <= _NEAR for p in others or self.stones)

    def by_a_link(self, plain: Explanation) -> Explanation | None:
        """Return the explanation with a link as its means, if the stones hang on that link."""
        why = open_link.explain(self.choice, self.readings, self.stones)
        if not (why and plain.ways):
            return None
        why = why._replace(at_stake=self.stones, ways=plain.ways)
        if plain.ways.is_unsure:
            return why
        if not self.is_own:
            return why._replace(line=plain.line)
        cut = why.refutation[0]
        parted = self.lost.play(*cut)[0]
        if self.fight(parted, self.owner).verdict != "dies":
            return None
        return why._replace(refutation=[cut, *self.shown(parted, self.owner)])

    def parted(self) -> tuple[int, int] | None:
        """Return a stone of two opposing groups that these few stones keep apart, if they live."""
        if len(self.stones) > _FEW:
            return None
        other, around = opponent(self.owner), self.saved.grid.neighbours
        beside = {near for stone in self.stones for near in around[stone]}
        groups: dict[tuple[int, ...], int] = {}
        for chain in self.opposing_chains():
            if self.saved.cells[chain[0]] == other:
                group = cluster(Problem(self.saved, other, (chain[0],)))[0]
                groups.setdefault(group, min(beside.intersection(chain)))
        ends = [groups[group] for group in sorted(groups, key=len) if len(group) > 1][-2:]
        if len(ends) < 2:
            return None
        two = min(ends), max(ends)
        return two if self.readings.fight(self.saved, two, self.enemy).verdict == "cut" else None
