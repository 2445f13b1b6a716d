"""The state of a GTP session, and the standard commands.

With a playing engine behind it, a command is checked here, then passed on, and takes effect only
if the engine accepts it too. So both always hold the same position.
"""

from __future__ import annotations

import contextlib
import inspect
from collections.abc import Callable, Sequence

from ... import __version__
from ...base.colours import BLACK, EMPTY, NAME, WHITE
from ...base.errors import GoConnectError
from ...base.points import MAX_SIDE, MIN_SIDE, sized
from ...board.board import board_of
from ...board.handicap import fixed_stones, most_fixed_stones
from ...board.position import Position
from ...sgf.files import load
from ...sgf.game import record_of
from . import analysis, arguments
from .engine import Engine

# Extensions that would change the engine's position unseen, or answer without end.
_WITHHELD = (
    *("black", "playwhite", "genmove_black", "genmove_white", "gg_genmove", "gg-undo"),
    *("restricted_genmove", "orientation", "rectangular_boardsize", "set_position"),
    *("gogui-setup", "gogui-play_sequence", "trymove", "tryko", "popgo", "analyze"),
)


class Session:
    def __init__(self, engine: Engine | None = None) -> None:
        self._engine = engine
        self._history = [Position.empty(sized(19))]
        self._commands: dict[str, Callable[..., str | None]] = {
            "protocol_version": lambda: "2",
            "name": lambda: "goconnect",
            "version": lambda: __version__,
            "known_command": lambda name: "true" if name in self._names() else "false",
            "list_commands": lambda: "\n".join(self._names()),
            "quit": lambda *_: None,
            "boardsize": self._boardsize,
            "clear_board": self._clear_board,
            "komi": lambda value: self._pass_on("komi", arguments.number(value)),
            "fixed_handicap": lambda count: self._handicap("fixed_handicap", count),
            "place_free_handicap": lambda count: self._handicap("place_free_handicap", count),
            "set_free_handicap": self._set_free_handicap,
            "play": self._play,
            "genmove": lambda colour: self._genmove("genmove", colour),
            "kgs-genmove_cleanup": lambda colour: self._genmove("kgs-genmove_cleanup", colour),
            "reg_genmove": lambda colour: self._suggest("reg_genmove", colour),
            "undo": self._undo,
            "loadsgf": self._loadsgf,
            "showboard": lambda: f"\n{board_of(self._position)}",
            "gogui-analyze_commands": self._analyze_commands,
        }
        listed = engine.ask("list_commands").split() if engine else []
        self._theirs = [
            n for n in listed if n not in _WITHHELD and not n.endswith(("-analyze", "_analyze"))
        ]

    @property
    def _position(self) -> Position:
        return self._history[-1]

    def _names(self) -> list[str]:
        return list(dict.fromkeys([*self._commands, *analysis.COMMANDS, *self._theirs]))

    def run(self, name: str, words: list[str]) -> str:
        """Return the answer to a command. Raises GoConnectError with GTP's error message."""
        if name in analysis.COMMANDS:
            return analysis.COMMANDS[name](board_of(self._position), *words)
        if name in self._commands:
            try:
                inspect.signature(self._commands[name]).bind(*words)
            except TypeError:
                raise GoConnectError(arguments.SYNTAX_ERROR) from None
            return self._commands[name](*words) or ""
        if name not in self._theirs:
            raise GoConnectError("unknown command")
        return self._pass_on(name, *words)

    def _pass_on(self, *words: object) -> str:
        return self._engine.ask(" ".join(map(str, words))) if self._engine else ""

    def _analyze_commands(self) -> str:
        name = "gogui-analyze_commands"
        return f"{analysis.ANALYZE_COMMANDS}\n{self._pass_on(name) if name in self._theirs else ''}"

    def _boardsize(self, word: str) -> None:
        if not MIN_SIDE <= (size := arguments.integer(word)) <= MAX_SIDE:
            raise GoConnectError("unacceptable size")
        self._pass_on("boardsize", size)
        self._history = [Position.empty(sized(size))]
        self._pass_on("clear_board")

    def _clear_board(self) -> None:
        self._pass_on("clear_board")
        self._history = [Position.empty(self._position.grid)]

    def _check_empty(self) -> None:
        if self._position.cells.count(EMPTY) < len(self._position.cells):
            raise GoConnectError("board not empty")

    def _handicap(self, command: str, word: str) -> str:
        count, grid = arguments.integer(word), self._position.grid
        self._check_empty()
        size, free = min(grid.cols, grid.rows), command != "fixed_handicap"
        fixed = most_fixed_stones(size)
        if not 2 <= count <= (len(grid.points) - 1 if free else fixed):
            raise GoConnectError("invalid number of stones")
        # A free handicap may have fewer stones than asked for, but not fewer than two.
        points = fixed_stones(min(count, fixed), size) if fixed else [(0, 0), (1, 1)]
        stones = grid.indices(self._pass_on(command, count) or points)
        self._place(stones)
        return " ".join(grid.names(stones))

    def _set_free_handicap(self, *words: str) -> None:
        grid, fault = self._position.grid, "bad vertex list"
        stones = {arguments.vertex(word, grid, fault) for word in words}
        self._check_empty()
        if None in stones or len(stones) < len(words) or not 2 <= len(stones) < len(grid.points):
            raise GoConnectError(fault)
        self._pass_on("set_free_handicap", *words)
        self._place(grid.indices(words))

    def _place(self, stones: Sequence[int]) -> None:
        self._history = [self._position.with_stones(BLACK, stones).without_ko()]

    def _after(self, colour: int, word: str) -> tuple[Position, str | None]:
        return self._position.play(
            colour, arguments.vertex(word, self._position.grid, "illegal move")
        )

    def _play(self, colour: str, vertex: str) -> None:
        after, fault = self._after(arguments.colour(colour), vertex)
        if fault:
            raise GoConnectError("illegal move")
        self._pass_on("play", colour, vertex)
        self._history.append(after)

    def _suggest(self, command: str, colour: str) -> str:
        arguments.colour(colour)
        return self._pass_on(command, colour) or "pass"

    def _genmove(self, command: str, colour: str) -> str:
        move = self._suggest(command, colour)
        if move.lower() != "resign":  # the engine has played it, by its own rules
            self._history.append(self._after(arguments.colour(colour), move)[0])
        return move

    def _undo(self) -> None:
        if len(self._history) == 1:
            raise GoConnectError("cannot undo")
        self._pass_on("undo")
        self._history.pop()

    def _loadsgf(self, path: str, before: str = "2147483647") -> None:
        wanted = arguments.integer(before)
        try:
            game = load(path)[0]
        except GoConnectError:
            raise GoConnectError("cannot load file") from None
        moves = game.moves[: max(wanted - 1, 0)]
        history = [record_of(game).position(move) for move in range(len(moves) + 1)]
        if self._engine:
            history = self._load_engine(history, moves)
            with contextlib.suppress(GoConnectError):
                self._pass_on("komi", arguments.number(game.info.get("KM", "")))
        self._history = history

    def _load_engine(
        self, history: list[Position], moves: Sequence[tuple[str, object]]
    ) -> list[Position]:
        """Give the engine the game by plain commands: it may lack loadsgf, or read SGF otherwise.

        Where the moves do not replay, it gets the last position alone. Returns the history it has.
        """
        for boards, plays in ((history, moves), (history[-1:], ())):
            with contextlib.suppress(GoConnectError):
                self._boardsize(str(boards[0].grid.cols))
                for colour in (BLACK, WHITE):
                    for name in boards[0].grid.names(boards[0].stones(colour)):
                        self._play(NAME[colour], name)
                for player, point in plays:
                    self._play(player, str(point or "pass"))
                if self._position.cells == boards[-1].cells:
                    return self._history[-len(boards) :]
        raise GoConnectError("cannot load file")
