"""The commands that ask who leads."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any

import click

from ...base.colours import NAME
from ...base.errors import GoConnectError, quoted
from ...board.board import position_of
from ...board.handicap import to_play as first_to_play
from ...board.terms import RULES
from ...questions.estimate import estimate as ask_estimate
from ...questions.score import score as ask_score
from ...sgf.conditions import rules_named, terms_of
from .position import Reply, on_position, reply_with
from .scene import Scene

_OPTIONS = [
    click.option(
        "--to-play", metavar="black|white", help="Whose turn it is. [default: the game's]"
    ),
    click.option("--komi", type=float, metavar="POINTS", help="[default: the game's, or 0]"),
    click.option(
        "--prisoners", metavar="B,W", help="Taken by Black and White. [default: the game's]"
    ),
    click.option(
        "--rules",
        type=click.Choice(RULES, case_sensitive=False),
        help="[default: the game's, or japanese]",
    ),
    click.option("--handicap", type=int, metavar="N", help="White's points for it, if chinese."),
]


def _with_terms(command: Callable[..., Reply]) -> Callable[..., Reply]:
    for option in reversed(_OPTIONS):
        command = option(command)
    return command


@on_position(
    "estimate game.sgf --move 120", "estimate --size 9 --black E5 --to-play white --komi 7"
)
@_with_terms
def estimate(scene: Scene, **options: Any) -> Reply:
    """Who leads, whose is each point, and where to play?"""
    arguments = _arguments(scene, **options)
    arguments.setdefault("to_play", NAME[first_to_play(position_of(scene.board), None)])
    return reply_with(ask_estimate(scene.board, **arguments))


@on_position("score game.sgf", "score game.sgf --rules chinese --komi 7.5")
@_with_terms
def score(scene: Scene, **options: Any) -> Reply:
    """Count a finished game, with its dead stones and sekis."""
    return reply_with(ask_score(scene.board, **_arguments(scene, **options)))


def _arguments(scene: Scene, colour: str | None, stones: str = "", **given: Any) -> dict[str, Any]:
    """Return the game's terms and its side to play, but for those that options give."""
    if colour or stones:
        raise GoConnectError("this is about the whole board, and takes no stones and no --colour")
    if (text := given["prisoners"]) is not None:
        if not re.fullmatch(r"[0-9]{1,6}[, ]+[0-9]{1,6}", text):
            raise GoConnectError(f"--prisoners must be like 3,5, not {quoted(text)}")
        given["prisoners"] = tuple(map(int, re.findall("[0-9]+", text)))
    arguments: dict[str, Any] = {}
    if origin := scene.origin:
        rules = given["rules"] and rules_named(given["rules"])
        arguments = terms_of(origin.line, origin.move, rules)._asdict()
        arguments["to_play"] = NAME[origin.line.to_play(origin.move)]
    return arguments | {name: value for name, value in given.items() if value is not None}
