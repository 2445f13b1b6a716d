"""The options that give a position and say where its answer goes."""

from __future__ import annotations

import functools
import os
import re
from collections.abc import Callable
from typing import Any, NamedTuple

import click

from ...base.errors import GoConnectError, quoted
from ...base.files import write_file
from ...render.diagram import Diagram
from ...render.drawn import Summarised, diagram_of
from ...render.svg import diagram_svg
from ...render.text import diagram_text
from ...sgf.files import sgf_for
from . import shared
from .output import PIPE, check_output, examples, pipe_out, print_json, use_colour, write_svg
from .scene import Scene, scene_of

_POINTS = re.compile(r"[\s,]*(?:[A-Za-z][0-9]{1,4}[\s,]*)+")
_OF_THE_SCENE = ("sgf", "game", "variation", "move", "encoding", "size", "black", "white")


class Reply(NamedTuple):
    """Both forms of an answer, each built only if it is wanted."""

    to_dict: Callable[[], dict[str, Any]]
    diagram: Callable[[], Diagram]


def reply_with(answer: Summarised) -> Reply:
    return Reply(answer.to_dict, lambda: diagram_of(answer))


_OPTIONS = [
    click.option("--sgf", metavar="FILE", help="Take the position from this record, or from -."),
    click.option("--game", type=int, metavar="N", help="Which game of a collection, from 1."),
    click.option("--variation", metavar="N.N", help="The branch to take at each fork, from 1."),
    click.option("--move", type=int, metavar="N", help="After this many moves. [default: all]"),
    shared.encoding,
    click.option("--size", metavar="N|CxR", help="Board size, such as 9 or 9x13. [default: 19]"),
    shared.points("--black", "Put black stones here."),
    shared.points("--white", "Put white stones here."),
    click.option("--colour", "--color", metavar="black|white", help="Whose stones connect."),
    click.option("--json", "as_json", is_flag=True, help="Print JSON."),
    click.option("-o", "--output", metavar="FILE", help="Also write a .svg or .sgf; - prints SGF."),
    shared.force,
    click.argument("more", nargs=-1, metavar="[FILE] [POINTS]..."),
]


def on_position(*shown: str) -> Callable[[Callable[..., Reply]], click.Command]:
    """Turn a function from a position and its own options to a reply into a command.

    Its help ends with the examples that are `shown`.
    """

    def command_for(ask: Callable[..., Reply]) -> click.Command:
        callback = functools.wraps(ask)(lambda **options: _answer(ask, **options))
        command = click.command(cls=_PositionCommand, epilog=examples(*shown))(callback)
        for option in _OPTIONS:
            option(command)
        return command

    return command_for


def _answer(ask: Callable[..., Reply], as_json: bool, output: str | None, **options: Any) -> None:
    force = options.pop("force")
    check_output(output, ".svg", ".sgf", force=force, pipe=True)
    if as_json and output == PIPE:
        raise GoConnectError("--json and -o - both need standard output")
    _take_words(options.pop("more"), options)
    scene = scene_of(*(options.pop(name) for name in _OF_THE_SCENE))
    reply = ask(scene, **options)
    diagram = functools.cache(reply.diagram)
    if output == PIPE:
        pipe_out(b"".join(game.to_sgf() for game in scene.with_diagram(diagram())))
        return
    shown = functools.cache(lambda: _with_origin(diagram(), scene))
    if output and output.lower().endswith(".svg"):
        write_svg(output, diagram_svg(shown()), force=force, sources=scene.files)
    elif output:
        data = sgf_for(scene.with_diagram(diagram()), output)
        write_file(output, data, force=force, sources=scene.files)
    if as_json:
        place = {"position": scene.origin.to_dict()} if scene.origin else {}
        print_json(reply.to_dict() | place)
    else:
        click.echo(diagram_text(shown(), colour=use_colour()))


def _with_origin(diagram: Diagram, scene: Scene) -> Diagram:
    if not scene.origin or (
        scene.origin.told() in diagram.headline and not scene.origin.line.forks
    ):
        return diagram
    return diagram._replace(notes=[*diagram.notes, *scene.origin.note()])


def _take_words(words: tuple[str, ...], options: dict[str, Any]) -> None:
    """Take the words that follow no option as named stones, and as the file."""
    for word in words:
        if _POINTS.fullmatch(word) and not os.path.isfile(word):
            options["stones"] = f"{options.get('stones', '')} {word}"
        elif options["sgf"] is None:
            options["sgf"] = word
        else:
            raise GoConnectError(f"unexpected {quoted(word)}: it is no point, and a file is given")


class _PositionCommand(click.Command):
    """Refuses "--black D4 D5", in which D5 could be a black stone or a named one."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        for option, following in zip(args, args[2:], strict=False):
            if option in ("--black", "--white") and _POINTS.fullmatch(following):
                advice = f"separate the points of {option} with commas, or name it with --stones"
                raise GoConnectError(f"unexpected {quoted(following)}: {advice}")
        return super().parse_args(ctx, args)
