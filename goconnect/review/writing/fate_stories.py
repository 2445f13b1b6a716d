"""In a teacher's words, what became of the stones that a mistake had at stake."""

from __future__ import annotations

from collections.abc import Sequence

from ...base.colours import EMPTY, TITLE, opponent
from ...base.words import listing
from ...board.chains import chains_at, liberties
from ...board.life import capturable_chains
from ...render.diagram import Move, moves_named
from ...solvers.reading.eyes import is_room_for_two_eyes
from ..explanations.explanation import LOSES_RACE, WINS_RACE
from ..explanations.fate_lines import FEW, KILL, LIVE
from ..explanations.mistake import Mistake
from ..explanations.weakness import DOOMED, GIVEN_UP, LITTLE_EYE_SPACE, NO_BASE
from .parts import move_played, stones_named
from .sentences import Death, FateStory, Instead, Life, Story, Then, Trap

_SHORT = 2  # liberties
_AT_ONCE = 2  # moves within which a ko is taken, if the first of them starts it
_TRAPS = {"ladder": Trap.LADDER, "net": Trap.NET, "snapback": Trap.SNAPBACK}
_LIVES = {
    "two eyes": Life.EYES,
    "connects": Life.CONNECTING,
    "captures": Life.CAPTURING,
    "seki": Life.SEKI,
}
_WEAKNESSES = {NO_BASE: Death.NO_BASE, LITTLE_EYE_SPACE: Death.LITTLE_EYE_SPACE}


def rest_of_the_loss(mistake: Mistake) -> list[str]:
    """Return what else makes a few stones so costly."""
    if not mistake.beyond:
        return []
    (grid, cells, _), point = mistake.turn.position, mistake.beyond.point
    if cells[point] == EMPTY:
        is_their_own = mistake.why.reason in (LIVE, KILL)  # that goes without saying
        return [] if is_their_own else [FateStory.TERRITORY(grid.points[point])]
    group = TITLE[cells[point]], grid.points[point]
    if cells[point] == mistake.turn.colour:
        return [FateStory.GROUP_SUFFERS(*group)]
    return [FateStory.GROUP_LET_OFF(grid.points[mistake.better], *group)]


