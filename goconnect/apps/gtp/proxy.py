"""A GTP session in front of a playing engine, which decides what is legal.

A standard command goes to the engine first, and takes effect here if it is accepted. Any other
command may change the engine's position, so the two are compared after it. If the engine shows its
board, goconnect follows; if it does not, the engine is given goconnect's game again.
"""

from __future__ import annotations

import contextlib
import re
from collections.abc import Iterator

from ...base.colours import BLACK, LETTER, WHITE, is_a_colour
from ...base.errors import GoConnectError
from ...base.points import Geometry
from ...base.version import __version__
from ...board.handicap import is_handicap, to_play
from ...board.position import Position
from ...render.diagram import Move, moves_named
from ...sgf.conditions import komi_of, rules_of
from ...sgf.record import Record
from . import analysis, arguments, counting
from .boards import position_shown
from .engine import Engine
from .history import History, State, after, is_empty, leading_to, look_alike, since_setup
from .inbox import Inbox
from .protocol import Answer
from .session import MENU, Session

_OWN = {"protocol_version", "name", "version", "known_command", "list_commands", "quit"}
_OWN |= {"loadsgf", "showboard", MENU}
# Lizzie recognises these engines by the start of `name`. It refuses a Leela Zero whose `version` is
# too low, so that engine's own version is passed on.
_KATAGO, _LEELA_ZERO = "KataGo", "Leela Zero"
_PLAYING = re.compile(r"genmove|kgs-genmove_cleanup|((lz|kata)-)?genmove_analyze")

# These are known to leave the position alone. A name that is missing costs only a comparison.
_HARMLESS = re.compile(
    r"((lz|kata)-)?analyze|reg_genmove|((kgs|kata)-)?time_settings|time_left|final_(score|status_list)"
    r"|gogui-interrupt|lz-setoption|kata-(get|list)[-_].*|kata-set-param|heatmap|printsgf|cputime"
    r"|estimate_score"
)


