"""A GTP session with no engine behind it: the standard commands, under goconnect's own rules."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Sequence
from functools import partial
from typing import TypeVar

from ...base.colours import BLACK, parse_colour
from ...base.errors import GoConnectError
from ...base.points import MAX_SIDE, MIN_SIDE, Geometry, geometry
from ...base.version import __version__
from ...board.board import Board, board_of
from ...board.handicap import fixed_stones, most_fixed_stones
from ...board.position import Position
from ...render.diagram import Move
from ...sgf.conditions import Rules, komi_of, rules_named, rules_of
from ...sgf.files import load
from ...sgf.game import Game, record_of
from ...sgf.record import Record
from . import analysis, arguments, counting
from .history import History, State, after, is_empty
from .protocol import Answer

MENU = "gogui-analyze_commands"
Result = TypeVar("Result")


class Session:
    def __init__(self) -> None:
        self.history = [State(Position.empty(geometry(19, 19)))]
        self.points_of_komi = 0.0
        self.rules: Rules | None = None
        self.questions = analysis.COMMANDS | {
            name: partial(self._count, command) for name, command in counting.COMMANDS.items()
        }
        self.commands: dict[str, Callable[..., Answer | None]] = {
            "protocol_version": lambda: "2",
            "name": lambda: "goconnect",
            "version": lambda: __version__,
            "known_command": lambda name: "true" if name in self.names() else "false",
            "list_commands": lambda: "\n".join(self.names()),
            "quit": lambda *_: None,
            "boardsize": lambda side: self.resize(_sized(side, side)),
            "rectangular_boardsize": lambda cols, rows: self.resize(_sized(cols, rows)),
            "clear_board": self.clear,
            "komi": self.komi,
            "kgs-rules": self._set_rules,
            "fixed_handicap": lambda count: self.handicap("fixed_handicap", count),
            "place_free_handicap": lambda count: self.handicap("place_free_handicap", count),
            "set_free_handicap": self.set_handicap,
            "play": lambda colour, vertex: self.play(self.move(colour, vertex)),
            "genmove": self._pass,
            "kgs-genmove_cleanup": self._pass,
            "reg_genmove": lambda colour: self._pass(colour, play=False),
            "undo": self.undo,
            "loadsgf": self._loadsgf,
            "showboard": lambda: f"\n{board_of(self.position)}",
            MENU: lambda: analysis.ANALYZE_COMMANDS,
        }

    @property
    def position(self) -> Position:
        return self.history[-1].position

    def names(self) -> list[str]:
        return [*self.commands, *self.questions]

    def run(self, name: str, words: list[str]) -> Answer:
        """Return the answer to a command. Raises GoConnectError with GTP's error message."""
        if name in self.questions:
            return self.questions[name](board_of(self.position), *words)
        if name not in self.commands:
            return self.other(name, words)
        return _called(self.commands[name], *words) or ""

    def _count(self, command: Callable[..., str], board: Board, *words: str) -> str:
        terms = counting.keywords_for(self.history, self.points_of_komi, self.rules)
        return _called(command, board, terms, *words)

    def other(self, name: str, words: list[str]) -> Answer:
        raise GoConnectError("unknown command")

    def resize(self, grid: Geometry) -> None:
        self.history = [State(Position.empty(grid))]

    def clear(self) -> None:
        self.history = [State(Position.empty(self.position.grid))]

    def komi(self, value: str) -> None:
        self.points_of_komi = float(arguments.number(value))

    def _set_rules(self, name: str) -> None:
        if not (rules := rules_named(name)):
            raise GoConnectError("unknown rules")
        self.rules = rules

    def handicap(self, command: str, word: str) -> str:
        count, grid = arguments.integer(word), self.position.grid
        self._check_empty()
        size, free = min(grid.cols, grid.rows), command != "fixed_handicap"
        fixed = most_fixed_stones(size)
        if not 2 <= count <= (len(grid.points) - 1 if free else fixed):
            raise GoConnectError("invalid number of stones")
        # A free handicap may have fewer stones than asked for, but not fewer than two.
        stones = grid.indices(fixed_stones(min(count, fixed), size) if fixed else [(0, 0), (1, 1)])
        self.place(stones)
        return " ".join(grid.names(stones))

    def set_handicap(self, *words: str) -> None:
        stones = self.vertex_list(words)
        self._check_empty()
        if len(set(stones)) < len(words) or not 2 <= len(stones) < len(self.position.cells):
            raise GoConnectError("bad vertex list")
        self.place(stones)

    def vertex_list(self, words: Sequence[str]) -> list[int]:
        points = (arguments.vertex(word, self.position.grid, "bad vertex list") for word in words)
        return [point for point in points if point is not None]

    def _check_empty(self) -> None:
        if not is_empty(self.position):
            raise GoConnectError("board not empty")

    def place(self, stones: Sequence[int]) -> None:
        self.history = [State(self.position.with_stones(BLACK, stones).without_ko())]

    def move(self, colour: str, vertex: str) -> Move:
        return arguments.colour(colour), arguments.vertex(
            vertex, self.position.grid, "illegal move"
        )

    def play(self, move: Move) -> None:
        if self.position.play(*move)[1]:
            raise GoConnectError("illegal move")
        self.history.append(after(self.history, move))

    def _pass(self, colour: str, *, play: bool = True) -> str:
        move = self.move(colour, "pass")
        if play:
            self.play(move)
        return "pass"

    def undo(self) -> None:
        if len(self.history) == 1:
            raise GoConnectError("cannot undo")
        self.history.pop()

    def _loadsgf(self, path: str, before: str = "2147483647") -> None:
        wanted = arguments.integer(before)
        try:
            game = load(path)[0]
            self.take_up(_history_of(game, max(wanted - 1, 0)), record := record_of(game))
        except GoConnectError:
            raise GoConnectError("cannot load file") from None
        komi, self.rules = komi_of(record), rules_of(record) or self.rules
        self.points_of_komi = self.points_of_komi if komi is None else komi

    def take_up(self, history: History, record: Record) -> None:
        self.history = history


def _called(command: Callable[..., Result], *given: object) -> Result:
    try:
        inspect.signature(command).bind(*given)
    except TypeError:
        raise GoConnectError(arguments.SYNTAX_ERROR) from None
    return command(*given)


def _sized(*words: str) -> Geometry:
    cols, rows = map(arguments.integer, words)
    if not MIN_SIDE <= min(cols, rows) <= max(cols, rows) <= MAX_SIDE:
        raise GoConnectError("unacceptable size")
    return geometry(cols, rows)


def _history_of(game: Game, moves: int) -> History:
    record = record_of(game)
    history = [State(record.position(0))]
    for number, (colour, point) in enumerate(game.moves[:moves], 1):
        state = after(history, (parse_colour(colour), point and record.grid.index(point)))
        position = record.position(number)
        history.append(state if state.position.cells == position.cells else State(position))
    return history
