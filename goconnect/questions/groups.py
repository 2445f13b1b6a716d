"""What holds together on this board, and where can it be cut?"""

from __future__ import annotations

from collections.abc import Iterator
from math import dist
from typing import TYPE_CHECKING, Any, NamedTuple

from ..base.colours import BLACK, NAME, TITLE, WHITE, opponent, parse_colour
from ..base.points import Point, PointLike
from ..base.words import count, listing
from ..board.board import Board, position_of
from ..render.diagram import Diagram
from ..render.drawn import Drawn
from ..solvers.maps import links as inner
from ..solvers.maps.mapper import LinkMap, Mapper, SideMap
from ..solvers.maps.verdicts import spanning
from ..solvers.reading.kernel import DEFAULT_NODES, require_kernel
from .arguments import check_budget

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

_CAVEAT = "Each link is read locally, as an estimate. Life and death are not judged."


def groups(board: Board, *, budget: int | None = None) -> Groups:
    """Return both colours' groups, the links between their chains, and the cutting points.

    `budget` is in nodes, for each reading; a link for which it runs out is "unknown". Raises
    GoConnectError for a bad argument, or without the C kernel.
    """
    position, nodes = position_of(board), check_budget(budget, DEFAULT_NODES)
    require_kernel()
    return Groups(Mapper(nodes).map_of(position))


class Group(NamedTuple):
    """Chains that are joined by links which hold safely, whoever plays first."""

    colour: str
    stones: tuple[Point, ...]


class Link(NamedTuple):
    """Two nearby chains of one colour, read with each side to play."""

    colour: str
    stones: tuple[Point, ...]  # one of each chain
    verdict: str  # as that of `read_both_ways`
    connect: Point | None  # each side's move; None if none works, or none is needed
    cut: Point | None
    shape: str | None


class CuttingPoint(Point):
    """A point at which the opponent cuts. `reply` is the owner's move that would protect it."""

    reply: Point | None
    links: tuple[Link, ...]


