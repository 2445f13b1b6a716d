"""The position that a command is about, and where it comes from."""

from __future__ import annotations

import re
from typing import Any, NamedTuple

from ...base.errors import GoConnectError, quoted
from ...base.words import count
from ...board.board import Board, board_of, position_of
from ...board.position import Position
from ...render.diagram import Diagram
from ...sgf.drawing import with_diagram
from ...sgf.game import Game, game_of, record_of
from ...sgf.record import Record
from .output import PIPE, load_named, warn


class Origin(NamedTuple):
    """A place in a file."""

    games: list[Game]
    number: int  # of the game, from 0
    variation: tuple[int, ...]
    line: Record  # the game with that variation as its main line
    move: int

    def told(self) -> str:
        """Return such words as "after 3 of 9 moves of variation 2"."""
        name = f" of variation {'.'.join(map(str, self.variation))}" if self.variation else ""
        return f"after {self.move} of {count(len(self.line.moves), 'move')}{name}"

    def to_dict(self) -> dict[str, Any]:
        """Return the options that choose this place, and the length of its line."""
        return {
            "game": self.number + 1,
            "variation": list(self.variation),
            "move": self.move,
            "moves": len(self.line.moves),
        }

    def note(self) -> list[str]:
        """Return a sentence that says which position was used, unless the file has only one."""
        if not (self.line.moves or self.line.forks):
            return []
        others = " --variation chooses another line." * bool(self.line.forks and not self.variation)
        return [f"Position: {self.told()}.{others}"]


class Scene(NamedTuple):
    board: Board
    origin: Origin | None = None
    files: tuple[str, ...] = ()  # that it was read from

    def with_diagram(self, diagram: Diagram) -> list[Game]:
        """Return all the games of the source, or a new one, with the diagram on the position."""
        if self.origin:
            games, number, variation, line, move = self.origin
        else:
            line = Record.of_position(Position(diagram.grid, diagram.cells))
            games, number, variation, move = [game_of(line)], 0, (), 0
        drawn = with_diagram(record_of(games[number]), variation, line, move, diagram)
        return [*games[:number], game_of(drawn, games[number]), *games[number + 1 :]]


def scene_of(
    sgf: str | None,
    game: int | None,
    variation: str | None,
    move: int | None,
    encoding: str | None,
    size: str | None,
    black: str,
    white: str,
) -> Scene:
    """Return the position that these options describe, and print the warnings about its file."""
    if sgf is None:
        if game is not None or move is not None or variation is not None:
            raise GoConnectError("--game, --variation and --move need a file, given with --sgf")
        return Scene(Board(_size(size or "19"), black=black, white=white))
    games, branches = load_named(sgf, encoding), branches_of(variation)
    name, game = "standard input" if sgf == PIPE else sgf, 1 if game is None else game
    if not 1 <= game <= len(games):
        raise GoConnectError(f"there is no game {game}: {name} holds {count(len(games), 'game')}")
    line = record_of(games[game - 1].variation(*branches) if branches else games[game - 1])
    board = board_of(line.position(move))
    if size is not None and _size(size) != (board.cols, board.rows):
        raise GoConnectError(f"--size is {size}, but the game is on {board.cols}x{board.rows}")
    if black or white:
        board = _with_more(board, Board((board.cols, board.rows), black=black, white=white))
    for warning in line.warnings:
        warn(name, warning)
    origin = Origin(games, game - 1, branches, line, len(line.moves) if move is None else move)
    if move is None and not branches and line.is_a_problem:
        advice = "--move 0 gives the problem itself"
        warn(name, f"it looks like a problem, but this is the position {origin.told()}; {advice}")
    if line.forks and not branches:
        from ...review.facts.branches import longer_branch

        if branch := longer_branch(line):
            warn(
                name,
                f"this is the main line of {count(len(line.moves), 'move')}. {branch} takes it.",
            )
    return Scene(board, origin, (sgf,))


def branches_of(text: str | None) -> tuple[int, ...]:
    if text is not None and not re.fullmatch(r"[0-9]{1,6}([.,][0-9]{1,6})*", text):
        raise GoConnectError(f"--variation must be like 2 or 2.1.3, not {quoted(text)}")
    return tuple(map(int, re.findall("[0-9]+", text or "")))


def _with_more(board: Board, more: Board) -> Board:
    grid, cells, _ = position_of(board)
    pairs = list(zip(cells, position_of(more).cells, strict=True))
    for point, (old, new) in zip(grid.points, pairs, strict=True):
        if old and new:
            raise GoConnectError(f"{point} already holds a stone in the game")
    return board_of(Position(grid, bytes(old or new for old, new in pairs)))


def _size(text: str) -> tuple[int, int]:
    if match := re.fullmatch(r"([0-9]{1,6})(?:[xX:]([0-9]{1,6}))?", text.strip()):
        return int(match[1]), int(match[2] or match[1])
    raise GoConnectError(f"--size must be like 19 or 9x13, not {quoted(text)}")
