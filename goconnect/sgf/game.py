"""The public Game, and the way from it to the Record that it wraps."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from ..base.colours import NAME
from ..base.errors import GoConnectError, quoted, whole_number
from ..base.points import Point, PointsLike
from ..base.readonly import ReadOnly
from ..base.words import count, printable
from ..board.board import Board, board_of, position_of
from .composing import MoveLike, compose
from .entry import Entry, Margins
from .record import Record


class Game:
    """An immutable game, with all of its variations, comments and properties.

    `load` and `from_moves` make them. A game of a collection is parsed on first use. If it cannot
    be read, `warnings` says why, `to_sgf` returns its text unchanged, and whatever needs its moves
    raises GoConnectError.
    """

    __slots__ = ("_entry", "_record")

    def __init__(self, entry: Entry, record: Record | None = None) -> None:
        self._entry, self._record = entry, record

    @classmethod
    def from_moves(
        cls,
        moves: str | Iterable[MoveLike],
        *,
        size: int | tuple[int, int] = 19,
        black: PointsLike = (),
        white: PointsLike = (),
        info: Mapping[str, object] | None = None,
    ) -> Game:
        """Return a new game, which starts with the stones `black` and `white` on the board.

        A move is (colour, point), or a bare point of the side whose turn it is; None or "pass"
        passes. `info` has root properties, such as {"PB": "my bot", "KM": 6.5}.
        Raises GoConnectError for an illegal move.
        """
        start = position_of(Board(size, black=black, white=white))
        return cls(Entry(compose(start, moves, {} if info is None else info), is_tidy=True))

    def _parsed(self) -> Record:
        if self._record is None:
            self._record = self._entry.read()
        return self._record

    @property
    def info(self) -> Mapping[str, str]:
        """The root properties as decoded text, such as "PB" and "C"."""
        record = readable(self)
        names = record.root.properties if record else ()
        return ReadOnly({name: self._parsed().text(name) for name in names})

    @property
    def warnings(self) -> tuple[str, ...]:
        """What was guessed, mended or illegal in the file."""
        try:
            return self._parsed().warnings
        except GoConnectError as error:
            return (f"this game cannot be read: {error}",)

    @property
    def moves(self) -> tuple[tuple[str, Point | None], ...]:
        """The moves of the main line as (colour, point); None is a pass."""
        record = self._parsed()
        steps, points = (record.steps[index] for index in record.moves), record.grid.points
        return tuple((NAME[s.colour], points[s.points[0]] if s.points else None) for s in steps)

    def board(self, move: int | None = None) -> Board:
        """Return the main line's position after that many moves; None is the end.

        Stones that are set up before the next move are on it. Raises GoConnectError past the end.
        """
        return board_of(self._parsed().position(move))

    def variation(self, *branches: int) -> Game:
        """Return the game with another line as its main line, and all the others kept.

        Each number picks a branch at the next fork, from 1; later forks take their first branch.
        Raises GoConnectError if there is no such branch.
        """
        choices = [whole_number(branch, "variation", 1) for branch in branches]
        return game_of(self._entry.read(choices), self)

    def to_sgf(self) -> bytes:
        """Return the game as SGF in UTF-8."""
        if self._entry.is_tidy:
            return self._entry.data
        return record.data if (record := readable(self)) else self._entry.as_it_was()

    def __eq__(self, other: object) -> bool:
        return self.to_sgf() == other.to_sgf() if isinstance(other, Game) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.to_sgf())

    def __repr__(self) -> str:
        if not (record := readable(self)):
            return "<Game: unreadable>"
        size = f"{record.grid.cols}x{record.grid.rows}"
        return f"<Game: {printable(record.title)}, {size}, {count(len(record.moves), 'move')}>"


def game_of(record: Record, original: Game | None = None) -> Game:
    """Wrap a record for a caller. It keeps the place in its file of the game that it came from."""
    margins = entry_of(original).margins if original else Margins()
    return Game(Entry(record.data, margins=margins), record)


def entry_of(game: Game) -> Entry:
    return _checked(game)._entry  # noqa: SLF001 - the one way out; a property would be public


def record_of(game: Game) -> Record:
    """Unwrap a caller's game. Raises GoConnectError if it is none, or cannot be read."""
    return _checked(game)._parsed()  # noqa: SLF001 - the one way out; a property would be public


def readable(game: Game) -> Record | None:
    """Return the game's record, or None for a game of a collection that cannot be read."""
    _checked(game)
    try:
        return record_of(game)
    except GoConnectError:
        return None


def _checked(game: object) -> Game:
    if not isinstance(game, Game):
        raise GoConnectError(f"game must be one Game from `load`, not {quoted(game)}", "game")
    return game
