"""In a teacher's words, what became of the stones that a mistake had at stake."""

from __future__ import annotations

from ....base.colours import EMPTY, TITLE, opponent
from ....base.words import listing
from ....board.chains import chain_at, chains_at, liberties
from ...advice.mistake import Mistake
from ...explanations.fate_lines import FEW, KILL, LIVE
from .escapes import Escapes
from .parts import move_played, stones_named
from .sentences import Event, FateStory, Instead, Rival, Stones, Story, Then, Trap

_SHORT = 2  # liberties
_TRAPS = {"ladder": Trap.LADDER, "net": Trap.NET, "snapback": Trap.SNAPBACK}


def given_up(mistake: Mistake) -> list[str]:
    """Return the price of a better line that saves stones or a link, if it is several stones.

    Those that were in atari already are none.
    """
    turn, why = mistake.turn, mistake.why
    lost = why.lost_in(why.line, turn, turn.colour)
    grid, cells, _ = turn.position
    is_a_price = len(lost) > 1 and len(liberties(cells, grid, lost)) > 1
    return [Story.GIVES_UP(stones_named(turn, lost))] if is_a_price else []


def rest_of_the_loss(mistake: Mistake) -> list[str]:
    """Return what else makes a few stones so costly."""
    if not mistake.beyond:
        return []
    (grid, cells, _), point = mistake.turn.position, mistake.beyond.point
    if cells[point] == EMPTY:
        why = mistake.why  # that a fight decides its own ground goes without saying
        is_their_own = why.reason in (LIVE, KILL) or len(why.at_stake) > FEW
        is_beside = any(grid.lines(point, p) <= 1 for p in (*why.at_stake, mistake.better))
        return [] if is_their_own or is_beside else [FateStory.TERRITORY(grid.points[point])]
    named = *(mistake.why.parted or ()), *mistake.why.stones
    same = (stone for stone in named if stone in chain_at(cells, grid, point))
    group = TITLE[cells[point]], grid.points[next(same, point)]  # a chain keeps its name
    if cells[point] == mistake.turn.colour:
        return [FateStory.GROUP_SUFFERS(mistake.beyond.is_most, *group)]
    let_off = FateStory.ABOVE_ALL if mistake.beyond.is_most else FateStory.GROUP_LET_OFF
    return [let_off(grid.points[mistake.better], *group)]


