"""A mistake in a teacher's words. review/leftovers.py must know each of these sentences."""

from __future__ import annotations

from collections.abc import Sequence

from ...base.colours import BLACK, TITLE, opponent
from ...base.words import count, listing, rounded
from ...board.chains import liberties
from ...solvers.maps.links import Link
from .choosing import Finding
from .explaining import FAILS, LEFT_OPEN, NEEDLESS

_ELSEWHERE = 2  # lines from the link beyond which a move has nothing to do with it
_NOT_NOUNS = (None, "along the edge", "by capture")


def points_lost(finding: Finding) -> float:
    return round(finding.case.hint.loss, 1)


def told(finding: Finding, among: Sequence[Finding]) -> str:
    """Return the comment on a mistake, which is one of these."""
    turn = finding.case.hint.turn
    own = [other for other in among if other.case.hint.turn.colour == turn.colour]
    worst = len(own) > 1 and max(own, key=points_lost) is finding
    who = (
        f"{TITLE[turn.colour]}'s costliest mistake"
        if worst
        else f"a mistake by {TITLE[turn.colour]}"
    )
    cost = count(rounded(points_lost(finding)), "point")
    story = _Story(finding)
    return " ".join([f"Move {turn.number}, {who}, about {cost}.", *story.sentences()])


