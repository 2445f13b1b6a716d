"""A game as the page takes it: every position of one line, and the forks along it."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator, Sequence

from ...base.colours import BLACK, EMPTY, LETTER, NAME, TITLE, WHITE
from ...base.points import Geometry
from ...board.handicap import to_play
from ...board.position import Position
from ...render.diagram import Move, star_points
from ...review.facts.players import name_of
from ...sgf.coordinates import point_of, points_of
from ...sgf.files import load
from ...sgf.game import Game, readable, record_of
from ...sgf.tree import Node, text_of
from ..positions import Json
from .saving import HEADER

_LETTERS = bytes.maketrans(bytes((EMPTY, BLACK, WHITE)), b".BW")
_MARKS = {"TR": "triangle", "SQ": "square", "CR": "circle", "MA": "cross", "LB": "label"}
_MOST_FORKS, _MOST_BRANCHES = 500, 100


def position_dict(position: Position, move: Move | None = None) -> Json:
    """Return a position, with the move that led to it."""
    colour, point = move or (None, None)
    ko, played = (None if p is None else str(position.grid.points[p]) for p in (position.ko, point))
    cells = position.cells.translate(_LETTERS).decode()
    return {"cells": cells, "ko": ko, "colour": colour and NAME[colour], "point": played}


def variation_of(game: Game, branches: Sequence[int]) -> Game:
    return game.variation(*branches) if branches else game


def game_dict(games: Sequence[Game], number: int, branches: Sequence[int]) -> Json:
    # An unreadable game shows as an empty board with a warning, so that others can be chosen.
    game = games[number] if readable(games[number]) else load(b"(;)")[0]
    record = record_of(variation_of(game, branches))
    line = list(record.tree().main_line())
    steps = [record.steps[index] for index in record.moves]
    moves = [None, *((step.colour, next(iter(step.points), None)) for step in steps)]
    positions = []
    for count, move in enumerate(moves):
        first = steps[count - 1].depth if count else 0
        last = steps[count].depth if count < len(steps) else len(line)
        nodes_here = line[first : max(last, first + 1)]
        comment = "\n".join(filter(None, (node.text("C") for node in nodes_here)))
        notes = {"comment": comment, "marks": _marks(nodes_here, record.grid)}
        positions.append(position_dict(record.position(count), move) | notes)
    named = {"B": BLACK, "W": WHITE}.get(line[-1].text("PL").upper())
    nodes = record_of(game).tree().main_line(branches)
    forks = _forks(nodes, [step.depth for step in steps], record.grid)
    return {
        "titles": [found.title if (found := readable(each)) else "Unreadable" for each in games],
        "details": [game.info[name] for name in ("EV", "DT", "RE") if game.info.get(name)],
        "header": {name: record.text(name) for name in HEADER if record.text(name)},
        "players": {NAME[colour]: name_of(record, colour) for colour in (BLACK, WHITE)},
        "size": [record.grid.cols, record.grid.rows],
        "stars": record.grid.names(star_points(record.grid)),
        "positions": positions,
        "to_play": NAME[named or to_play(record.position(), moves[-1])],  # at the end
        "problem": record.is_a_problem,
        "forks": [fork for _, fork in zip(range(_MOST_FORKS), forks, strict=False)],
        "warnings": games[number].warnings,
    }


def _marks(nodes: Sequence[Node], grid: Geometry) -> Json:
    """Return the record's own markup: for each point a kind of mark, and any label."""
    marks = {}
    for name, raw in (
        (n, raw) for node in nodes for n in _MARKS for raw in node.properties.get(n, ())
    ):
        place, _, label = raw.partition(b":") if name == "LB" else (raw, b"", b"")
        for point in grid.names(points_of(place, grid) or ()):
            marks[point] = {"kind": _MARKS[name], "label": text_of(label)[:4]}
    return marks


def _forks(nodes: Iterator[Node], depths: list[int], grid: Geometry) -> Iterator[Json]:
    """Yield the moves before each fork, and a name for each of its branches in the file's order."""
    for depth, node in enumerate(nodes):
        if len(node.children) > 1:
            branches = [_label(c, n, grid) for n, c in enumerate(node.children[:_MOST_BRANCHES], 1)]
            yield {"move": bisect_right(depths, depth), "branches": branches}


def _label(node: Node, number: int, grid: Geometry) -> str:
    for colour, letter in LETTER.items():
        for raw in node.properties.get(letter, ()):
            point = point_of(raw, grid)
            return f"{TITLE[colour]} {'passes' if point is None else grid.points[point]}"
    return node.text("N")[:30] or f"Variation {number}"