class StonesStory(Escapes):
    """The parts of the story of a mistake that has stones at stake."""

    def __init__(self, mistake: Mistake) -> None:
        super().__init__(mistake)
        self.better = self.grid.points[mistake.better]
        self.played = None if self.turn.point is None else self.grid.points[self.turn.point]
        self.named = stones_named(self.turn, self.stones)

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
        in_vain = Instead.DOES_NOT_SAVE(self.played, self.several)
        harm = Instead.SELF_ATARI(self.played) if self.is_self_atari() else self.instead(in_vain)
        danger = self.danger(harm)
        ko = self.where_the_ko_is(self.why.line) if self.ways.lives == "ko" else []
        saves = [self.saves(), *given_up(self.mistake), *ko]
        return [danger, *self.parts(), *self.what_to_see(), *saves, *self.sequel()]

    def saves(self) -> str:
        if self.ways.lives == "ko":
            return FateStory.KO_FOR_LIFE(self.better, self.several, self.for_eyes)
        if self.ways.may_die:
            return FateStory.A_CHANCE(self.better, self.several)
        if self.wins_race:
            return FateStory.WINS_RACE(self.better)
        return FateStory.SAVES(self.better, self.several, self.means())

    def other_stones(self) -> list[str]:
        """The player let them live."""
        instead = self.instead(Instead.PLAYED(TITLE[self.turn.colour], self.played))
        danger = self.danger(instead)
        if self.ways.lives == "ko":
            left = [FateStory.LEAVES_KO(self.several), *self.where_the_ko_is(self.why.refutation)]
        else:
            left = self.how_they_get_away()
        return [danger, *self.parts(), self.takes(), *self.what_to_see(), *left, *self.sequel()]

    def takes(self) -> str:
        if self.is_unsure:
            return FateStory.PRESSES(self.better, self.several)
        if self.ways.dies == "ko":
            return FateStory.STARTS_KO(self.better, self.starts_a_ko(), self.are_in_atari())
        if self.wins_race:
            return (FateStory.MAY_WIN_RACE if self.may_live else FateStory.WINS_RACE)(self.better)
        is_left = self.turn.position.play(*self.why.line[0])[0].cells[self.stones[0]] != EMPTY
        if is_left and self.are_in_atari():
            return FateStory.SHUTS_IN(self.better, self.several)
        if is_left and not self.may_live and (first := self.captures(moves=1)):
            named = listing(self.grid.at(first), most=3)
            return FateStory.TAKES_FIRST(self.better, named, self.for_eyes, self.several)
        kills = FateStory.MAY_KILL if self.may_live else FateStory.KILLS
        return kills(self.better, self.for_eyes, self.several)

    def parts(self) -> list[str]:
        """Return why a few stones matter, if they are cutting stones. A race says so already."""
        if not self.why.parted or self.is_race:
            return []
        two = listing(self.grid.at(self.why.parted))
        if self.several:
            return [FateStory.PARTS(TITLE[self.enemy], two)]
        return [FateStory.LONE_PARTS(self.grid.points[self.stones[0]], TITLE[self.enemy], two)]

    def danger(self, instead: str) -> str:
        if self.is_unsure:
            return FateStory.WEAK(self.named, self.several, instead)
        if self.are_in_atari():
            return Story.IN_ATARI(self.named, self.several, instead)
        if self.ways.dies == "ko":
            return FateStory.KO(self.named, self.for_eyes, instead)
        if self.is_race:
            rival = self.rival()
            if (race := self.ways.race) and race[0] == race[1]:
                return FateStory.EVEN_RACE(self.named, rival, race[0], race[0] > 1, instead)
            if race:
                return FateStory.RACE(self.named, race[0], race[0] > 1, race[1], rival, instead)
            return FateStory.IN_A_RACE(self.named, self.several, rival, instead)
        if self.may_live:
            return FateStory.IN_GREAT_DANGER(self.named, self.several, instead)
        if trap := _TRAPS.get(self.ways.dies):
            return FateStory.TRAPPED(self.named, trap(), instead)
        if self.for_eyes:
            return FateStory.KILLABLE(self.named, instead)
        return Story.CAPTURABLE(self.named, instead)

    def rival(self) -> str:
        point = self.grid.points[self.ways.rival[0]]
        return Rival.RIVAL(TITLE[opponent(self.owner)], self.several, point)

    def cost(self, then: Then) -> str:
        """Return what a cut does to them."""
        if self.is_race and not (self.may_live or self.are_taken()):
            return FateStory.COST_IN_A_RACE(then(), self.named, self.several, self.rival())
        return FateStory.COST(then(), self.named, self.death())

    def sequel(self) -> list[str]:
        sequel = self.mistake.sequel
        if sequel.captured:
            if len(sequel.lost) < len(self.stones):
                return [FateStory.MOST_CAPTURED(sequel.captured)]
            if self.is_lone_racer:
                return [Story.EVENT(Event.CAPTURED(Stones.THOSE(False), False, sequel.captured))]
            return [FateStory.CAPTURED(self.several, sequel.captured)]
        if not sequel.apart or self.mistake.dead is None:
            return []
        if self.is_lone_racer:
            stone = Stones.THOSE(False)
            return [
                Story.EVENT(Event.DEAD(stone, False) if self.mistake.dead else Event.LIVED(stone))
            ]
        return [(FateStory.DEAD if self.mistake.dead else FateStory.ALIVE)(self.several)]

    def instead(self, if_near: str) -> str:
        """A move at a nearby chain that is short of liberties is part of their fight."""
        grid, cells, _ = self.turn.position
        near = {p for s in self.stones for n in grid.neighbours[s] for p in grid.neighbours[n]}
        chains = chains_at(cells, grid, sorted(p for p in near if cells[p] != EMPTY))
        short = [s for c in chains if len(liberties(cells, grid, c)) <= _SHORT for s in c]
        return move_played(self.turn, if_near, (*self.stones, self.mistake.better), short)
