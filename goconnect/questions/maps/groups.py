"""What holds together on this board, what lives, and what would each cut kill?"""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, Any

from ...base.colours import BLACK, NAME, WHITE, parse_colour
from ...base.errors import GoConnectError, one_of
from ...base.points import Point, PointLike
from ...board.board import Board, position_of
from ...render.diagram import Diagram
from ...render.drawn import Summarised
from ...solvers.maps import links, mapper
from ...solvers.maps.outlook import Outlook
from ...solvers.maps.prices import Price
from ...solvers.reading.kernel import DEFAULT_NODES, require_kernel
from ..arguments import check_budget, check_flag, check_liberties
from .parts import CuttingPoint, Group, Link, as_json, part_dict
from .picture import Cut, Picture, PictureWithFates, shape_of

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

_FATE_CODES = {"alive": 1, "unsettled": 2, "ko": 3, "dead": 4, "unknown": 5}


def groups(board: Board, *, budget: int | None = None, fates: bool = False) -> Groups:
    """Return both colours' groups, the links between their chains, and the cutting points.

    With `fates`, it also estimates which groups live, and what each cut is worth. `budget` is in
    nodes, for each reading; a link or a fate for which it runs out is "unknown". Raises
    GoConnectError for a bad argument, without the C kernel, or with `fates` and no evaluator.
    """
    return Mapper(budget=budget, fates=fates).groups(board)


class Mapper:
    """Makes the maps along a game, and keeps the readings that each move leaves standing.

    The arguments are those of `groups`. One thread at a time may use it. With `fates` it keeps
    nothing, so that what lives never depends on the boards that it saw before.
    """

    def __init__(self, *, budget: int | None = None, fates: bool = False) -> None:
        self._budget, self._fates = check_budget(budget, DEFAULT_NODES), check_flag(fates, "fates")
        self._mapper = mapper.Mapper(self._budget)

    def groups(self, board: Board) -> Groups:
        """Return the map of any board. It is the faster, the more that is like the last one."""
        position = check_liberties(position_of(board))
        require_kernel()
        if not self._fates:
            return Groups(self._mapper.map_of(position))
        found = mapper.Mapper(self._budget).map_of(position)
        return Groups(found, Outlook(found, self._budget))


