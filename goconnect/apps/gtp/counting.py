"""Who leads, and what is dead at the end, over GTP."""

from __future__ import annotations

from collections.abc import Callable
from itertools import pairwise
from typing import Any

from ...base.colours import BLACK, NAME
from ...base.errors import GoConnectError
from ...board.board import Board, position_of
from ...board.handicap import is_handicap, to_play
from ...board.terms import prisoners_along
from ...questions.estimate import Estimate, estimate
from ...questions.score import Score, result_of, score
from ...render.drawn import diagram_of
from ...sgf.conditions import Rules, terms_under
from . import arguments
from .graphics import commands
from .history import History

Keywords = dict[str, Any]  # the keyword arguments of `estimate` and `score`
_TERRITORY = {"black_territory": 1, "white_territory": -1, "dame": 0}


def keywords_for(history: History, komi: float, rules: Rules | None) -> Keywords:
    """Black's first moves in a row are a handicap too."""
    plays = pairwise(history)
    prisoners = prisoners_along((old.position, *new.move) for old, new in plays if new.move)[-1]
    stones = max(len(s.position.stones(BLACK)) * is_handicap(s.position) for s in history[:30])
    terms = terms_under(rules, stones)._replace(komi=komi, prisoners=prisoners)
    return terms._asdict() | {"to_play": NAME[to_play(*history[-1])]}


def _result(found: Estimate | Score) -> str:
    if found.lead is None:
        raise GoConnectError("cannot score")
    return result_of(found.lead)


def _final_status_list(board: Board, terms: Keywords, status: str, seed: str = "0") -> str:
    """Return a line for each chain that has the status, or one line of empty points.

    GNU Go takes a seed. Nothing here is random.
    """
    arguments.integer(seed)
    if (status := status.lower()) not in ("alive", "dead", "seki", *_TERRITORY):
        raise GoConnectError("invalid status")
    found = score(board, **terms)
    if status in _TERRITORY:
        grid, owners = position_of(board).grid, found.territory
        empty = (point for point in grid.points if not board[point])
        return " ".join(str(point) for point in empty if owners[point] == _TERRITORY[status])
    named = {*(found.dead if status != "seki" else ()), *(found.seki if status != "dead" else ())}
    chains = (chain for colour in "bw" for chain in board.chains(colour))
    listed = (chain for chain in chains if (chain[0] in named) != (status == "alive"))
    return "\n".join(" ".join(map(str, chain)) for chain in listed)


def _picture(board: Board, terms: Keywords) -> str:
    diagram = diagram_of(found := estimate(board, **terms))
    owners = zip(diagram.grid.points, diagram.owners, strict=True)
    return commands(
        {
            "INFLUENCE": [f"{point} {owner:.2f}" for point, owner in owners],
            "LABEL": [f"{move} {rank}" for rank, move in enumerate(found.moves, 1) if move],
            "TEXT": [found.summary],
        }
    )


COMMANDS: dict[str, Callable[..., str]] = {
    "final_score": lambda board, terms, seed="0": _result(score(board, **terms)),
    "estimate_score": lambda board, terms: _result(estimate(board, **terms)),
    "final_status_list": _final_status_list,
    "goconnect-estimate": _picture,
}
