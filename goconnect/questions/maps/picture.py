"""A map in words and as a diagram."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import dist
from typing import NamedTuple

from ...base.colours import BLACK, TITLE, WHITE, opponent
from ...base.words import count, listing, rounded, spelt
from ...render.diagram import Diagram, Fates
from ...solvers.maps.fates import UNSETTLED, Stones
from ...solvers.maps.links import Link
from ...solvers.maps.mapper import DoubleThreat, LinkMap, SideMap
from ...solvers.maps.outlook import Outlook
from ...solvers.maps.prices import Price
from ...solvers.maps.verdicts import spanning

_TOLD = 3  # cuts that get a line each, even if they kill only one stone
_NOTABLE = 5  # points for which a cut gets a line in any case


class Cut(NamedTuple):
    """A cutting point."""

    point: int
    reply: int | None
    links: tuple[Link, ...]
    worth: float
    at_stake: Stones

    def rank(self) -> tuple[float, int]:
        return -self.worth, -len(self.at_stake)


def shape_of(link: Link) -> str | None:
    return None if (link.verdict, link.shape) == ("cut", "by capture") else link.shape


class Picture:
    """Of a map without fates."""

    def __init__(self, found: LinkMap, links: Sequence[Link], cuts: dict[int, list[Cut]]) -> None:
        self.map, self.links, self.cuts = found, links, cuts
        self.grid, self.cells, _ = found[BLACK].side.position
        self.points = self.grid.points

    def summary(self) -> str:
        parts = (
            f"{TITLE[colour]} has {count(len(side_map.groups), 'group')} with "
            + count(len(self.cuts[colour]), "cutting point")
            for colour, side_map in self.map.items()
        )
        return "{}, and {}.".format(*parts)

    def diagram(self) -> Diagram:
        drawn = [link for side_map in self.map.values() for link in _drawn_links(side_map)]
        drawn += [(*link.stones, False) for link in self.distinct() if link.verdict == "unsettled"]
        cuts = [(colour, cut.point) for colour in (BLACK, WHITE) for cut in self.cuts[colour]]
        return Diagram(self.grid, self.cells, self.summary(), self.notes(), links=drawn, cuts=cuts)

    def notes(self) -> list[str]:
        notes = []
        for link in self.distinct():
            owner, cutter = TITLE[link.colour], TITLE[opponent(link.colour)]
            if link.verdict == "unknown":
                notes.append(f"{owner} {self.told(link)}: unknown.")
            elif link.verdict == "unsettled":
                moves = (cutter, "cuts", link.cut), (owner, "connects", link.connect)
                notes.append(f"{owner} {self.told(link)}: {self.deeds(*moves) or 'unsettled'}.")
        for side_map in self.map.values():
            first = {threat.point: threat for threat in reversed(side_map.double_threats)}
            notes += (f"{self.threatens(first[point])}, and cuts one." for point in sorted(first))
        for colour, side_map in self.map.items():
            notes += self.listed(f"{TITLE[colour]}'s groups, with their stones", side_map.groups)
        return [*notes, "Each link is read locally, as an estimate. Life and death are not judged."]

    def distinct(self) -> list[Link]:
        """Return the links, but of those with the same two groups and cut only the shortest."""
        group = {p: g[0] for side_map in self.map.values() for g in side_map.groups for p in g}
        shortest = {
            (frozenset(map(group.get, link.stones)), link.verdict, link.cut): link
            for link in sorted(self.links, key=lambda link: -dist(*self.grid.at(link.stones)))
        }
        kept = set(shortest.values())
        return [link for link in self.links if link in kept]

    def told(self, link: Link) -> str:
        """Return such words as "C3 to E4 (knight's move)"."""
        shape = shape_of(link)
        return " to ".join(self.grid.names(link.stones)) + (f" ({shape})" if shape else "")

    def deeds(self, *moves: tuple[str, str, int | None]) -> str:
        return "; ".join(
            f"{who} {verb} at {self.points[p]}" for who, verb, p in moves if p is not None
        )

    def threatens(self, threat: DoubleThreat) -> str:
        move = f"{TITLE[opponent(threat.links[0].colour)]} {self.points[threat.point]}"
        return f"{move} threatens both {' and '.join(map(self.told, threat.links))}"

    def listed(self, title: str, groups: Sequence[Sequence[int]]) -> list[str]:
        """Return a line that names the groups, the larger first; or none, if there is no group."""
        named = [f"{self.points[g[0]]} ({len(g)})" for g in sorted(groups, key=len, reverse=True)]
        return [f"{title}: {listing(named, most=60)}."] if named else []


class PictureWithFates(Picture):
    """It leaves out the links of dead stones, and tells each cut by its worth and what it kills."""

    def __init__(
        self, found: LinkMap, links: Sequence[Link], cuts: dict[int, list[Cut]], outlook: Outlook
    ) -> None:
        def matters(cut: Cut) -> bool:
            return any(outlook.dead.isdisjoint(link.stones) for link in cut.links)

        self.outlook = outlook
        links = [link for link in links if outlook.dead.isdisjoint(link.stones)]
        super().__init__(found, links, {c: list(filter(matters, some)) for c, some in cuts.items()})
        self.ranked = sorted((cut for some in self.cuts.values() for cut in some), key=Cut.rank)
        self.killing = [cut for cut in self.ranked if cut.at_stake]

    def groups(self, colour: int | None, *verdicts: str) -> list[Stones]:
        fates = self.outlook.fates
        found = (g for g in fates.groups if fates[g].verdict() in verdicts)
        own = (g for g in found if colour in (None, self.cells[g[0]]))
        return sorted(own, key=lambda group: (-len(group), group))

    def summary(self) -> str:
        parts = []
        for colour in (BLACK, WHITE):
            amounts = {
                "unsettled group": len(self.groups(colour, *UNSETTLED)),
                "unread group": len(self.groups(colour, "unknown")),
                "dead stone": sum(map(len, self.groups(colour, "dead"))),
            }
            living = count(len(self.groups(colour, "alive")), "living group")
            others = (count(amount, noun) for noun, amount in amounts.items() if amount)
            parts.append(f"{TITLE[colour]} has {listing([living, *others])}")
        return "{}; {}.".format(*parts)

    def diagram(self) -> Diagram:
        plain, dead, unsettled = super().diagram(), self.outlook.dead, self.groups(None, *UNSETTLED)
        moves = map(self.outlook.moves, self.hanging())
        vital = (kill if save is None else save for kill, save in moves)
        kills = {cut.point: len(cut.at_stake) for cut in reversed(self.killing)}
        return plain._replace(
            links=[link for link in plain.links if dead.isdisjoint(link[:2])],
            fates=Fates(
                dead=sorted(dead),
                unsettled=sorted(stone for group in unsettled for stone in group),
                vital=sorted({point for point in vital if point is not None} - kills.keys()),
                kills=kills,
                at_stake=sorted({stone for cut in self.killing for stone in cut.at_stake}),
            ),
        )

    def notes(self) -> list[str]:
        told = [
            cut
            for cut in self.ranked
            if cut.worth >= _NOTABLE or len(cut.at_stake) > 1 or cut in self.killing[:_TOLD]
        ]
        notes = [*map(self.costs, told), *map(self.hangs, self.hanging())]
        notes += self.summed_up({cut.point for cut in self.killing if cut not in told}, "one stone")
        harmless = {cut.point for cut in self.ranked} - {cut.point for cut in told + self.killing}
        harmless -= {self.outlook.moves(group)[0] for group in self.hanging()}
        notes += self.summed_up(harmless, "nothing")
        unread = [self.told(link) for link in self.distinct() if link.verdict == "unknown"]
        notes += [f"The budget ran out at {listing(unread)}."] * bool(unread)
        for verdict, word in (
            ("alive", "living groups"),
            ("dead", "dead stones"),
            ("unknown", "unread groups"),
        ):
            for colour in (BLACK, WHITE):
                notes += self.listed(f"{TITLE[colour]}'s {word}", self.groups(colour, verdict))
        return [*notes, "Links, fates and points are estimates."]

    def hanging(self) -> list[Stones]:
        """Return the unsettled groups whose fate no cut explains."""
        doomed = {stone for cut in self.killing for stone in cut.at_stake}
        return [
            g for g in self.groups(None, *UNSETTLED) if 2 * len(doomed.intersection(g)) <= len(g)
        ]

    def summed_up(self, cuts: set[int], kill: str) -> list[str]:
        points = listing(self.grid.names(sorted(cuts)), most=20)
        told = f"The cuts at {points} kill" if len(cuts) > 1 else f"The cut at {points} kills"
        return [f"{told} {kill}."] if cuts else []

    def stones(self, stones: Stones) -> str:
        """Return such words as "five stones at Q10"."""
        amount = f"{spelt(len(stones))} stones" if len(stones) > 1 else "stone"
        return f"{amount} at {self.points[stones[0]]}"

    def costs(self, cut: Cut) -> str:
        link, price = cut.links[0], Price(cut.worth, cut.at_stake)
        owner, dies = link.colour, "die" if len(cut.at_stake) > 1 else "dies"
        told = f"{TITLE[opponent(owner)]} cuts at {self.points[cut.point]}"
        told += f", about {count(rounded(cut.worth), 'point')}" * (cut.worth >= 1)
        told += f": the {self.stones(cut.at_stake)} {dies}." if cut.at_stake else "."
        saves = self.deeds((TITLE[owner], "connects", cut.reply))
        is_plain = self.outlook.prices.get(link) == price
        links = self.told(link) if is_plain else "against a double threat"
        return told + f" {saves}: {links}." * bool(saves)

    def hangs(self, group: Stones) -> str:
        (kill, save), owner = self.outlook.moves(group), self.cells[group[0]]
        them = "them" if len(group) > 1 else "it"
        moves = (
            (TITLE[opponent(owner)], f"kills {them}", kill),
            (TITLE[owner], f"saves {them}", save),
        )
        verb = "are" if len(group) > 1 else "is"
        state = "in a ko" if self.outlook.fates[group].verdict() == "ko" else "unsettled"
        deeds = self.deeds(*moves) or f"a fight around {them} decides"
        return f"{TITLE[owner]}'s {self.stones(group)} {verb} {state}: {deeds}."


def _drawn_links(side_map: SideMap) -> Iterator[tuple[int, int, bool]]:
    """Yield the shortest links that hold each group together, and those given up to a threat."""
    points = side_map.side.position.grid.points
    links = sorted(side_map.links, key=lambda link: dist(*(points[p] for p in link.stones)))
    _, used = spanning(side_map.side, (link for link in links if link not in side_map.broken))
    for link in links:
        if link in used or link in side_map.broken:
            yield *link.stones, link in used
