"""A mistake in a teacher's words. Each reason that an explanation can give has a story here."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from ....base.colours import TITLE, opponent
from ....base.words import listing, rounded
from ....board.chains import chain_at, liberties
from ....solvers.maps.links import Link
from ...advice.mistake import Mistake
from ...explanations.explanation import Explanation
from ...explanations.failed_cut import FAILED_CUT
from ...explanations.fate_lines import CAPTURE, KILL, LIVE, RESCUE
from ...explanations.open_link import LEFT_OPEN, MISSED_CUT, lies_between
from .fate_stories import StonesStory, given_up, rest_of_the_loss
from .parts import move_played, stones_named
from .sentences import Event, Instead, LinkName, Means, MistakeOpening, Place, Stones, Story, Then

_NOT_NOUNS = (None, "along the edge", "by capture")
# For each reason: the kind, the fault, and another fault. That is for a move that was wasted at
# another link; or without a link, for stones that are only in danger.
_NAMES: dict[str, tuple[str, ...]] = {
    LEFT_OPEN: ("connect", "left open", "needless"),
    MISSED_CUT: ("cut", "missed", "fails"),
    FAILED_CUT: ("cut", "fails", "fails"),
    **{kind: (kind, "left to die", "left weak") for kind in (RESCUE, LIVE)},
    **{kind: (kind, "let live", "let off") for kind in (CAPTURE, KILL)},
}


def kind_and_fault(why: Explanation) -> tuple[str, str]:
    kind, *faults = _NAMES[why.reason]
    is_unsure = not why.link and why.ways and why.ways.is_unsure
    return kind, faults[-1] if why.wasted or is_unsure else faults[0]


def comment_on(mistake: Mistake, among: Sequence[Mistake]) -> str:
    """Return the comment on a mistake, which is one of these."""
    turn = mistake.turn
    own = [other for other in among if other.turn.colour == turn.colour]
    worst = len(own) > 1 and max(own, key=lambda other: other.loss) is mistake
    opening = MistakeOpening.COSTLIEST if worst else MistakeOpening.OTHER
    story = _STORIES[mistake.why.reason](mistake) + rest_of_the_loss(mistake)
    return " ".join([opening(turn.number, TITLE[turn.colour], rounded(mistake.loss)), *story])


class _LinkStory:
    """The parts of the story of a mistake at a link."""

    def __init__(self, mistake: Mistake) -> None:
        self.mistake, self.why, self.turn = mistake, mistake.why, mistake.turn
        assert self.why.link
        self.link, self.side = self.why.link, self.turn.before[self.why.link.colour]
        self.grid, self.points = self.turn.position.grid, self.turn.position.grid.points
        self.owner, self.cutter = TITLE[self.link.colour], TITLE[opponent(self.link.colour)]
        self.better = self.points[mistake.better]
        self.improved = self.turn.position.play(self.turn.colour, mistake.better)[0].cells
        self.played = None if self.turn.point is None else self.points[self.turn.point]

    def left_open(self) -> list[str]:
        wasted = self.why.wasted
        needless = [Story.NEEDLESS(self.played, self.named(wasted))] if wasted else []
        sequel = self.sequel(Story.STILL_APART())
        return [*needless, *self.danger(), *given_up(self.mistake), *sequel]

    def missed_cut(self) -> list[str]:
        fails = [self.cut_fails(self.why.wasted)] if self.why.wasted else []
        return [*fails, *self.chance(), *self.holds(), *self.sequel(Story.STILL_APART())]

    def holds(self) -> list[str]:
        """Return how the opponent keeps the link after the move played."""
        colour, point = self.why.refutation[0]
        if point is None:
            return []
        grid, cells, _ = self.turn.next_position.play(colour, point)[0]
        is_solid = set(self.link.stones) <= set(chain_at(cells, grid, point))
        return [Story.HOLDS(self.owner, is_solid, self.points[point])]

    def failed_cut(self) -> list[str]:
        sequel = self.sequel(Story.CUTTER_STAYED())
        return [self.cut_fails(self.link), *sequel, Story.WAS_BETTER(self.better)]

    def cut_fails(self, link: Link) -> str:
        return Story.CUT_FAILS(self.played, self.owner, self.named(link._replace(shape=None)))

    def danger(self) -> list[str]:
        """Return what threatened the player's own link, and how the better move meets that."""
        if ends := self.in_atari():
            chain = self.side.chain_from(ends[0])
            links = Story.LINKS(self.better, len(chain) > 1, self.points[ends[1]], self.means())
            return [self.atari(chain), links, *self.cost(chain, Then.OTHERWISE)]
        cut, place = self.why.refutation[0][1], Place.UNSAID()
        if cut is not None:
            between = lies_between(self.grid, cut, self.link)
            place = (Place.AT if between else Place.STARTING)(self.points[cut])
        instead = self.instead(Instead.LEAVES_OPEN(self.played))
        return [
            Story.OWN_LINK_OPEN(self.named(self.link), place, instead),
            *self.cost(),
            Story.PROTECTS(self.better, bool(self.why.at_stake), self.means()),
        ]

    def chance(self) -> list[str]:
        """Return what was open at the opponent's link, and how the better move uses that."""
        instead = self.instead(Instead.PLAYED(TITLE[self.turn.colour], self.played))
        for end, other in (self.link.stones, self.link.stones[::-1]):
            if not self.improved[end]:
                chain = self.side.chain_from(end)
                takes = Story.TAKES(self.better, len(chain) > 1, self.points[other])
                return [
                    Story.CAPTURABLE(stones_named(self.turn, chain), instead),
                    takes,
                    *self.cost(chain),
                ]
        if chain := self.cutting_stones_in_atari():
            apart = listing(self.grid.at(self.link.stones))
            return [
                self.atari(chain, cutting=True),
                Story.SAVES(self.better, len(chain) > 1, apart),
                *self.cost(),
            ]
        return [
            Story.OTHER_LINK_OPEN(self.owner, self.named(self.link), instead),
            Story.CUTS(self.better, self.means()),
            *self.cost(),
        ]

    def cost(self, told: Sequence[int] = (), then: Then = Then.WITH_THE_CUT) -> list[str]:
        """Return what the cut does to the stones at stake, unless they have been told of."""
        if self.why.wasted and self.why.reason == MISSED_CUT:  # another cut has been told of
            then = Then.THEN
        if not set(self.why.at_stake) - set(told):
            return []
        story = StonesStory(self.mistake)
        more = story.more_taken()
        in_all = [Story.TAKES_MORE(story.is_own, len(story.stones) + more)] if more else []
        return [story.cost(then), *in_all, *story.ko_at_the_end()]

    def sequel(self, if_nothing_happened: str) -> list[str]:
        sequel, events, but = self.mistake.sequel, [], bool(self.mistake.sequel.protected)
        if sequel.cutter_captured:
            return [Story.CUTTER_CAPTURED(sequel.cutter_captured)]
        if sequel.cut:
            events.append(Event.CUT(self.cutter, sequel.earlier, sequel.cut))
        elif sequel.protected:
            events.append(Event.PROTECTED(self.owner, sequel.earlier, sequel.protected))
        stones = self.why.at_stake
        those = Stones.THOSE(len(stones) > 1)
        if sequel.captured and (stones or not sequel.protected):
            lost = [stone for stone in sequel.lost if stone != self.turn.point]
            name = those if set(lost) == set(stones) else stones_named(self.turn, lost)
            events.append(Event.CAPTURED(name, len(lost) > 1, sequel.captured))
        elif self.mistake.dead and (sequel.apart or sequel.joined):
            events.append(Event.DEAD(those, len(stones) > 1))
        elif sequel.joined and not sequel.protected:
            events.append(Event.CONNECTED(self.owner, sequel.joined))
            but = True
        if len(events) == 2:
            return [Story.EVENTS(events[0], but, events[1])]
        return [Story.EVENT(*events)] if events else [if_nothing_happened] * sequel.apart

    def named(self, link: Link) -> str:
        shape = "link" if link.shape in _NOT_NOUNS else link.shape
        return LinkName.BETWEEN(shape, listing(self.grid.at(link.stones)))

    def atari(self, chain: Sequence[int], *, cutting: bool = False) -> str:
        instead = self.instead(Instead.DOES_NOT_SAVE(self.played, len(chain) > 1))
        return Story.IN_ATARI(
            stones_named(self.turn, chain, cutting=cutting), len(chain) > 1, instead
        )

    def means(self) -> str:
        enemy = opponent(self.turn.colour)
        taken = sorted(s for s in self.turn.before[enemy].chain_of if self.improved[s] != enemy)
        return Means.CAPTURE(listing(self.grid.at(taken), most=3)) if taken else Means.UNSAID()

    def instead(self, if_near: str) -> str:
        """Return the end of a sentence, about the move that was played."""
        if self.why.wasted:  # it has a sentence of its own
            return Instead.UNSAID()
        fight = [stone for end in self.link.stones for stone in self.side.chain_from(end)]
        fight += [*self.cutting_stones_in_atari(), *self.why.at_stake]
        fight += [at for _, at in (*self.why.line[:3], *self.why.refutation[:3]) if at is not None]
        return move_played(self.turn, if_near, (*self.link.stones, self.mistake.better), fight)

    def in_atari(self) -> tuple[int, int] | None:
        """Return an end that the refutation takes at once, and the other end."""
        positions, cut = (self.turn.position, self.turn.next_position), {self.why.refutation[0][1]}
        for ends in (self.link.stones, self.link.stones[::-1]):
            chain = self.side.chain_from(ends[0])
            if all(liberties(p.cells, p.grid, chain) == cut for p in positions):
                return ends
        return None

    def cutting_stones_in_atari(self) -> list[int]:
        """Return the mover's chain that touches both ends, if the better move extends it."""
        grid, cells, _ = self.turn.position
        ends = {self.side.chain_of[stone] for stone in self.link.stones}
        for chain in self.turn.before[self.turn.colour].chains:
            touched = {self.side.chain_of.get(near) for s in chain for near in grid.neighbours[s]}
            if ends <= touched and liberties(cells, grid, chain) == {self.mistake.better}:
                return chain
        return []


_STORIES: dict[str, Callable[[Mistake], list[str]]] = {
    LEFT_OPEN: lambda mistake: _LinkStory(mistake).left_open(),
    MISSED_CUT: lambda mistake: _LinkStory(mistake).missed_cut(),
    FAILED_CUT: lambda mistake: _LinkStory(mistake).failed_cut(),
    **dict.fromkeys((RESCUE, LIVE), lambda mistake: StonesStory(mistake).own_stones()),
    **dict.fromkeys((CAPTURE, KILL), lambda mistake: StonesStory(mistake).other_stones()),
}
