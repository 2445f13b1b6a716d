"""What a player can see of the stones at stake, where each of a mistake's two lines ends."""

from __future__ import annotations

from collections.abc import Sequence

from ...base.colours import TITLE, opponent
from ...base.points import Point
from ...base.words import listing
from ...board.chains import chain_at, chains_at, liberties
from ...board.life import capturable_chains
from ...render.diagram import Move, moves_named
from ..advice.mistake import Mistake
from ..explanations.explanation import LOSES_RACE, WINS_RACE
from ..explanations.fate_lines import FEW, KILL
from ..explanations.weakness import DOOMED, GIVEN_UP, LITTLE_EYE_SPACE, NO_BASE
from .sentences import Death, Escape, FateStory, Life

_AT_ONCE = 2  # moves within which a ko is taken, if the first of them starts it
_CHASED = 2  # liberties, which do not show that stones have got away
_WEAKNESSES = {NO_BASE: Death.NO_BASE, LITTLE_EYE_SPACE: Death.LITTLE_EYE_SPACE}


class LineEnds:
    def __init__(self, mistake: Mistake) -> None:
        self.mistake, self.why, self.turn = mistake, mistake.why, mistake.turn
        assert self.why.ways
        self.ways, (self.grid, self.cells, _) = self.why.ways, self.turn.position
        self.stones, self.several = self.why.at_stake, len(self.why.at_stake) > 1
        self.owner, self.may_live = self.cells[self.stones[0]], self.ways.may_live
        self.is_own, self.is_unsure = self.owner == self.turn.colour, self.ways.is_unsure
        self.is_race = bool(self.ways.race) or (self.several and self.ways.dies == LOSES_RACE)
        self.wins_race = self.is_race and (not self.is_own or self.ways.lives == WINS_RACE)
        self.enemy, self.fatal_line = opponent(self.owner), self.why.fatal_line(self.turn)

    def what_to_see(self) -> list[str]:
        if self.ways.dies == "ko":
            return self.where_the_ko_is(self.fatal_line)
        is_one_move = len(self.fatal_line) == 1
        if not self.fatal_line:
            return []
        last, are_alive = moves_named(self.grid, self.fatal_line)[-1], self.ways.dies in _WEAKNESSES
        if more := self.more_taken():
            return [FateStory.TAKEN_WITH_MORE(self.is_own, self.several, last, more)]
        if is_one_move and self.are_in_atari() and not self.is_unsure:
            return []
        if self.are_taken() and not are_alive and (self.is_own or not is_one_move):
            if self.standing():
                return [FateStory.MOST_TAKEN_OFF(self.is_own, last)]
            return [FateStory.TAKEN_OFF(self.is_own, self.several, last)]
        if is_one_move and self.is_own and not self.is_unsure:
            return [FateStory.ONE_BLOW(TITLE[self.enemy], last, self.several, self.death())]
        if is_one_move:
            return [FateStory.AT_ONCE(self.several, self.death(), are_alive)]
        death = Death.SHORT(self.several) if self.wins_race and not self.may_live else self.death()
        return [FateStory.IN_THE_LINE(self.is_own, last, self.several, death, are_alive)]

    def death(self) -> str:
        """Return how the stones stand at the end of that line."""
        if self.ways.dies in _WEAKNESSES and self.end_in_atari():
            return Death.IN_ATARI(self.several)
        if self.ways.dies == LITTLE_EYE_SPACE and not self.several:
            return Death.ALONE()
        if weakness := _WEAKNESSES.get(self.ways.dies):
            return weakness(self.several)
        if self.are_taken():
            return Death.CAPTURED(self.several)
        if self.may_live:
            return Death.HARD_TO_SAVE(self.several)
        if self.ways.dies == DOOMED:
            return Death.DOOMED(self.several)
        if self.ways.dies == GIVEN_UP:
            return (Death.LITTLE_HOPE if len(self.stones) > FEW else Death.GIVEN_UP)(self.several)
        if self.is_race:
            return Death.RACE(self.several)
        if self.ways.dies == "no two eyes" and len(self.stones) > 2:
            has_room = self.why.has_room_after(self.fatal_line, self.turn)
            return Death.DEAD_SHAPE() if has_room else Death.NO_EYES(self.several)
        return Death.SHUT_IN(self.several)

    def chains_after(self, line: Sequence[Move]) -> list[tuple[list[int], set[int]]]:
        """Return the chains that hold what is left of them, with their liberties."""
        grid, cells, _ = self.why.end_of(line, self.turn)
        chains = chains_at(cells, grid, self.why.standing_after(line, self.turn))
        return [(chain, liberties(cells, grid, chain)) for chain in chains]

    def are_in_atari(self) -> bool:
        chains = chains_at(self.cells, self.grid, self.stones)
        return all(len(liberties(self.cells, self.grid, chain)) == 1 for chain in chains)

    def end_in_atari(self) -> bool:
        return {len(free) for _, free in self.chains_after(self.fatal_line)} == {1}

    def connect(self) -> bool:
        """Return whether the better move joins them to a chain that the refutation keeps apart."""
        anyway = {stone for chain, _ in self.chains_after(self.why.refutation) for stone in chain}
        grid, cells, _ = self.turn.position.play(self.owner, self.mistake.better)[0]
        at_once = set(chain_at(cells, grid, self.mistake.better))
        others = {s for s in at_once - anyway if self.cells[s] == self.owner}
        return not at_once.isdisjoint(self.stones) and not others.issubset(self.stones)

    def standing(self) -> int:
        """Return how many of the stones are left at the end of the line in which they die."""
        return len(self.why.standing_after(self.fatal_line, self.turn))

    def are_taken(self) -> bool:
        return 2 * self.standing() < len(self.stones)

    def more_taken(self) -> int:
        """Return how many other stones that line takes, if it takes them all and several more."""
        more = len(self.why.lost_in(self.fatal_line, self.turn, self.owner)) - len(self.stones)
        return more if more > 1 and not self.standing() else 0

    def captures(self, moves: int | None = None) -> list[int]:
        """Return the largest chain that the better line takes, or so many of its moves."""
        why = self.why._replace(line=self.why.line[:moves])
        taken = why.lost_in(why.line, self.turn, opponent(self.turn.colour))
        chains = map(sorted, chains_at(self.cells, self.grid, taken))
        return max(chains, key=len, default=[])

    def touch(self, others: Sequence[int]) -> bool:
        return any(near in self.stones for s in others for near in self.grid.neighbours[s])

    def is_self_atari(self) -> bool:
        """Return whether the move played joins them, and takes one of their last two liberties."""
        grid, cells, _ = self.turn.next_position
        if self.turn.point is None or cells[self.turn.point] != self.owner or self.are_in_atari():
            return False
        chain = chain_at(cells, grid, self.turn.point)
        return set(self.stones) <= set(chain) and len(liberties(cells, grid, chain)) == 1

    def eyes(self) -> Life:
        """Return as much as can be seen of them at the end of the better line."""
        if self.are_pass_alive(self.why.line):
            return Life.EYES
        return Life.EYE_SPACE if self.why.has_room_after(self.why.line, self.turn) else Life.UNSAID

    def are_pass_alive(self, line: Sequence[Move]) -> bool:
        grid, cells, _ = self.why.end_of(line, self.turn)
        weak = {s for chain, _ in capturable_chains(cells, grid, self.owner) for s in chain}
        alive = sum(cells[stone] == self.owner and stone not in weak for stone in self.stones)
        return 2 * alive >= len(self.stones)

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
        return Escape.LIFE() if self.why.reason == KILL else Escape.AWAY(self.several)

    def escape(self) -> str | None:
        """Return the best that can be seen of them there. Liberties do not make up for eyes."""
        line, for_eyes = self.why.refutation, self.why.reason == KILL
        if not (chains := self.chains_after(line)):
            return None
        chain, free = max(chains, key=lambda each: len(set(each[0]).intersection(self.stones)))
        if self.ways.lives == "seki" and self.several:
            return Escape.SEKI(self.several)
        if for_eyes and self.are_pass_alive(line):
            return Escape.EYES(self.several)
        if taken := self.why.taken_in(line, self.turn):
            return Escape.CAPTURE(self.several, listing(self.grid.at(taken), most=3))
        if (friend := self.friend_in(chain)) is not None:
            return Escape.CONNECTION(self.several, friend)
        is_a_group = self.ways.lives == "two eyes" and len(self.stones) > 2
        if is_a_group and self.why.has_room_after(line, self.turn):
            return Escape.EYE_SPACE(self.several)
        before = chains_at(self.cells, self.grid, self.stones)
        had = max(len(liberties(self.cells, self.grid, each)) for each in before)
        is_out = not (for_eyes or self.is_unsure) and len(free) > max(had, _CHASED)
        return Escape.LIBERTIES(self.several, len(free)) if is_out else None

    def friend_in(self, chain: Sequence[int]) -> Point | None:
        """Return the nearest of its older stones that does not share their fate."""
        theirs = {stone for each, _ in self.chains_after(self.fatal_line) for stone in each}
        end, steps = self.why.end_of(self.fatal_line, self.turn).cells, self.grid.steps
        older = (s for s in chain if self.cells[s] == end[s] == self.owner and s not in theirs)
        found = min(older, key=lambda s: min(steps(s, each) for each in self.stones), default=None)
        return None if found is None else self.grid.points[found]

    def starts_a_ko(self) -> bool:
        return 0 < len(self.why.up_to_a_ko(self.why.line, self.turn)) <= _AT_ONCE

    def where_the_ko_is(self, line: Sequence[Move]) -> list[str]:
        """A line without one goes on from a ko that the move played has taken."""
        is_refutation, moves = line is not self.why.line, self.why.up_to_a_ko(line, self.turn)
        if not moves or (not is_refutation and self.starts_a_ko()):
            return []
        return [FateStory.KO_IN_THE_LINE(is_refutation, moves_named(self.grid, moves)[-1])]