class Groups(Summarised):
    """The answer of `groups`."""

    def __init__(self, found: mapper.LinkMap, outlook: Outlook | None = None) -> None:
        self._map, self._outlook, self._position = found, outlook, found[BLACK].side.position
        self._at, self._point = self._position.grid.at, self._position.grid.point

    def _price(self, key: links.Link | mapper.DoubleThreat) -> Price:
        return self._outlook.prices.get(key, Price()) if self._outlook else Price()

    @cached_property
    def _links(self) -> dict[links.Link, Link]:
        size = {p: len(g) for side_map in self._map.values() for g in side_map.groups for p in g}

        def rank(link: links.Link) -> tuple[float, int, bool, list[int]]:
            sizes = sorted(-size[p] for p in link.stones)[::-1]
            worth, stones = self._price(link)
            return -worth, -len(stones), link.verdict != "unsettled", sizes

        found = (link for side_map in self._map.values() for link in side_map.links)
        return {link: self._named(link) for link in sorted(found, key=rank)}

    def _named(self, link: links.Link) -> Link:
        moves = self._point(link.connect), self._point(link.cut)
        named = Link(NAME[link.colour], self._at(link.stones), link.verdict, *moves, shape_of(link))
        if self._outlook:
            named.worth, stones = self._price(link)
            named.at_stake = self._at(stones)
        return named

    def _group(self, colour: int, stones: list[int]) -> Group:
        group = Group(NAME[colour], self._at(stones))
        if self._outlook:
            group.fate = self._outlook.fates[tuple(stones)].verdict()
            group.kill, group.save = map(self._point, self._outlook.moves(tuple(stones)))
        return group

    def _cuts(self, colour: int) -> list[Cut]:
        """Of several links with one cutting point, the one that is worth most gives the reply."""
        found = [
            Cut(link.cut, link.connect, (link,), *self._price(link))
            for link in self._links
            if link.colour == colour and link.verdict == "unsettled" and link.cut is not None
        ]
        for threat in self._map[colour].double_threats:
            reply = None if self._position.play(colour, threat.point)[1] else threat.point
            found.append(Cut(threat.point, reply, threat.links, *self._price(threat)))
        merged: dict[int, Cut] = {}
        for cut in sorted(found, key=Cut.rank):
            first = merged.get(cut.point, cut)
            merged[cut.point] = first._replace(links=tuple(dict.fromkeys(first.links + cut.links)))
        return list(merged.values())

    def _picture(self) -> Picture:
        parts = self._map, list(self._links), {c: self._cuts(c) for c in (BLACK, WHITE)}
        return PictureWithFates(*parts, self._outlook) if self._outlook else Picture(*parts)

    @property
    def groups(self) -> tuple[Group, ...]:
        """The groups, the larger first."""
        found = (self._group(c, stones) for c, each in self._map.items() for stones in each.groups)
        return tuple(sorted(found, key=lambda group: -len(group.stones)))

    @property
    def links(self) -> tuple[Link, ...]:
        """The links: first those that are worth most, then the other unsettled ones."""
        return tuple(self._links.values())

    @property
    def dead(self) -> tuple[Point, ...]:
        """The dead stones of both colours; none on a map without fates."""
        return self._at(sorted(self._outlook.dead)) if self._outlook else ()

    def cutting_points(self, colour: str) -> tuple[CuttingPoint, ...]:
        """Return the points at which this colour's stones can be cut, the weightiest first.

        Each is a Point that also has `reply`, the `links` that it cuts, `at_stake` and `worth`.
        """
        found = []
        for cut in self._cuts(parse_colour(colour)):
            found.append(point := CuttingPoint(*self._position.grid.points[cut.point]))
            point.reply, point.at_stake = self._point(cut.reply), self._at(cut.at_stake)
            point.worth = cut.worth if self._outlook else None
            point.links = tuple(self._links[link] for link in cut.links)
        return tuple(found)

    def group_of(self, point: PointLike) -> Group | None:
        """Return the group of the stone on this point, or None if it is empty."""
        stone = self._position.grid.index(point)
        found = ((c, stones) for c, each in self._map.items() for stones in each.groups)
        return next((self._group(*group) for group in found if stone in group[1]), None)

    def to_array(self, plane: str = "groups") -> NDArray[np.int16]:
        """Return an array [row, col], whose numbers are negative for White's stones and links.

        "groups" has n on the stones of `groups[n - 1]`. "fates" has 1 for alive, 2 unsettled, 3 ko,
        4 dead and 5 unknown. "stakes" has, on each cutting point and on the stones that it would
        kill, how many those are. The last two need a map with fates.
        """
        import numpy as np

        if one_of(plane, "plane", ("groups", "fates", "stakes")) != "groups" and not self._outlook:
            raise GoConnectError(f"the plane of {plane} needs a map with fates=True", "plane")
        if plane == "stakes":
            cuts = [(c, cut) for c in NAME.values() for cut in self.cutting_points(c)]
            parts = [(len(cut.at_stake), c, (cut, *cut.at_stake)) for c, cut in cuts]
        else:
            parts = [
                (_FATE_CODES[str(group.fate)] if plane == "fates" else number, *group)
                for number, group in enumerate(self.groups, 1)
            ]
        array = np.zeros((self._position.grid.rows, self._position.grid.cols), np.int16)
        for number, colour, points in sorted(parts):
            array[tuple(np.transpose(points))] = number if colour == "black" else -number
        return array

    @property
    def summary(self) -> str:
        """The answer as one sentence."""
        return self._picture().summary()

    def to_dict(self) -> dict[str, Any]:
        """Return the answer as JSON values, with points as GTP names."""
        return {
            "summary": self.summary,
            "size": [self._position.grid.cols, self._position.grid.rows],
            "groups": list(map(part_dict, self.groups)),
            "links": list(map(part_dict, self.links)),
            "cutting_points": [
                {"colour": colour, "point": str(point), "reply": as_json(point.reply)}
                | self._with_fates(worth=point.worth, at_stake=point.at_stake)
                for colour in ("black", "white")
                for point in self.cutting_points(colour)
            ],
        } | self._with_fates(dead=self.dead)

    def _with_fates(self, **values: Any) -> dict[str, Any]:
        return {key: as_json(value) for key, value in values.items() if self._outlook}

    def _diagram(self) -> Diagram:
        return self._picture().diagram()