class StonesStory:
    """The parts of the story of a mistake that has stones at stake."""

    def __init__(self, mistake: Mistake) -> None:
        self.mistake, self.why, self.turn = mistake, mistake.why, mistake.turn
        assert self.why.ways
        self.ways, (self.grid, self.cells, _) = self.why.ways, self.turn.position
        self.stones, self.several = self.why.at_stake, len(self.why.at_stake) > 1
        self.owner, self.better = self.cells[self.stones[0]], self.grid.points[mistake.better]
        self.is_own, self.is_unsure = self.owner == self.turn.colour, self.ways.is_unsure
        self.for_eyes = self.why.reason in (LIVE, KILL)
        self.is_race = bool(self.ways.race) or (self.several and self.ways.dies == LOSES_RACE)
        self.wins_race = self.is_race and (not self.is_own or self.ways.lives == WINS_RACE)
        self.may_live = self.ways.may_live
        self.named = stones_named(self.turn, self.stones)
        self.played = None if self.turn.point is None else self.grid.points[self.turn.point]
        self.fatal_line = self.why.fatal_line(self.turn)

    def own_stones(self) -> list[str]:
        """The player left them to die."""
        if self.is_unsure:
            instead = self.instead(Instead.PLAYED(TITLE[self.owner], self.played))
            attacker, point = self.why.refutation[0]
            assert point is not None
            return [
                self.danger(instead),
                *self.parts(),
                FateStory.ATTACK(TITLE[attacker], self.several, self.grid.points[point]),
                *self.what_to_see(),
                FateStory.HELPS(self.better, self.several),
                *self.sequel(),
            ]
        danger = self.danger(self.instead(Instead.DOES_NOT_SAVE(self.played, self.several)))
        ko = self.where_the_ko_is(self.why.line) if self.ways.lives == "ko" else []
        return [danger, *self.parts(), *self.what_to_see(), self.saves(), *ko, *self.sequel()]

    def saves(self) -> str:
        if self.ways.lives == "ko":
            return FateStory.KO_FOR_LIFE(self.better, self.several)
        if self.ways.may_die:
            return FateStory.A_CHANCE(self.better, self.several)
        if self.wins_race:
            return FateStory.WINS_RACE(self.better)
        means = _LIVES.get(self.ways.lives, Life.UNSAID)
        if means is Life.EYES and not self.for_eyes:  # it was not eyes that they lacked
            means = Life.CAPTURING if self.captures(moves=1) else Life.UNSAID
        elif means is Life.EYES:
            means = self.eyes()
        if (means is Life.CAPTURING and not self.captures()) or (
            means is Life.SEKI and not self.several
        ):
            means = Life.UNSAID
        return FateStory.SAVES(self.better, self.several, means())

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

    def other_stones(self) -> list[str]:
        """The player let them live."""
        instead = self.instead(Instead.PLAYED(TITLE[self.turn.colour], self.played))
        danger = self.danger(instead)
        left = [FateStory.LEAVES_A_CHANCE(self.several)] * self.ways.may_die
        if self.ways.lives == "ko":
            left = [FateStory.LEAVES_KO(self.several), *self.where_the_ko_is(self.why.refutation)]
        return [danger, *self.parts(), self.takes(), *self.what_to_see(), *left, *self.sequel()]

    def takes(self) -> str:
        if self.is_unsure:
            return FateStory.PRESSES(self.better, self.several)
        if self.ways.dies == "ko":
            return FateStory.STARTS_KO(self.better, self.starts_a_ko(), self.are_in_atari())
        if self.wins_race:
            return (FateStory.MAY_WIN_RACE if self.may_live else FateStory.WINS_RACE)(self.better)
        kills = FateStory.MAY_KILL if self.may_live else FateStory.KILLS
        return kills(self.better, self.for_eyes, self.several)

    def parts(self) -> list[str]:
        """Return why a few stones matter, if they are cutting stones."""
        if not self.why.parted:
            return []
        two = listing(self.grid.at(self.why.parted))
        return [FateStory.PARTS(self.several, TITLE[opponent(self.owner)], two)]

    def are_in_atari(self) -> bool:
        chains = chains_at(self.cells, self.grid, self.stones)
        return all(len(liberties(self.cells, self.grid, chain)) == 1 for chain in chains)

    def danger(self, instead: str) -> str:
        if self.is_unsure:
            return FateStory.WEAK(self.named, self.several, instead)
        if self.are_in_atari():
            return Story.IN_ATARI(self.named, self.several, instead)
        if self.ways.dies == "ko":
            return FateStory.KO(self.named, self.for_eyes, instead)
        if self.is_race:
            rival = stones_named(self.turn, self.ways.rival)
            if race := self.ways.race:
                return FateStory.RACE(self.named, race[0], race[0] > 1, rival, race[1], instead)
            return FateStory.IN_A_RACE(self.named, self.several, rival, instead)
        if self.may_live:
            return FateStory.IN_GREAT_DANGER(self.named, self.several, instead)
        if trap := _TRAPS.get(self.ways.dies):
            return FateStory.TRAPPED(self.named, trap(), instead)
        if self.for_eyes:
            return FateStory.KILLABLE(self.named, instead)
        return Story.CAPTURABLE(self.named, instead)

    def captures(self, moves: int | None = None) -> bool:
        """Return whether the better line, or so many of its moves, takes an opposing stone."""
        why = self.why._replace(line=self.why.line[:moves])
        enemy, end = opponent(self.owner), why.end_of(why.line, self.turn)
        return any(end.cells[stone] != enemy for stone in self.turn.position.stones(enemy))

    def standing(self) -> int:
        """Return how many of the stones are left at the end of the line in which they die."""
        cells = self.why.end_of(self.fatal_line, self.turn).cells
        return sum(cells[stone] == self.owner for stone in self.stones)

    def are_taken(self) -> bool:
        return 2 * self.standing() < len(self.stones)

    def death(self) -> str:
        """Return how the stones stand at the end of that line."""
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

    def starts_a_ko(self) -> bool:
        return 0 < len(self.why.up_to_a_ko(self.why.line, self.turn)) <= _AT_ONCE

    def where_the_ko_is(self, line: Sequence[Move]) -> list[str]:
        """A line without one goes on from a ko that the move played has taken."""
        is_refutation, moves = line is not self.why.line, self.why.up_to_a_ko(line, self.turn)
        if not moves or (not is_refutation and self.starts_a_ko()):
            return []
        return [FateStory.KO_IN_THE_LINE(is_refutation, moves_named(self.grid, moves)[-1])]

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

    def cost(self, then: Then) -> str:
        """Return what a cut does to them."""
        return FateStory.COST(then(), self.named, self.death())

    def sequel(self) -> list[str]:
        sequel = self.mistake.sequel
        if sequel.captured:
            if len(sequel.lost) < len(self.stones):
                return [FateStory.MOST_CAPTURED(sequel.captured)]
            return [FateStory.CAPTURED(self.several, sequel.captured)]
        if not sequel.apart or self.mistake.dead is None:
            return []
        return [(FateStory.DEAD if self.mistake.dead else FateStory.ALIVE)(self.several)]

    def instead(self, if_near: str) -> str:
        """A move at a nearby chain that is short of liberties is part of their fight."""
        grid, cells, _ = self.turn.position
        near = {p for s in self.stones for n in grid.neighbours[s] for p in grid.neighbours[n]}
        chains = chains_at(cells, grid, sorted(p for p in near if cells[p] != EMPTY))
        short = [s for c in chains if len(liberties(cells, grid, c)) <= _SHORT for s in c]
        return move_played(self.turn, if_near, (*self.stones, self.mistake.better), short)
