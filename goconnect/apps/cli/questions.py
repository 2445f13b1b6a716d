"""The commands that ask about one position."""

from __future__ import annotations

from typing import Any

import click

from ...base.errors import GoConnectError
from ...base.words import count
from ...questions.arguments import pose
from ...questions.connect import connect as ask_connect
from ...questions.overview import connect_all
from ...questions.where import where as ask_where
from ...solvers.choice import ENGINES
from .position import Position, Reply, on_position, points_option

_stones = points_option("--stones", "The named stones, such as D4,Q16.")
_engine = click.option("--engine", type=click.Choice(ENGINES), default="auto", help="Who answers.")
_budget = click.option("--budget", type=int, metavar="N", help="The most work to spend.")


@click.command()
@_stones
@click.option("-k", "--k", "k", type=int, help="The moves allowed. [default: the fewest, or 2]")
@click.option("--add", type=int, help="How many stones to add. [default: enough for three, or 1]")
@_engine
@_budget
@on_position
def where(position: Position, **options: Any) -> Reply:
    """Where can more stones go so that all connect in k moves?"""
    region = ask_where(position.board, **options)
    return Reply(region.to_dict, region._diagram)


@click.command()
@_stones
@click.option("--all", "whole", is_flag=True, help="Connect every chain of the colour.")
@_engine
@_budget
@on_position
def connect(position: Position, whole: bool, **options: Any) -> Reply:
    """How many moves connect these stones?"""
    if whole:
        if options.pop("stones"):
            raise GoConnectError("--all takes every chain; leave out --stones")
        overview = connect_all(position.board, options.pop("colour") or "black", **options)
        return Reply(overview.to_dict, overview._diagram)
    connection = ask_connect(position.board, **options)
    return Reply(connection.to_dict, connection._diagram)


@click.command()
@_stones
@on_position
def show(position: Position, stones: str, colour: str | None) -> Reply:
    """Draw a position."""
    board, problem = position.board, pose(position.board, stones, colour)
    headline = ""
    if position.games:
        game = position.games[position.number]
        move = len(game.moves) if position.move is None else position.move
        headline = f"{game._title()}, after {move} of {count(len(game.moves), 'move')}."
    diagram = board._diagram()._replace(headline=headline, named=problem.stones, colour=problem.own)
    return Reply(board.to_dict, lambda: diagram)