class Groups(Drawn):
    """The answer of `groups`. Larger groups, and the links between larger ones, come first."""

    __slots__ = ("_links", "_map", "_position")

    def __init__(self, found: LinkMap) -> None:
        self._map, self._position = found, found[BLACK].side.position
        size = {p: len(g) for side_map in found.values() for g in side_map.groups for p in g}
        links = [link for side_map in found.values() for link in side_map.links]
        links.sort(
            key=lambda link: (
                link.verdict != "unsettled",
                sorted(-size[p] for p in link.stones)[::-1],
            )
        )
        self._links = {link: self._named(link) for link in links}

    def _named(self, link: inner.Link) -> Link:
        grid = self._position.grid
        connect, cut = (None if p is None else grid.points[p] for p in (link.connect, link.cut))
        shape = None if (link.verdict, link.shape) == ("cut", "by capture") else link.shape
        return Link(NAME[link.colour], grid.at(link.stones), link.verdict, connect, cut, shape)

    @property
    def groups(self) -> tuple[Group, ...]:
        at = self._position.grid.at
        found = [
            Group(NAME[c], at(stones))
            for c, side_map in self._map.items()
            for stones in side_map.groups
        ]
        return tuple(sorted(found, key=lambda group: -len(group.stones)))

    @property
    def links(self) -> tuple[Link, ...]:
        """The links, the unsettled ones first."""
        return tuple(self._links.values())

    def cutting_points(self, colour: str) -> tuple[CuttingPoint, ...]:
        """Return the points at which this colour's stones can be cut.

        Each is a Point that also has `reply`, and the `links` that are at stake there.
        """
        side_map, found = self._map[parse_colour(colour)], dict[Point, CuttingPoint]()

        def add(point: Point, reply: Point | None, *links: Link) -> None:
            if point not in found:
                found[point] = CuttingPoint(*point)
                found[point].reply, found[point].links = reply, ()
            found[point].links += tuple(link for link in links if link not in found[point].links)

        for link in self.links:
            if (
                link.colour == NAME[side_map.side.colour]
                and link.verdict == "unsettled"
                and link.cut
            ):
                add(link.cut, link.connect, link)
        for threat in side_map.double_threats:
            point = self._position.grid.points[threat.point]
            _, fault = self._position.play(side_map.side.colour, threat.point)
            add(point, None if fault else point, *(self._links[link] for link in threat.links))
        return tuple(found.values())

    def group_of(self, point: PointLike) -> Group | None:
        """Return the group of the stone on this point, or None if it is empty."""
        grid = self._position.grid
        stone = grid.points[grid.index(point)]
        return next((group for group in self.groups if stone in group.stones), None)

    def to_array(self) -> NDArray[np.int16]:
        """Return an array [row, col] with n on the stones of `groups[n - 1]`; -n for White's."""
        import numpy as np

        array = np.zeros((self._position.grid.rows, self._position.grid.cols), np.int16)
        for number, (colour, stones) in enumerate(self.groups, 1):
            array[tuple(np.transpose(stones))] = number if colour == "black" else -number
        return array

    @property
    def summary(self) -> str:
        """The answer as one sentence."""
        parts = (
            f"{TITLE[colour]} has {count(len(side_map.groups), 'group')} with "
            + count(len(self.cutting_points(NAME[colour])), "cutting point")
            for colour, side_map in self._map.items()
        )
        return "{}, and {}.".format(*parts)

    def to_dict(self) -> dict[str, Any]:
        """Return the answer as JSON values, with points as GTP names."""

        def named(value: Any) -> Any:
            if isinstance(value, Point):
                return str(value)
            return list(map(named, value)) if isinstance(value, tuple) else value

        def as_dict(item: Group | Link) -> dict[str, Any]:
            return {key: named(value) for key, value in item._asdict().items()}

        return {
            "summary": self.summary,
            "size": [self._position.grid.cols, self._position.grid.rows],
            "groups": list(map(as_dict, self.groups)),
            "links": list(map(as_dict, self.links)),
            "cutting_points": [
                {"colour": colour, "point": str(point), "reply": named(point.reply)}
                for colour in ("black", "white")
                for point in self.cutting_points(colour)
            ],
        }

    def _diagram(self) -> Diagram:
        grid, distinct = self._position.grid, self._distinct()
        drawn = [link for side_map in self._map.values() for link in _drawn_links(side_map)]
        drawn += [(*link.stones, False) for link in distinct if link.verdict == "unsettled"]
        cuts = [
            (c, grid.index(point)) for c in (BLACK, WHITE) for point in self.cutting_points(NAME[c])
        ]
        notes = [*self._open_links(distinct), *self._group_notes(), _CAVEAT]
        return Diagram(grid, self._position.cells, self.summary, notes, links=drawn, cuts=cuts)

    def _distinct(self) -> list[inner.Link]:
        """Return the links, but of those with the same two groups and cut only the shortest."""
        group = {p: g[0] for side_map in self._map.values() for g in side_map.groups for p in g}
        shortest = {
            (frozenset(map(group.get, link.stones)), link.verdict, link.cut): link
            for link in sorted(self._links, key=lambda link: -dist(*self._links[link].stones))
        }
        kept = set(shortest.values())
        return [link for link in self._links if link in kept]

    def _open_links(self, links: list[inner.Link]) -> list[str]:
        notes = []
        for link in map(self._links.__getitem__, links):
            owner, cutter = link.colour.title(), TITLE[opponent(parse_colour(link.colour))]
            if link.verdict == "unknown":
                notes.append(f"{owner} {_told(link)}: unknown.")
            elif link.verdict == "unsettled":
                moves = (cutter, "cuts", link.cut), (owner, "connects", link.connect)
                deeds = [f"{who} {verb} at {point}" for who, verb, point in moves if point]
                notes.append(f"{owner} {_told(link)}: {'; '.join(deeds) or 'unsettled'}.")
        return notes + [
            note for side_map in self._map.values() for note in self._double_threats(side_map)
        ]

    def _double_threats(self, side_map: SideMap) -> list[str]:
        owner, notes = side_map.side.colour, dict[int, str]()
        for point, links in side_map.double_threats:
            first, second = (_told(self._links[link]) for link in links)
            move = f"{TITLE[opponent(owner)]} {self._position.grid.points[point]}"
            notes.setdefault(point, f"{move} threatens both {first} and {second}, and cuts one.")
        return list(notes.values())

    def _group_notes(self) -> list[str]:
        notes = []
        for colour in ("black", "white"):
            named = [f"{g.stones[0]} ({len(g.stones)})" for g in self.groups if g.colour == colour]
            if named:
                notes.append(
                    f"{colour.title()}'s groups, with their stones: {listing(named, most=60)}."
                )
        return notes

    def __repr__(self) -> str:
        return f"<Groups: {self.summary}>"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Groups):
            return NotImplemented
        return self._position == other._position and self.to_dict() == other.to_dict()

    def __hash__(self) -> int:
        return hash(self._position)


def _drawn_links(side_map: SideMap) -> Iterator[tuple[int, int, bool]]:
    """Yield the shortest links that hold each group together, and those given up to a threat."""
    points = side_map.side.position.grid.points
    links = sorted(side_map.links, key=lambda link: dist(*(points[p] for p in link.stones)))
    _, used = spanning(side_map.side, (link for link in links if link not in side_map.broken))
    for link in links:
        if link in used or link in side_map.broken:
            yield *link.stones, link in used


def _told(link: Link) -> str:
    """Return such words as "C3 to E4 (knight's move)"."""
    return "{} to {}".format(*link.stones) + (f" ({link.shape})" if link.shape else "")