class _Story:
    def __init__(self, finding: Finding) -> None:
        self.finding, self.case, self.turn = finding, finding.case, finding.case.hint.turn
        self.link, self.side = self.case.link, self.turn.before[self.case.link.colour]
        self.grid, self.points = self.side.position.grid, self.side.position.grid.points
        self.owner, self.cutter = TITLE[self.link.colour], TITLE[opponent(self.link.colour)]
        self.better = self.points[self.case.hint.better]
        self.improved = self.side.position.play(self.turn.colour, self.case.hint.better)[0].cells
        self.played = "a pass" if self.turn.point is None else str(self.points[self.turn.point])

    def named(self, link: Link) -> str:
        """Return such words as "knight's move between Q10 and R8"."""
        a, b = (self.points[stone] for stone in link.stones)
        return f"{'link' if link.shape in _NOT_NOUNS else link.shape} between {a} and {b}"

    def stones(self, chain: Sequence[int], stone: int, *, cutting: bool = False) -> str:
        whose, noun = (self.cutter, "cutting stone") if cutting else (self.owner, "stone")
        amount = noun if len(chain) == 1 else count(len(chain), noun)
        return f"{whose}'s {amount} at {self.points[stone]}"

    def in_danger(
        self, chain: Sequence[int], stone: int, *, cutting: bool = False
    ) -> tuple[str, str]:
        """Return the sentence about a chain in atari, and the word that then stands for it."""
        verb, them = ("was", "it") if len(chain) == 1 else ("were", "them")
        instead = self.instead(f"does not save {them}")
        return f"{self.stones(chain, stone, cutting=cutting)} {verb} in atari{instead}.", them

    def by_capturing(self) -> str:
        """Return the end of a sentence, if the better move takes stones."""
        enemy = opponent(self.turn.colour)
        taken = [s for s in self.turn.before[enemy].chain_of if self.improved[s] != enemy]
        return f" by capturing {listing(self.grid.at(sorted(taken)), most=3)}" if taken else ""

    def sentences(self) -> list[str]:
        advice = [f"{self.better} was better."] if self.case.only_fails else []
        return [*self.fault(), *self.sequel(), *advice]

    def fault(self) -> list[str]:
        case = self.case
        if case.fault == LEFT_OPEN:
            return self.left_open()
        if case.tried is None:
            return self.missed()
        if case.fault == NEEDLESS:
            needless = f"{self.played} was not needed: the {self.named(case.tried)} held already."
            return [needless, *self.left_open()]
        assert case.fault == FAILS
        fails = f"The cut at {self.played} does not work: {self.owner} keeps the "
        fails += f"{self.named(case.tried._replace(shape=None))}."
        return [fails] if case.only_fails else [fails, *self.missed()]

    def left_open(self) -> list[str]:
        if end := self.in_atari():
            (danger, them), other = self.in_danger(self.chain(end[0]), end[0]), self.points[end[1]]
            return [danger, f"{self.better} links {them} to {other}{self.by_capturing()}."]
        cut, where = self.case.refutation[0][1], ""
        if cut is not None:
            detour = sum(self.grid.steps(cut, stone) for stone in self.link.stones)
            between = detour <= self.grid.steps(*self.link.stones) + 2
            where = f"{'' if between else ', starting'} at {self.points[cut]}"
        danger = f"The {self.named(self.link)} could be cut{where}{self.instead('leaves it open')}."
        return [danger, f"{self.better} protects it{self.by_capturing()}."]

    def missed(self) -> list[str]:
        for end, other in (self.link.stones, self.link.stones[::-1]):
            if not self.improved[end]:
                chain = self.chain(end)
                them, they = ("it", "it connects") if len(chain) == 1 else ("them", "they connect")
                chance = f"{self.stones(chain, end)} could be captured{self.instead()}."
                return [
                    chance,
                    f"{self.better} takes {them} before {they} to {self.points[other]}.",
                ]
        if chain := self.cutting_stones_in_atari():
            danger, them = self.in_danger(chain, chain[0], cutting=True)
            apart = listing(self.grid.at(self.link.stones))
            return [danger, f"{self.better} saves {them}, and keeps {apart} apart."]
        chance = f"{self.owner}'s {self.named(self.link)} could be cut{self.instead()}."
        return [chance, f"{self.better} cuts it{self.by_capturing()}."]

    def chain(self, stone: int) -> list[int]:
        return self.side.chains[self.side.chain_of[stone]]

    def in_atari(self) -> tuple[int, int] | None:
        """Return an end that the refutation takes at once, and the other end."""
        positions = self.side.position, self.turn.after[BLACK].position
        cut = {self.case.refutation[0][1]}
        for ends in (self.link.stones, self.link.stones[::-1]):
            if all(liberties(p.cells, p.grid, self.chain(ends[0])) == cut for p in positions):
                return ends
        return None

    def cutting_stones_in_atari(self) -> list[int]:
        """Return the mover's chain that touches both ends, if the better move extends it."""
        grid, cells, _ = self.side.position
        ends = {self.side.chain_of[stone] for stone in self.link.stones}
        for chain in self.turn.before[self.turn.colour].chains:
            touched = {self.side.chain_of.get(near) for s in chain for near in grid.neighbours[s]}
            if ends <= touched and liberties(cells, grid, chain) == {self.case.hint.better}:
                return chain
        return []

    def instead(self, effect: str = "") -> str:
        """Return the end of a sentence, about the move that was played."""
        mover = TITLE[self.turn.colour]
        if self.case.tried:
            return ""
        if self.turn.point is None:
            return f", and {mover} passed"
        places = (*self.link.stones, self.case.hint.better)
        if all(self.grid.lines(self.turn.point, place) > _ELSEWHERE for place in places):
            return f", and {mover} played elsewhere"
        return f", and {self.played} {effect}" if effect else f", and {mover} played {self.played}"

    def sequel(self) -> list[str]:
        sequel, dead, events = self.finding.sequel, self.finding.dead, []
        if sequel.cutter_captured:
            return [f"The cutting stone was captured at move {sequel.cutter_captured}."]
        had, at = ("had ", "by") if sequel.earlier else ("", "at")
        if sequel.cut:
            events.append(f"{self.cutter} {had}cut {at} move {sequel.cut}")
        elif sequel.protected:
            events.append(f"{self.owner} {had}protected the link {at} move {sequel.protected}")
        if sequel.captured:
            stones = self.stones(sequel.lost, next(s for s in self.link.stones if s in sequel.lost))
            verb = "was" if len(sequel.lost) == 1 else "were"
            events.append(f"{stones} {verb} captured at move {sequel.captured}")
        elif dead and (sequel.apart or sequel.joined):
            verb = "looks" if len(dead) == 1 else "look"
            events.append(f"{self.stones(dead, self.case.weak)} {verb} dead at the end")
        elif sequel.joined and sequel.cut:
            return [f"{events[0]}, but {self.owner} connected at move {sequel.joined}."]
        elif sequel.joined and not events:
            events.append(f"{self.owner} connected at move {sequel.joined}")
        if events:
            return [(", but " if sequel.protected else ", and ").join(events) + "."]
        state = (
            "The cutting stone was still there"
            if self.case.only_fails
            else "The two were still apart"
        )
        return [f"{state} at the end."] * sequel.apart
