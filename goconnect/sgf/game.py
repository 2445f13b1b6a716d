"""The public Game, and the way from it to the Record that it wraps."""

from __future__ import annotations

from collections.abc import Mapping

from ..base.colours import NAME
from ..base.errors import GoConnectError, quoted
from ..base.points import Point
from ..base.readonly import ReadOnly
from ..base.words import count, printable
from ..board.board import Board, board_of
from .record import Record


class Game:
    """An immutable game, with all of its variations, comments and properties. `load` makes them."""

    __slots__ = ("_record",)

    def __init__(self, record: Record) -> None:
        self._record = record

    @property
    def info(self) -> Mapping[str, str]:
        """The root properties as decoded text, such as "PB" and "C"."""
        return ReadOnly(self._record.info)

    @property
    def warnings(self) -> tuple[str, ...]:
        """What was guessed, mended or illegal in the file."""
        return self._record.warnings

    @property
    def moves(self) -> tuple[tuple[str, Point | None], ...]:
        """The moves of the main line as (colour, point); None is a pass."""
        record = self._record
        steps, points = (record.steps[index] for index in record.moves), record.grid.points
        return tuple((NAME[s.colour], points[s.points[0]] if s.points else None) for s in steps)

    def board(self, move: int | None = None) -> Board:
        """Return the main line's position after that many moves; None is the end.

        Stones that are set up before the next move are on it. Raises GoConnectError past the end.
        """
        return board_of(self._record.position(move))

    def to_sgf(self) -> bytes:
        """Return the game as SGF in UTF-8."""
        return self._record.data

    def __eq__(self, other: object) -> bool:
        return self.to_sgf() == other.to_sgf() if isinstance(other, Game) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.to_sgf())

    def __repr__(self) -> str:
        record = self._record
        size = f"{record.grid.cols}x{record.grid.rows}"
        return f"<Game: {printable(record.title)}, {size}, {count(len(record.moves), 'move')}>"


def record_of(game: Game) -> Record:
    """Unwrap a caller's game. Raises GoConnectError if it is none."""
    if not isinstance(game, Game):
        raise GoConnectError(f"game must be one Game from `load`, not {quoted(game)}", "game")
    return game._record  # noqa: SLF001 - the one way out; a property would be public
