"""The commands that ask about one position."""

from __future__ import annotations

from typing import Any

import click

from ...base.errors import GoConnectError
from ...base.words import count
from ...board.board import Board
from ...questions.arguments import pose
from ...questions.connect import Connection
from ...questions.connect import connect as ask_connect
from ...questions.fate import fate_of_stone
from ...questions.maps.groups import groups as ask_groups
from ...questions.overview import connect_all
from ...questions.read import read_stones
from ...questions.where import where as ask_where
from ...render.diagram import Diagram
from ...render.drawn import diagram_of
from ...solvers.static.choice import DEFAULT_BUDGET, ENGINES
from . import shared
from .position import Reply, on_position, reply_with
from .scene import Scene

_stones = shared.points("--stones", "The named stones, such as D4,Q16.")
_engine = click.option("--engine", type=click.Choice(ENGINES), default="auto", help="Who answers.")
_budget = click.option("--budget", type=int, metavar="N", help="The most work to spend.")
_to_play = click.option(
    "--to-play", metavar="black|white", help="Who moves first. [default: read both ways]"
)
_nodes = click.option("--budget", type=int, metavar="N", help="The most nodes to read.")


@on_position("where --stones D4,Q16", "where game.sgf --move 120 C3 K10 -k 12 -o region.svg")
@_stones
@click.option("-k", "--k", "k", type=int, help="The moves allowed. [default: the fewest, or 2]")
@click.option("--add", type=int, help="How many stones to add. [default: enough for three, or 1]")
@_engine
@_budget
def where(scene: Scene, **options: Any) -> Reply:
    """Where can more stones go so that all connect in k moves?"""
    region = ask_where(scene.board, **options)
    return reply_with(region)


@on_position("connect D4 Q16", "connect game.sgf --move 120 --all --colour white")
@_stones
@click.option("--all", "whole", is_flag=True, help="Connect every chain of the colour.")
@click.option("--captures", is_flag=True, help="Allow capturing, and play only legal moves.")
@_engine
@_budget
def connect(scene: Scene, whole: bool, **options: Any) -> Reply:
    """How many moves connect these stones?"""
    if whole:
        if options.pop("stones") or options.pop("captures"):
            raise GoConnectError("--all does not go with --stones or --captures")
        overview = connect_all(scene.board, options.pop("colour") or "black", **options)
        return reply_with(overview)
    connection = ask_connect(scene.board, **options)

    def diagram() -> Diagram:
        plain = diagram_of(connection)
        if options["captures"] or not connection.exact or connection.engine == "theorem":
            return plain
        return plain._replace(notes=[*_with_captures(scene.board, connection), *plain.notes])

    return Reply(connection.to_dict, diagram)


def _with_captures(board: Board, static: Connection) -> list[str]:
    """Return a note if the real rules give another answer than the static model."""
    real = ask_connect(
        board, static.stones, colour=static.colour, captures=True, budget=DEFAULT_BUDGET // 4
    )
    if real.moves is None:
        return ["No legal line connects them, even with captures."] * (
            real.exact and not static.legal
        )
    if static.legal and static.moves is not None and static.moves <= real.moves:
        return []
    moves = f"{'' if real.exact else 'at most '}{count(real.moves, 'move')}"
    return [f"With captures (--captures) it takes {moves}: {' '.join(map(str, real.line))}."]


@on_position(
    "read game.sgf --move 120 C5 D6",
    "read --black K10,K12 --white J11,L11 --stones K10,K12 --to-play white",
)
@shared.points("--stones", "A stone of each of the two chains.")
@_to_play
@_nodes
def read(scene: Scene, stones: str, to_play: str | None, **options: Any) -> Reply:
    """Can two chains be connected against best resistance?"""
    reading = read_stones(scene.board, stones, to_play, **options)
    return reply_with(reading)


@on_position("fate game.sgf --move 120 C3", "fate game.sgf C3 --chain --to-play black")
@click.option(
    "--stone", "--stones", "stones", metavar="POINT", default="", help="Whose fate to read."
)
@click.option("--chain", is_flag=True, help="Ask only whether its chain can be captured.")
@_to_play
@_nodes
def fate(scene: Scene, stones: str, colour: str | None, **options: Any) -> Reply:
    """Can this stone's group be killed, and can it live?"""
    if colour:
        raise GoConnectError("fate takes no --colour: the stone has one")
    if not stones.strip():
        raise GoConnectError("name a stone, as in: goconnect fate game.sgf D4")
    return reply_with(fate_of_stone(scene.board, stones, **options))


@on_position("groups game.sgf --move 120", "groups game.sgf -o groups.svg")
@click.option("--budget", type=int, metavar="N", help="The most nodes for each reading.")
@click.option("--no-fates", is_flag=True, help="Only the links: leave life and death out.")
def groups(
    scene: Scene, budget: int | None, no_fates: bool, colour: str | None, stones: str = ""
) -> Reply:
    """What holds together, what lives, and what is each cut worth?"""
    if colour or stones:
        raise GoConnectError("groups maps the whole board, and takes no stones and no --colour")
    return reply_with(ask_groups(scene.board, budget=budget, fates=not no_fates))


@on_position("show game.sgf --move 120", "show --size 9 --black C3,G7 --white E5 -o board.svg")
@_stones
def show(scene: Scene, stones: str, colour: str | None) -> Reply:
    """Draw a position."""
    board, problem = scene.board, pose(scene.board, stones, colour)
    headline = f"{scene.origin.line.title}, {scene.origin.told()}." if scene.origin else ""
    diagram = diagram_of(board)._replace(
        headline=headline, named=problem.stones, colour=problem.own
    )
    return Reply(board.to_dict, lambda: diagram)
