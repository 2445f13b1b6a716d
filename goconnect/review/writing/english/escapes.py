"""How the stones at stake are seen to live: after the better move, or in the refutation."""

from __future__ import annotations

from collections.abc import Sequence

from ....base.colours import TITLE
from ....base.points import Point
from ....base.words import listing
from ....board.chains import chain_at, chains_at, liberties
from ....board.life import capturable_chains
from ....board.position import Position
from ....render.diagram import Move, moves_named
from ...explanations.explanation import WINS_RACE
from ...explanations.kos import along
from .line_ends import LineEnds
from .parts import stones_named
from .sentences import Escape, FateStory, Life

_CHASED = 2  # liberties, which do not show that stones have got away
_NEAR = 2  # lines from them, within which a move can make eye space


class Escapes(LineEnds):
    def means(self) -> str:
        """Return how the better line is seen to save them."""
        way, at_once, taken = self.ways.lives, self.captures(moves=1), self.captures()
        if way == "two eyes" and self.for_eyes:  # or else it was not eyes that they lacked
            return self.eyes()()
        if way == "seki":
            return (Life.SEKI if self.several else Life.UNSAID)()
        if way == "connects" and not at_once and self.connect():
            return Life.CONNECTING()
        chain = at_once or (taken if way == "captures" or self.touch(taken) else [])
        if chain and not _could_run(self.turn.position, self.why.line, chain):
            return Life.CAPTURING(stones_named(self.turn, chain))
        return Life.UNSAID()

    def how_they_get_away(self) -> list[str]:
        """Of the opponent's stones, in the refutation. If nothing shows, reading has the word."""
        if not self.why.refutation:
            return [FateStory.LEAVES_A_CHANCE(self.several)] * self.ways.may_die
        first, escape = moves_named(self.grid, self.why.refutation)[0], self.escape()
        return [FateStory.ESCAPE(TITLE[self.owner], first, self.several, escape or self.as_read())]

    def as_read(self) -> str:
        if self.is_unsure or self.ways.may_die:
            return (Escape.RELIEF if self.is_unsure else Escape.CHANCE)(self.several)
        if self.is_race and self.ways.lives == WINS_RACE:
            return Escape.RACE(self.several)
        return Escape.LIFE() if self.for_eyes else Escape.AWAY(self.several)

    def escape(self) -> str | None:
        """Return the best that can be seen of them there. Liberties do not make up for eyes."""
        line, for_eyes = self.why.refutation, self.for_eyes
        if not (chains := self.chains_after(line)):
            return None
        chain, free = max(chains, key=lambda each: len(set(each[0]).intersection(self.stones)))
        if self.ways.lives == "seki" and self.several:
            return Escape.SEKI(self.several)
        if for_eyes and self.are_pass_alive(line):
            return Escape.EYES(self.several)
        taken = self.why.taken_in(line, self.turn)
        if taken and not _could_run(self.turn.next_position, line, taken):
            return Escape.CAPTURE(self.several, listing(self.grid.at(taken), most=3))
        if len(free) > _CHASED and (friend := self.friend_in(chain)) is not None:
            return Escape.CONNECTION(self.several, friend)
        is_a_group = self.ways.lives == "two eyes" and len(self.stones) > 2
        if is_a_group and self.why.has_room_after(line, self.turn):
            return Escape.EYE_SPACE(self.several)
        before = chains_at(self.cells, self.grid, self.stones)
        had = max(len(liberties(self.cells, self.grid, each)) for each in before)
        is_out = not (for_eyes or self.is_unsure) and len(free) > max(had, _CHASED)
        return Escape.LIBERTIES(self.several, len(free)) if is_out else None

    def friend_in(self, chain: Sequence[int]) -> Point | None:
        """Return the nearest of its older stones that they do not join in the other line too."""
        theirs = {stone for each, _ in self.chains_after(self.fatal_line) for stone in each}
        theirs, steps = theirs.union(self.stones), self.grid.steps
        older = (s for s in chain if self.cells[s] == self.owner and s not in theirs)
        found = min(older, key=lambda s: min(steps(s, each) for each in self.stones), default=None)
        return None if found is None else self.grid.points[found]

    def connect(self) -> bool:
        """Return whether the better move joins them to a chain that the refutation keeps apart."""
        anyway = {stone for chain, _ in self.chains_after(self.why.refutation) for stone in chain}
        grid, cells, _ = self.turn.position.play(self.owner, self.mistake.better)[0]
        at_once = set(chain_at(cells, grid, self.mistake.better))
        others = {s for s in at_once - anyway if self.cells[s] == self.owner}
        return not at_once.isdisjoint(self.stones) and not others.issubset(self.stones)

    def touch(self, others: Sequence[int]) -> bool:
        return any(near in self.stones for s in others for near in self.grid.neighbours[s])

    def eyes(self) -> Life:
        """Return as much as can be seen of them at the end of the better line."""
        if self.are_pass_alive(self.why.line):
            return Life.EYES
        is_near = any(self.grid.lines(self.mistake.better, s) <= _NEAR for s in self.stones)
        has_room = is_near and self.why.has_room_after(self.why.line, self.turn)
        return Life.EYE_SPACE if has_room else Life.UNSAID

    def are_pass_alive(self, line: Sequence[Move]) -> bool:
        grid, cells, _ = self.why.end_of(line, self.turn)
        weak = {s for chain, _ in capturable_chains(cells, grid, self.owner) for s in chain}
        alive = sum(cells[stone] == self.owner and stone not in weak for stone in self.stones)
        return 2 * alive >= len(self.stones)


def _could_run(start: Position, line: Sequence[Move], chain: Sequence[int]) -> bool:
    """Return whether the line takes a chain only because its owner does not run from an atari."""
    owner, stone = start.cells[chain[0]], chain[0]
    return any(
        colour == owner == position.cells[stone] and _gets_out_of_atari(position, stone)
        for position, (colour, _) in zip(along(start, line), line[1:], strict=False)
    )


def _gets_out_of_atari(position: Position, stone: int) -> bool:
    grid, cells, _ = position
    if len(free := liberties(cells, grid, chain_at(cells, grid, stone))) != 1:
        return False
    (_, after, _), fault = position.play(cells[stone], free.pop())
    return not fault and len(liberties(after, grid, chain_at(after, grid, stone))) > _CHASED
