"""What a player can see of the stones at stake, where the line in which they die ends."""

from __future__ import annotations

from collections.abc import Sequence

from ....base.colours import TITLE, opponent
from ....board.chains import chain_at, chains_at, liberties
from ....render.diagram import Move, moves_named
from ...advice.mistake import Mistake
from ...explanations.explanation import LOSES_RACE, WINS_RACE
from ...explanations.fate_lines import KILL, LIVE
from ...explanations.weakness import DOOMED, GIVEN_UP, LITTLE_EYE_SPACE, NO_BASE
from .sentences import Death, FateStory

_AT_ONCE = 2  # moves within which a ko is taken, if the first of them starts it
_WEAKNESSES = {NO_BASE: Death.NO_BASE, LITTLE_EYE_SPACE: Death.LITTLE_EYE_SPACE}


class LineEnds:
    def __init__(self, mistake: Mistake) -> None:
        self.mistake, self.why, self.turn = mistake, mistake.why, mistake.turn
        assert self.why.ways
        self.ways, (self.grid, self.cells, _) = self.why.ways, self.turn.position
        self.stones, self.several = self.why.at_stake, len(self.why.at_stake) > 1
        self.owner, self.for_eyes = self.cells[self.stones[0]], self.why.reason in (LIVE, KILL)
        self.is_own, self.is_unsure = self.owner == self.turn.colour, self.ways.is_unsure
        self.is_race = bool(self.ways.race) or (self.several and self.ways.dies == LOSES_RACE)
        self.wins_race = self.is_race and (not self.is_own or self.ways.lives == WINS_RACE)
        self.is_lone_racer = self.wins_race and not self.several  # "it" would be the race
        self.enemy, self.fatal_line = opponent(self.owner), self.why.fatal_line(self.turn)
        is_open = bool(self.fatal_line) and self.ways.dies != "ko" and not self.are_taken()
        self.ends_in_a_ko = is_open and self.why.end_of(self.fatal_line, self.turn).ko is not None
        self.may_live = self.ways.may_live or (self.ends_in_a_ko and not self.is_unsure)

    def what_to_see(self) -> list[str]:
        if self.ways.dies == "ko":
            return self.where_the_ko_is(self.fatal_line)
        if not self.fatal_line:
            return []
        last, is_one_move = moves_named(self.grid, self.fatal_line)[-1], len(self.fatal_line) == 1
        if more := self.more_taken():
            return [FateStory.TAKEN_WITH_MORE(self.is_own, self.several, last, more)]
        if is_one_move and self.are_in_atari() and not self.is_unsure:
            return []
        are_alive = self.ways.dies in _WEAKNESSES
        if self.are_taken() and not are_alive and (self.is_own or not is_one_move):
            if self.standing():
                return [FateStory.MOST_TAKEN_OFF(self.is_own, last)]
            if self.is_lone_racer:
                stone = self.grid.points[self.stones[0]]
                return [FateStory.LONE_TAKEN_OFF(self.is_own, stone, last)]
            return [FateStory.TAKEN_OFF(self.is_own, self.several, last)]
        if not is_one_move:
            end = FateStory.IN_THE_LINE(self.is_own, last, self.several, self.sight(), are_alive)
        elif self.is_own and not self.is_unsure:
            end = FateStory.ONE_BLOW(TITLE[self.enemy], last, self.several, self.sight())
        else:
            end = FateStory.AT_ONCE(self.several, self.sight(), are_alive)
        return [end, *self.ko_at_the_end()]

    def sight(self) -> str:
        """The comment has told of their danger, so say what shows it rather than say it again."""
        counts = [len(free) for _, free in self.chains_after(self.fatal_line)]
        if self.is_unsure or self.are_taken():
            return self.death()
        if max(counts) == 1:
            return (Death.IN_ATARI if self.may_live else Death.CAUGHT)(self.several)
        if self.is_race and len(counts) == 1 and counts[0] < (theirs := self.rivals_liberties()):
            return Death.LIBERTIES(self.several, counts[0], theirs)
        lack_eyes = self.for_eyes and not self.why.has_room_after(self.fatal_line, self.turn)
        return Death.LITTLE_EYE_SPACE(self.several) if self.may_live and lack_eyes else self.death()

    def rivals_liberties(self) -> int:
        grid, cells, _ = self.why.end_of(self.fatal_line, self.turn)
        standing = (stone for stone in self.ways.rival if cells[stone] == self.enemy)
        return sum(len(liberties(cells, grid, chain)) for chain in chains_at(cells, grid, standing))

    def ko_at_the_end(self) -> list[str]:
        return [self.ko_taken(self.fatal_line, self.fatal_line[-1])] if self.ends_in_a_ko else []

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
            return Death.AT_BAY(self.several)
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

    def is_self_atari(self) -> bool:
        """Return whether the move played joins them, and takes one of their last two liberties."""
        grid, cells, _ = self.turn.next_position
        if self.turn.point is None or cells[self.turn.point] != self.owner or self.are_in_atari():
            return False
        chain = chain_at(cells, grid, self.turn.point)
        return set(self.stones) <= set(chain) and len(liberties(cells, grid, chain)) == 1

    def starts_a_ko(self) -> bool:
        return 0 < len(self.why.up_to_a_ko(self.why.line, self.turn)) <= _AT_ONCE

    def where_the_ko_is(self, line: Sequence[Move]) -> list[str]:
        """A line without one goes on from a ko that the move played has taken."""
        moves = self.why.up_to_a_ko(line, self.turn)
        if not moves or (line is self.why.line and self.starts_a_ko()):
            return []
        return [self.ko_taken(line, moves[-1])]

    def ko_taken(self, line: Sequence[Move], move: Move) -> str:
        (name,) = moves_named(self.grid, [move])
        return FateStory.KO_IN_THE_LINE(line is not self.why.line, TITLE[move[0]], name)
