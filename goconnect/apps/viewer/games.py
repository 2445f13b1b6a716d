"""A game as the page takes it: every position of one line, and the forks along it."""

from __future__ import annotations

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence

from ...base.colours import BLACK, EMPTY, LETTER, NAME, TITLE, WHITE, opponent
from ...base.points import Geometry
from ...board.position import Position
from ...render.diagram import Move, star_points
from ...review.facts.branches import is_added
from ...review.facts.players import name_of
from ...sgf.conditions import assumed_terms
from ...sgf.coordinates import point_of, points_of
from ...sgf.files import load
from ...sgf.game import Game, readable, record_of
from ...sgf.record import Record, player_in
from ...sgf.steps import Step
from ...sgf.tree import Node, text_of
from ..positions import Json
from .saving import HEADER, MAKER, MARKS

_LETTERS = bytes.maketrans(bytes((EMPTY, BLACK, WHITE)), b".BW")
_MOST_FORKS, _MOST_BRANCHES = 500, 100


def position_dict(position: Position, move: Move | None = None, to_play: int = BLACK) -> Json:
    """Return a position, with the move that led to it; or else with the side that is to play."""
    colour, point = move or (None, None)
    ko, played = (None if p is None else str(position.grid.points[p]) for p in (position.ko, point))
    return {
        "cells": position.cells.translate(_LETTERS).decode(),
        "ko": ko,
        "colour": colour and NAME[colour],
        "point": played,
        "to_play": NAME[opponent(colour) if colour else to_play],
    }


def variation_of(game: Game, branches: Sequence[int]) -> Game:
    return game.variation(*branches) if branches else game


def game_dict(games: Sequence[Game], number: int, branches: Sequence[int]) -> Json:
    # An unreadable game shows as an empty board with a warning, so that others can be chosen.
    game = games[number] if readable(games[number]) else load(b"(;)")[0]
    record = record_of(variation_of(game, branches))
    steps = [record.steps[index] for index in record.moves]
    nodes = record_of(game).tree().main_line(branches)
    forks = _forks(nodes, [step.depth for step in steps], record.grid)
    return {
        "titles": [found.title if (found := readable(each)) else "Unreadable" for each in games],
        "details": [game.info[name] for name in ("EV", "DT", "RE") if game.info.get(name)],
        "header": {name: record.text(name) for name in HEADER if record.text(name)},
        "players": {NAME[colour]: name_of(record, colour) for colour in (BLACK, WHITE)},
        "size": [record.grid.cols, record.grid.rows],
        "stars": record.grid.names(star_points(record.grid)),
        "positions": _positions(record),
        "opens": _opening(record),
        "terms": assumed_terms(record).to_dict(),
        "forks": [fork for _, fork in zip(range(_MOST_FORKS), forks, strict=False)],
        "warnings": games[number].warnings,
    }


def _opening(record: Record) -> str:
    """Return what is shown first: the "start", the "end" or the review's "overview"."""
    if record.text("AP").startswith(MAKER):
        return "end"
    return "overview" if record.moves and not record.is_a_problem else "start"


def _positions(record: Record) -> list[Json]:
    """Return the position before move 1 and after each move.

    Nodes without a move may show several diagrams there. The position is the last, and has the
    others as "earlier".
    """
    steps, cells, ko = defaultdict[int, list[Step]](list), bytearray(len(record.grid.points)), None
    for step in record.steps:
        steps[step.depth].append(step)
    series = [[_bare(now := Position.empty(record.grid), None)]]
    for depth, node in enumerate(record.tree().main_line()):
        comment, marks = node.text("C"), _marks(node, record.grid)
        is_news = steps[depth] or comment or marks
        if is_news and any(cells) and not any(step.is_move for step in steps[depth]):
            series[-1].append(_bare(now, None) | {"to_play": series[-1][-1]["to_play"]})
        for step in steps[depth]:
            ko = step.apply(cells, record.grid, ko).ko
            now = Position(record.grid, bytes(cells), ko)
            if step.is_move:
                series.append([_bare(now, (step.colour, next(iter(step.points), None)))])
            else:
                series[-1][-1] |= {key: position_dict(now)[key] for key in ("cells", "ko")}
        shown = series[-1][-1]
        shown["comment"] = "\n".join(filter(None, (shown["comment"], comment)))
        shown["marks"] |= marks
        shown["to_play"] = NAME.get(player_in(node) or EMPTY, shown["to_play"])
    return [
        last | {"earlier": earlier, "to_play": NAME[record.to_play(move)]}
        for move, (*earlier, last) in enumerate(series)
    ]


def _bare(position: Position, move: Move | None) -> Json:
    return position_dict(position, move) | {"comment": "", "marks": {}}


def _marks(node: Node, grid: Geometry) -> Json:
    """Return the record's own markup: for each point a kind of mark, and any label."""
    marks = {}
    for name, raw in ((n, raw) for n in MARKS for raw in node.properties.get(n, ())):
        place, _, label = raw.partition(b":") if name == "LB" else (raw, b"", b"")
        for point in grid.names(points_of(place, grid) or ()):
            marks[point] = {"kind": MARKS[name], "label": text_of(label)}
    return marks


def _forks(nodes: Iterator[Node], depths: list[int], grid: Geometry) -> Iterator[Json]:
    """Yield the moves before each fork, and a name for each of its branches in the file's order."""
    for depth, node in enumerate(nodes):
        if len(node.children) > 1:
            branches = [_label(c, n, grid) for n, c in enumerate(node.children[:_MOST_BRANCHES], 1)]
            if any(map(is_added, node.children)) and not is_added(node.children[0]):
                branches[0] = f"The game: {branches[0]}"
            yield {"move": bisect_right(depths, depth), "branches": branches}


def _label(node: Node, number: int, grid: Geometry) -> str:
    """A line of ours has its caption."""
    if is_added(node) and (caption := node.text("C").partition("\n")[0].partition(":")[0]):
        return caption[:30].rstrip(".")
    for colour, letter in LETTER.items():
        for raw in node.properties.get(letter, ()):
            point = point_of(raw, grid)
            return f"{TITLE[colour]} {'passes' if point is None else grid.points[point]}"
    return "The end" if is_added(node) else node.text("N")[:30] or f"Variation {number}"
