"""A mistake in a teacher's words. review/leftovers.py must know each of these sentences."""

from __future__ import annotations

from collections.abc import Sequence

from ...base.colours import BLACK, TITLE, opponent
from ...base.words import count, rounded
from ...board.chains import liberties
from .choosing import Finding
from .explaining import FAILS, LEFT_OPEN, NEEDLESS, Tie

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
        self.link, self.side = self.case.link, self.turn.before[self.case.link.owner]
        self.points = self.side.position.grid.points
        self.owner, self.cutter = TITLE[self.link.owner], TITLE[opponent(self.link.owner)]
        self.better = self.points[self.case.hint.better]
        self.played = "a pass" if self.turn.point is None else str(self.points[self.turn.point])

    def named(self, link: Tie) -> str:
        """Return such words as "knight's move between Q10 and R8"."""
        a, b = (self.points[stone] for stone in link.stones)
        return f"{'link' if link.shape in _NOT_NOUNS else link.shape} between {a} and {b}"

    def stones(self, chain: Sequence[int], stone: int) -> str:
        amount = "stone" if len(chain) == 1 else f"{len(chain)} stones"
        return f"{self.owner}'s {amount} at {self.points[stone]}"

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
            chain, other = self.chain(end[0]), self.points[end[1]]
            verb, them = ("was", "it") if len(chain) == 1 else ("were", "them")
            instead = self.instead(f"does not save {them}")
            danger = f"{self.stones(chain, end[0])} {verb} in atari{instead}."
            return [danger, f"{self.better} links {them} to {other}."]
        cut = self.case.refutation[0][1]
        where = "" if cut is None else f" at {self.points[cut]}"
        danger = f"The {self.named(self.link)} could be cut{where}{self.instead('leaves it open')}."
        return [danger, f"{self.better} protects it."]

    def missed(self) -> list[str]:
        taken = self.side.position.play(self.turn.colour, self.case.hint.better)[0].cells
        for end, other in (self.link.stones, self.link.stones[::-1]):
            if not taken[end]:
                chain = self.chain(end)
                them, they = ("it", "it connects") if len(chain) == 1 else ("them", "they connect")
                chance = f"{self.stones(chain, end)} could be captured{self.instead()}."
                return [
                    chance,
                    f"{self.better} takes {them} before {they} to {self.points[other]}.",
                ]
        chance = f"{self.owner}'s {self.named(self.link)} could be cut{self.instead()}."
        return [chance, f"{self.better} cuts it."]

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

    def instead(self, effect: str = "") -> str:
        """Return the end of a sentence, about the move that was played."""
        mover = TITLE[self.turn.colour]
        if self.case.tried:
            return ""
        if self.turn.point is None:
            return f", and {mover} passed"
        row, col = self.points[self.turn.point]
        places = (self.points[point] for point in (*self.link.stones, self.case.hint.better))
        if all(max(abs(row - r), abs(col - c)) > _ELSEWHERE for r, c in places):
            return f", and {mover} played elsewhere"
        return f", and {self.played} {effect}" if effect else f", and {mover} played {self.played}"

    def sequel(self) -> list[str]:
        if self.finding.sequel.cutter_captured:
            return [
                f"The cutting stone was captured at move {self.finding.sequel.cutter_captured}."
            ]
        sequel, dead, events = self.finding.sequel, self.finding.dead, []
        if sequel.cut:
            events.append(f"{self.cutter} cut at move {sequel.cut}")
        elif sequel.protected:
            events.append(f"{self.owner} protected it at move {sequel.protected}")
        if sequel.captured:
            stones = self.stones(sequel.lost, next(s for s in self.link.stones if s in sequel.lost))
            verb = "was" if len(sequel.lost) == 1 else "were"
            events.append(f"{stones} {verb} captured at move {sequel.captured}")
        elif dead:
            verb = "looks" if len(dead) == 1 else "look"
            events.append(f"{self.stones(dead, self.case.weak)} {verb} dead at the end")
        elif sequel.joined and sequel.cut:
            return [f"{events[0]}, but {self.owner} connected at move {sequel.joined}."]
        elif sequel.joined and not events:
            events.append(f"{self.owner} connected at move {sequel.joined}")
        return [
            (", but " if sequel.protected else ", and ").join(events) + "."
            if events
            else "The two were still apart at the end."
        ]
