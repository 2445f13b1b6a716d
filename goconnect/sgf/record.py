"""One game as the package sees it: its text, and the positions of its main line."""

from __future__ import annotations

import copy
import re
from array import array
from collections.abc import Iterator

from ..base.colours import BLACK, WHITE
from ..base.errors import GoConnectError, whole_number
from ..base.trouble import Warnings
from ..base.words import count
from ..board.handicap import to_play
from ..board.position import Position
from .composing import root_for
from .steps import Step, check_handicap, check_play, handicap_moves, stated_handicap, steps_of
from .syntax import parse
from .tidy import tidy
from .tree import Node, serialise

_CHECKPOINT = 16  # steps between the positions that a record remembers
_LONGEST_SOLUTION = 40  # moves; a longer line from a set-up position is a game
_PLAYERS = {"B": BLACK, "W": WHITE, "1": BLACK, "2": WHITE}  # FF[3] has numbers
_RESULT = re.compile(r"\s*[BW]\+[0-9RTF]", re.IGNORECASE)


def player_in(node: Node) -> int | None:
    """Return the side that the node's PL names."""
    return _PLAYERS.get(node.text("PL").strip().upper())


class Record:
    """What a `Game` wraps. It is never changed once it is made."""

    def __init__(self, root: Node, warnings: Warnings) -> None:
        """Mend and check a parsed game. Raises Unreadable."""
        self.grid = tidy(root, warnings)
        self.steps = list(steps_of(root, self.grid, warnings))
        check_handicap(self.steps, stated_handicap(root), warnings)
        check_play(self.steps, self.grid, warnings)
        self.warnings = warnings.all()
        self.moves = array("I", (index for index, step in enumerate(self.steps) if step.is_move))
        self.forks = [len(node.children) for node in root.main_line() if len(node.children) > 1]
        self.data, self.root = serialise(root), Node(root.properties)  # without its children
        self._checkpoints = {0: Position.empty(self.grid)}

    @classmethod
    def of_position(cls, position: Position) -> Record:
        return cls(root_for(position), Warnings())

    def text(self, name: str) -> str:
        """Return a property of the root; "" if it is absent. Only comments keep their lines."""
        text = self.root.text(name)
        return text if name in ("C", "GC") else text.replace("\n", " ")

    @property
    def title(self) -> str:
        players = {colour: self.text("P" + colour[0]) for colour in ("Black", "White")}
        return " against ".join(f"{name} ({c})" if name else c for c, name in players.items())

    @property
    def handicap_moves(self) -> int:
        """The number of first moves, Black's stones and White's passes, that place a handicap."""
        return handicap_moves(self.steps, stated_handicap(self.root))

    @property
    def played(self) -> list[int]:
        """The numbers of the moves that are neither passes nor handicap stones."""
        numbered = list(enumerate(self.moves, 1))[self.handicap_moves :]
        return [number for number, index in numbered if self.steps[index].points]

    @property
    def is_a_problem(self) -> bool:
        """Whether stones of both colours are set up, and a short line with no result follows."""
        cells = self.position(0).cells
        solution = 0 < len(self.moves) <= _LONGEST_SOLUTION and not _RESULT.match(self.text("RE"))
        return solution and BLACK in cells and WHITE in cells

    def course(self) -> list[tuple[int, list[int], bool]]:
        """Return the main line's setups and moves, without the nodes in which they stand."""
        return [(step.colour, sorted(step.points), step.is_move) for step in self.steps]

    def position(self, move: int | None = None) -> Position:
        """Return the position after that many moves and any setup before the next one."""
        end = self._steps_until(move)
        start = min(end // _CHECKPOINT, len(self._checkpoints) - 1) * _CHECKPOINT
        cells, ko = bytearray(self._checkpoints[start].cells), self._checkpoints[start].ko
        for done, step in enumerate(self.steps[start:end], start + 1):
            ko = step.apply(cells, self.grid, ko).ko
            if done % _CHECKPOINT == 0:
                self._checkpoints[done] = Position(self.grid, bytes(cells), ko)
        return Position(self.grid, bytes(cells), ko)

    def to_play(self, move: int) -> int:
        """Return whose turn it is after that many moves: by the next one, by PL, or by rule."""
        if move < len(self.moves):
            return self.steps[self.moves[move]].colour
        last = self.steps[self.moves[-1]] if self.moves else None
        nodes = (
            list(self.tree().main_line())[last.depth if last else 0 :]
            if b"PL[" in self.data
            else []
        )
        named = map(player_in, reversed(nodes))
        return next(filter(None, named), to_play(self.position(), last and (last.colour, None)))

    def depth(self, move: int | None) -> int:
        """Return the depth of the node that shows `position(move)`."""
        end = self._steps_until(move)
        return self.steps[end - 1].depth if end else 0

    def plays(self) -> Iterator[tuple[Step, Position, Position]]:
        """Yield each move with the positions just before and just after it."""
        before = Position.empty(self.grid)
        cells = bytearray(before.cells)
        for step in self.steps:
            ko = step.apply(cells, self.grid, before.ko).ko
            after = Position(self.grid, bytes(cells), ko)
            if step.is_move:
                yield step, before, after
            before = after

    def tree(self) -> Node:
        """Return a new copy of the tree."""
        return parse(self.data, 1, Warnings())

    def with_tree(self, root: Node) -> Record:
        """Return the record with another tree, whose main line has the same moves and setup."""
        record = copy.copy(self)
        record.data, record.root = serialise(root), Node(root.properties)
        return record

    def _steps_until(self, move: int | None) -> int:
        total = len(self.moves)
        move = total if move is None else whole_number(move, "move")
        if move > total:
            raise GoConnectError(
                f"move {move} is past the end: the game has {count(total, 'move')}", "move"
            )
        return self.moves[move] if move < total else len(self.steps)
