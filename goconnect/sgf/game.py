"""One game of an SGF file."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

from ..base.colours import BLACK, NAME, WHITE
from ..base.errors import GoConnectError, whole_number
from ..base.points import Geometry, Point
from ..base.words import count, printable
from ..board.chains import stones_of
from ..board.position import Board
from .coordinates import raw_point
from .steps import Step, check_handicap, check_play, steps_of
from .tidy import tidy
from .tree import Node, parse, serialise
from .trouble import Warnings

_CHECKPOINT = 16  # steps between the positions that a game remembers


class Margins(NamedTuple):
    """The text around a game, and the file in which it stood."""

    before: bytes
    after: bytes
    source: str


_NO_MARGINS = Margins(b"", b"", "")


class Game:
    """An immutable game, with all of its variations, comments and properties. `load` makes them."""

    __slots__ = (
        "_checkpoints",
        "_data",
        "_grid",
        "_info",
        "_margins",
        "_moves",
        "_steps",
        "_warnings",
    )

    def __init__(
        self,
        root: Node,
        grid: Geometry,
        steps: list[Step],
        warnings: tuple[str, ...],
        margins: Margins,
    ) -> None:
        self._margins = margins
        self._data, self._grid, self._steps, self._warnings = serialise(root), grid, steps, warnings
        self._moves = [index for index, step in enumerate(steps) if step.is_move]
        self._info = {name: root.text(name) for name in root.properties}
        self._checkpoints = {0: Board._of(grid, bytes(len(grid.points)))}

    @classmethod
    def _read(
        cls,
        root: Node,
        lines: Sequence[int],
        warnings: Warnings,
        margins: Margins = _NO_MARGINS,
    ) -> Game:
        grid = tidy(root, lines, warnings)
        steps = list(steps_of(root, grid, lines, warnings))
        check_handicap(root, steps, warnings)
        check_play(steps, grid, warnings)
        return cls(root, grid, steps, warnings.all(), margins)

    @classmethod
    def _of_position(cls, board: Board) -> Game:
        size = str(board.cols) if board.cols == board.rows else f"{board.cols}:{board.rows}"
        root = Node({"FF": [b"4"], "GM": [b"1"], "SZ": [size.encode()]})
        for name, colour in (("AB", BLACK), ("AW", WHITE)):
            root.properties[name] = [
                raw_point(p, board._grid) for p in stones_of(board._cells, colour)
            ]
        return cls._read(root, [1], Warnings())

    @property
    def info(self) -> Mapping[str, str]:
        """The root properties as decoded text, such as "PB" and "C"."""
        return MappingProxyType(self._info)

    @property
    def warnings(self) -> tuple[str, ...]:
        """What was guessed, mended or illegal in the file."""
        return self._warnings

    @property
    def moves(self) -> tuple[tuple[str, Point | None], ...]:
        """The moves of the main line as (colour, point); None is a pass."""
        steps, points = (self._steps[index] for index in self._moves), self._grid.points
        return tuple((NAME[s.colour], points[s.points[0]] if s.points else None) for s in steps)

    def board(self, move: int | None = None) -> Board:
        """Return the main line's position after that many moves; None is the end.

        Stones that are set up before the next move are on it. Raises GoConnectError past the end.
        """
        end = self._steps_until(move)
        start = min(end // _CHECKPOINT, len(self._checkpoints) - 1) * _CHECKPOINT
        board = self._checkpoints[start]
        cells, ko = bytearray(board._cells), board._ko
        for done, step in enumerate(self._steps[start:end], start + 1):
            ko = step.apply(cells, self._grid, ko).ko
            if done % _CHECKPOINT == 0:
                self._checkpoints[done] = Board._of(self._grid, bytes(cells), ko)
        return Board._of(self._grid, bytes(cells), ko)

    def to_sgf(self) -> bytes:
        """Return the game as SGF in UTF-8."""
        return self._data

    def _steps_until(self, move: int | None) -> int:
        total = len(self._moves)
        move = total if move is None else whole_number(move, "move")
        if move > total:
            raise GoConnectError(
                f"move {move} is past the end: the game has {count(total, 'move')}", "move"
            )
        return self._moves[move] if move < total else len(self._steps)

    def _depth(self, move: int | None) -> int:
        """Return the depth of the node that shows `board(move)`."""
        end = self._steps_until(move)
        return self._steps[end - 1].depth if end else 0

    def _plays(self) -> Iterator[tuple[Step, Board, Board]]:
        """Yield each move with the positions just before and just after it."""
        before = self._checkpoints[0]
        cells = bytearray(before._cells)
        for step in self._steps:
            ko = step.apply(cells, self._grid, before._ko).ko
            after = Board._of(self._grid, bytes(cells), ko)
            if step.is_move:
                yield step, before, after
            before = after

    def _tree(self) -> Node:
        """Return a new copy of the tree."""
        return parse(self._data)

    def _with_tree(self, root: Node) -> Game:
        """Return the game with another tree, whose main line has the same moves and setup."""
        return Game(root, self._grid, self._steps, self._warnings, self._margins)

    def __eq__(self, other: object) -> bool:
        return self._data == other._data if isinstance(other, Game) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._data)

    def _title(self) -> str:
        players = {colour: self._info.get("P" + colour[0]) for colour in ("Black", "White")}
        return " against ".join(f"{name} ({c})" if name else c for c, name in players.items())

    def __repr__(self) -> str:
        size = f"{self._grid.cols}x{self._grid.rows}"
        return f"<Game: {printable(self._title())}, {size}, {count(len(self._moves), 'move')}>"
