"""The options that give a position and say where its answer goes."""

from __future__ import annotations

import functools
import re
from collections.abc import Callable
from typing import Any, NamedTuple

import click

from ...base.errors import GoConnectError, quoted
from ...base.words import count
from ...board.board import Board, board_of, position_of
from ...board.position import Position
from ...questions.answer import Answer
from ...render.diagram import Diagram
from ...render.drawn import diagram_of
from ...render.svg import diagram_svg
from ...render.text import diagram_text
from ...sgf.drawing import with_diagram
from ...sgf.files import load, save
from ...sgf.game import Game, game_of, record_of
from ...sgf.record import Record
from .output import check_output, print_json, use_colour, warn, write_svg


class Reply(NamedTuple):
    """Both forms of an answer, each built only if it is wanted."""

    to_dict: Callable[[], dict[str, Any]]
    diagram: Callable[[], Diagram]


def reply_with(answer: Answer) -> Reply:
    return Reply(answer.to_dict, lambda: diagram_of(answer))


class Scene(NamedTuple):
    """A board, and where it comes from."""

    board: Board
    games: list[Game]  # of the source file, if there is one
    number: int = 0
    move: int | None = None


def points_option(name: str, text: str) -> Callable[[Callable[..., Any]], Callable[..., Any]]:
    """Return an option for a list of points, which may be given several times."""
    return click.option(
        name, metavar="POINTS", multiple=True, help=text, callback=lambda _, __, v: " ".join(v)
    )


encoding_option = click.option("--encoding", metavar="NAME", help="Read SGF in this encoding.")
force_option = click.option("--force", is_flag=True, help="Replace an output file that exists.")

_OPTIONS = [
    click.option("--sgf", metavar="FILE", help="Take the position from this game record."),
    click.option("--game", type=int, metavar="N", help="Which game of a collection, from 1."),
    click.option("--move", type=int, metavar="N", help="After this many moves. [default: all]"),
    encoding_option,
    click.option("--size", metavar="N|CxR", help="Board size, such as 9 or 9x13. [default: 19]"),
    points_option("--black", "Put black stones here."),
    points_option("--white", "Put white stones here."),
    click.option("--colour", "--color", metavar="black|white", help="Whose stones connect."),
    click.option("--json", "as_json", is_flag=True, help="Print JSON."),
    click.option("-o", "--output", metavar="FILE", help="Also write a .svg or .sgf file."),
    force_option,
    click.argument("more", nargs=-1, metavar=""),
]


def on_position(ask: Callable[..., Reply]) -> Callable[..., None]:
    """Turn a function from a position and its own options to a reply into a command."""

    @functools.wraps(ask)
    def command(
        as_json: bool, output: str | None, force: bool, more: tuple[str, ...], **options: Any
    ) -> None:
        check_output(output, ".svg", ".sgf", force=force)
        if more:  # the shell splits an unquoted "--stones d4, q16"
            if not options["stones"].endswith(","):
                raise GoConnectError(f"unexpected {quoted(more[0])}: separate points with commas")
            options["stones"] += " ".join(more)
        names = ("sgf", "game", "move", "encoding", "size", "black", "white")
        scene = _scene(*(options.pop(name) for name in names))
        reply = ask(scene, **options)
        diagram = functools.cache(reply.diagram)
        if output:
            _write(output, scene, diagram(), force)
        if as_json:
            print_json(reply.to_dict())
        else:
            click.echo(diagram_text(diagram(), colour=use_colour()))

    for option in reversed(_OPTIONS):
        command = option(command)
    return command


def _scene(
    sgf: str | None,
    number: int | None,
    move: int | None,
    encoding: str | None,
    size: str | None,
    black: str,
    white: str,
) -> Scene:
    if sgf is None:
        if number is not None or move is not None:
            raise GoConnectError("--game and --move need --sgf")
        return Scene(Board(_size(size or "19"), black=black, white=white), [])
    games = load(sgf, encoding=encoding)
    number = 1 if number is None else number
    if not 1 <= number <= len(games):
        raise GoConnectError(f"there is no game {number}: {sgf} holds {count(len(games), 'game')}")
    board = games[number - 1].board(move)
    if size is not None and _size(size) != (board.cols, board.rows):
        raise GoConnectError(f"--size is {size}, but the game is on {board.cols}x{board.rows}")
    if black or white:
        board = _with_more(board, Board((board.cols, board.rows), black=black, white=white))
    for warning in games[number - 1].warnings:
        warn(sgf, warning)
    return Scene(board, games, number - 1, move)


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


def _write(path: str, scene: Scene, diagram: Diagram, force: bool) -> None:
    if path.lower().endswith(".svg"):
        write_svg(path, diagram_svg(diagram), force=force)
        return
    games = list(scene.games) or [
        game_of(Record.of_position(Position(diagram.grid, diagram.cells)))
    ]
    games[scene.number] = game_of(
        with_diagram(
            record_of(games[scene.number]), (), record_of(games[scene.number]), scene.move, diagram
        ),
        games[scene.number],
    )
    save(games, path, force=force)
