"""What a player can see of the stones at stake, where each of a mistake's two lines ends."""

from __future__ import annotations

from collections.abc import Sequence

from ...base.colours import opponent
from ...board.chains import chain_at, chains_at, liberties
from ...board.life import capturable_chains
from ...render.diagram import Move, moves_named
from ...solvers.reading.eyes import is_room_for_two_eyes
from ..advice.mistake import Mistake
from ..explanations.explanation import LOSES_RACE, WINS_RACE
from ..explanations.fate_lines import FEW
from ..explanations.weakness import DOOMED, GIVEN_UP, LITTLE_EYE_SPACE, NO_BASE
from .sentences import Death, FateStory, Life

_AT_ONCE = 2  # moves within which a ko is taken, if the first of them starts it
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
        self.fatal_line = self.why.fatal_line(self.turn)

    def what_to_see(self) -> list[str]:
        if self.ways.dies == "ko":
            return self.where_the_ko_is(self.fatal_line)
        if len(self.fatal_line) < 2 and not self.is_unsure:
            return []
        last, are_alive = moves_named(self.grid, self.fatal_line)[-1], self.ways.dies in _WEAKNESSES
        if len(self.fatal_line) == 1:
            return [FateStory.AT_ONCE(self.several, self.death(), are_alive)]
        if self.are_taken() and not are_alive:
            if self.standing():
                return [FateStory.MOST_TAKEN_OFF(self.is_own, last)]
            return [FateStory.TAKEN_OFF(self.is_own, self.several, last)]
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
            has_room = self.has_room(self.fatal_line)
            return Death.DEAD_SHAPE() if has_room else Death.NO_EYES(self.several)
        return Death.SHUT_IN(self.several)

    def chains_after(self, line: Sequence[Move]) -> list[tuple[list[int], set[int]]]:
        """Return the chains that hold what is left of them, with their liberties."""
        grid, cells, _ = self.why.end_of(line, self.turn)
        chains = chains_at(cells, grid, self.why.standing_after(line, self.turn))
        return [(chain, liberties(cells, grid, chain)) for chain in chains]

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

    def captures(self, moves: int | None = None) -> bool:
        """Return whether the better line, or so many of its moves, takes an opposing stone."""
        why = self.why._replace(line=self.why.line[:moves])
        enemy, end = opponent(self.owner), why.end_of(why.line, self.turn)
        return any(end.cells[stone] != enemy for stone in self.turn.position.stones(enemy))

    def eyes(self) -> Life:
        """Return as much as can be seen of them at the end of the better line."""
        grid, cells, _ = self.why.end_of(self.why.line, self.turn)
        weak = {s for chain, _ in capturable_chains(cells, grid, self.owner) for s in chain}
        alive = sum(cells[stone] == self.owner and stone not in weak for stone in self.stones)
        if 2 * alive >= len(self.stones):
            return Life.EYES
        return Life.EYE_SPACE if self.has_room(self.why.line) else Life.UNSAID

    def has_room(self, line: Sequence[Move]) -> bool:
        return is_room_for_two_eyes(self.why.eye_space_after(line, self.turn) or ())

    def starts_a_ko(self) -> bool:
        return 0 < len(self.why.up_to_a_ko(self.why.line, self.turn)) <= _AT_ONCE

    def where_the_ko_is(self, line: Sequence[Move]) -> list[str]:
        """A line without one goes on from a ko that the move played has taken."""
        is_refutation, moves = line is not self.why.line, self.why.up_to_a_ko(line, self.turn)
        if not moves or (not is_refutation and self.starts_a_ko()):
            return []
        return [FateStory.KO_IN_THE_LINE(is_refutation, moves_named(self.grid, moves)[-1])]