class Proxy(Session):
    def __init__(self, engine: Engine, inbox: Inbox, *, keep_menu: bool = False) -> None:
        super().__init__()
        self._engine, self._inbox = engine, inbox
        self._theirs = engine.ask("list_commands").split()
        self._has_followed = False  # whether the engine may know of moves that goconnect does not
        for name in list(self.commands):
            if _PLAYING.fullmatch(name) or name in ("reg_genmove", "kgs-rules"):
                del self.commands[name]
        for name in {*analysis.OF_FATES, *counting.COMMANDS}.intersection(self._theirs):
            del self.questions[name]
        self.commands |= {"name": self._name, "version": self._version}
        if MENU in self._theirs:
            self.commands[MENU] = lambda: f"{analysis.ANALYZE_COMMANDS}\n{engine.ask(MENU)}"
        elif keep_menu:
            del self.commands[MENU]
        if seen := self._shown():  # it may have been started with a size or a game
            self.history, self._has_followed = [State(seen)], not is_empty(seen)

    def _name(self) -> str:
        theirs = self._offer("name") if "name" in self._theirs else ""
        return (
            f"{theirs} with goconnect" if theirs.startswith((_KATAGO, _LEELA_ZERO)) else "goconnect"
        )

    def _version(self) -> str:
        return self._offer("version") if self._name().startswith(_LEELA_ZERO) else __version__

    def names(self) -> list[str]:
        ours = [name for name in self.commands if name in _OWN]
        return list(dict.fromkeys([*ours, *self.questions, *self._theirs]))

    def run(self, name: str, words: list[str]) -> Answer:
        """The engine may know more forms of a standard command, such as `boardsize 9 13`."""
        try:
            return super().run(name, words)
        except GoConnectError as error:
            theirs = name in self._theirs and name not in (*_OWN, *self.questions)
            if not theirs or str(error) != arguments.SYNTAX_ERROR:
                raise
        return self.other(name, words)

    def other(self, name: str, words: list[str]) -> Answer:
        if not name:
            return super().other(name, words)
        lines = self._engine.relay(" ".join([name, *words]), self._inbox)
        if _PLAYING.fullmatch(name):
            return self._playing(lines, words)
        return lines if _HARMLESS.fullmatch(name) else self._watching(lines)

    def _playing(self, lines: Iterator[str], words: list[str]) -> Iterator[str]:
        """The move is the last word of the answer, unless the engine resigns or is cancelled."""
        last = ""
        for last in lines:
            yield last
        named = bool(words) and is_a_colour(words[0])
        colour = words[0] if named else LETTER[to_play(*self.history[-1])]
        with contextlib.suppress(GoConnectError):
            move = self.move(colour, last.strip().removeprefix("play").strip())
            self.history.append(after(self.history, move))
            if not named and (seen := self._shown()) and not look_alike(seen, self.position):
                self._follow(self.history[:-1], seen)

    def _watching(self, lines: Iterator[str]) -> Iterator[str]:
        seen = self._shown()
        trusted, known = seen is not None and look_alike(seen, self.position), True
        try:
            yield from lines
        except GoConnectError as error:
            known = str(error) != "unknown command"
            raise
        finally:
            if known:
                self._catch_up(trusted)

    def _shown(self) -> Position | None:
        with contextlib.suppress(GoConnectError):
            if "showboard" in self._theirs:
                return position_shown(self._engine.ask("showboard"))
        return None

    def _catch_up(self, trusted: bool) -> None:
        if trusted and (seen := self._shown()):
            self._follow(self.history, seen)
        else:
            with contextlib.suppress(GoConnectError):
                self._give(self.history)

    def _follow(self, history: History, seen: Position) -> None:
        self.history, self._has_followed = leading_to(history, seen), True

    def resize(self, grid: Geometry) -> None:
        square = grid.cols == grid.rows
        self._engine.ask(
            f"boardsize {grid.cols}" if square else f"rectangular_boardsize {grid.cols} {grid.rows}"
        )
        super().resize(grid)
        self.clear()

    def clear(self) -> None:
        self._engine.ask("clear_board")
        self._has_followed = False
        super().clear()

    def komi(self, value: str) -> None:
        self._engine.ask(f"komi {arguments.number(value)}")
        super().komi(value)

    def handicap(self, command: str, word: str) -> str:
        answer = self._engine.ask(f"{command} {arguments.integer(word)}")
        self.place(self.vertex_list(answer.split()))
        return answer

    def set_handicap(self, *words: str) -> None:
        stones = self.vertex_list(words)
        self._engine.ask(" ".join(["set_free_handicap", *words]))
        self.place(stones)

    def play(self, move: Move) -> None:
        self._engine.ask(f"play {LETTER[move[0]]} {moves_named(self.position.grid, [move])[0]}")
        self.history.append(after(self.history, move))

    def undo(self) -> None:
        if len(self.history) == 1 and not self._has_followed:
            raise GoConnectError("cannot undo")
        self._engine.ask("undo")
        if not self._has_followed or self.history[-1].move in ((BLACK, None), (WHITE, None)):
            self.history.pop()
        if self._has_followed:
            self._catch_up(trusted=True)

    def take_up(self, history: History, record: Record) -> None:
        """The engine gets plain commands, since it may lack loadsgf or read SGF differently."""
        before = self.history
        try:
            self._give(history)
        except GoConnectError:
            if self.history is not before:
                self._give(before)
            raise
        if "kata-set-rules" in self._theirs and (rules := rules_of(record)):
            self._offer(f"kata-set-rules {rules.name}")
        if (komi := komi_of(record)) is not None:
            self._offer(f"komi {komi:g}")

    def _offer(self, command: str) -> str:
        """Return the engine's answer, or "" if it declines."""
        try:
            return self._engine.ask(command)
        except GoConnectError:
            return ""

    def _give(self, history: History) -> None:
        """Where the engine refuses a move of the game, it gets the last position alone."""
        try:
            self._replay(since_setup(history))
        except GoConnectError:
            self._replay([State(history[-1].position)])

    def _replay(self, history: History) -> None:
        start = history[0].position
        self.resize(start.grid)
        if is_handicap(start) and "set_free_handicap" in self._theirs:
            self.set_handicap(*start.grid.names(start.stones(BLACK)))
        else:
            for move in [
                (colour, point) for colour in (BLACK, WHITE) for point in start.stones(colour)
            ]:
                self.play(move)
        if self.position.cells != start.cells:
            raise GoConnectError("the stones cannot be set up by moves")
        self.history = history[:1]
        for state in history[1:]:
            assert state.move
            self.play(state.move)
