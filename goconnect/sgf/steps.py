"""The main line as a list of changes to the board, as FF[4] defines them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import takewhile
from typing import NamedTuple

from ..base.colours import BLACK, EMPTY, TITLE, WHITE
from ..base.errors import quoted
from ..base.points import Geometry
from ..base.trouble import Unreadable, Warnings
from ..board.chains import chains_at, liberties
from ..board.handicap import placing_moves
from ..board.rules import Outcome, execute
from .coordinates import point_of, points_of
from .limits import MOST_MOVES, MOST_SETUP
from .tree import Node

_SETUP = {"AE": EMPTY, "AB": BLACK, "AW": WHITE}
_MOVES = {"B": BLACK, "W": WHITE}


class Step(NamedTuple):
    depth: int  # of its node in the main line; the root is 0
    colour: int
    points: tuple[int, ...]  # none for a pass
    is_move: bool

    def apply(self, cells: bytearray, grid: Geometry, ko: int | None) -> Outcome:
        if self.is_move and self.points:
            return execute(cells, grid, ko, self.colour, self.points[0])
        for point in self.points:
            cells[point] = self.colour
        return Outcome(None, None)


def steps_of(root: Node, grid: Geometry, warnings: Warnings) -> Iterator[Step]:
    """Yield each node's setup, then its move. Raises Unreadable for a point off the board."""

    def off_board(name: str, raw: bytes) -> Unreadable:
        board = f"{grid.cols}x{grid.rows} board"
        return Unreadable(
            f"{name} holds {quoted(raw[:50].decode(errors='ignore'))}, not a point of the {board}",
            line,
        )

    def too_many(limit: int, things: str) -> Unreadable:
        return Unreadable(f"the main line has more than the limit of {limit:,} {things}", line)

    played = stones = 0
    for depth, node in enumerate(root.main_line()):
        properties, line, placed = node.properties, node.line, set[int]()
        lists = {} if played else _lists_of_stones(node, grid, is_root=not depth)
        for name in lists:
            warnings.add(f"line {line}: {name} holds several points, and is read as A{name}")
        for name, colour in (_SETUP | lists).items():
            if name in properties:
                points: set[int] = set()
                for raw in dict.fromkeys(properties[name]):
                    if (some := points_of(raw, grid)) is None:
                        raise off_board(name, raw)
                    points.update(some)
                    if (stones := stones + len(some)) > MOST_SETUP:
                        raise too_many(MOST_SETUP, "stones set up")
                if placed & points:
                    warnings.add(f"line {line}: a point is set up twice in one node; {name} counts")
                placed |= points
                yield Step(depth, colour, tuple(points), False)
        names = [name for name in properties if name in _MOVES and name not in lists]
        moves = [(name, raw) for name in names for raw in properties[name]]
        if moves and placed:
            warnings.add(f"line {line}: a node has both setup and a move; the setup comes first")
        if len(moves) > 1:
            warnings.add(f"line {line}: a node has several moves; they are played in order")
        for name, raw in dict.fromkeys(moves):
            point = point_of(raw, grid)
            if point is None and raw not in (b"", b"tt"):
                raise off_board(name, raw)
            if (played := played + 1) > MOST_MOVES:
                raise too_many(MOST_MOVES, "moves")
            yield _move(depth, _MOVES[name], point)


def _lists_of_stones(node: Node, grid: Geometry, *, is_root: bool) -> dict[str, int]:
    """Return the B or W properties that mean AB or AW: several points, in a root or a setup."""
    if not is_root and node.properties.keys().isdisjoint(_SETUP):
        return {}
    found = {}
    for name, colour in _MOVES.items():
        values = set(node.properties.get(name, ()))
        several = len(values) > 1 or any(b":" in raw for raw in values)
        if several and all(points_of(raw, grid) for raw in values):
            found[name] = colour
    return found


@lru_cache(maxsize=1 << 18)
def _move(depth: int, colour: int, point: int | None) -> Step:
    """Return a step that games share, so that a large collection takes little memory."""
    return Step(depth, colour, () if point is None else (point,), True)


def check_play(steps: Sequence[Step], grid: Geometry, warnings: Warnings) -> None:
    """Play through the game, and warn of what the rules of Go would not allow."""
    cells, ko, number = bytearray(len(grid.points)), None, 0
    touched: set[int] = set()
    for step in steps:
        if step.is_move and touched:
            _check_liberties(cells, grid, touched, warnings)
            touched.clear()
        ko, fault = step.apply(cells, grid, ko)
        number += step.is_move
        if fault:
            move = f"{TITLE[step.colour]} {grid.points[step.points[0]]}"
            warnings.add(f"move {number}: {move} {fault}; it is played as recorded")
        if not step.is_move:
            touched.update(step.points, *(grid.neighbours[point] for point in step.points))
    _check_liberties(cells, grid, touched, warnings)


def _check_liberties(
    cells: bytearray, grid: Geometry, points: Iterable[int], warnings: Warnings
) -> None:
    for chain in chains_at(cells, grid, (point for point in sorted(points) if cells[point])):
        if not liberties(cells, grid, chain):
            warnings.add(f"the setup leaves {grid.points[chain[0]]} without liberties; it stays")


def stated_handicap(root: Node) -> int:
    handicap = root.properties.get("HA", [b""])[0].strip()
    return int(handicap) if handicap.isdigit() and len(handicap) < 4 else 0


def handicap_moves(steps: Sequence[Step], stated: int) -> int:
    """Return how many moves place a handicap on the empty board."""
    moves = takewhile(lambda step: step.is_move, steps)
    return placing_moves(((step.colour, bool(step.points)) for step in moves), stated)


def check_handicap(steps: Sequence[Step], stated: int, warnings: Warnings) -> None:
    as_setup = (step.colour == BLACK and not step.is_move for step in steps)
    if stated > 1 and not (any(as_setup) or handicap_moves(steps, stated)):
        warnings.add(f"HA[{stated}] comes without stones, and none are added")
