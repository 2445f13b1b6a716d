"""The map with fates over GTP: the status of groups, and its picture for GoGui."""

from __future__ import annotations

from ...base.colours import BLACK, WHITE
from ...base.errors import GoConnectError
from ...board.board import Board
from ...questions.maps.groups import groups
from ...questions.maps.parts import Group
from ...render.canvas import BLUE, ORANGE
from ...render.drawn import diagram_of
from ...render.svg import SHADES
from ...solvers.maps.fates import UNSETTLED
from . import arguments
from .graphics import commands


def dragon_status(board: Board, *words: str) -> str:
    """As GNU Go answers: for one stone, or with a line for each group."""
    if words:
        arguments.owners(board, words, 1)
    found = groups(board, fates=True)
    if words and (group := found.group_of(words[0])):
        return _status(group)
    return "\n".join(f"{group.stones[0]}: {_status(group)}" for group in found.groups)


def _status(group: Group) -> str:
    if group.fate in UNSETTLED:
        return f"critical {group.kill or 'PASS'} {group.save or 'PASS'}"
    return str(group.fate)


def picture(board: Board, *words: str) -> str:
    """GoGui draws no lines, so the stones of each group of several chains get its number."""
    if len(words) > 1:
        raise GoConnectError(arguments.SYNTAX_ERROR)
    found = groups(board, budget=arguments.integer(words[0]) if words else None, fates=True)
    chains = {chain for colour in "bw" for chain in board.chains(colour)}
    joined = [g.stones for g in found.groups if g.stones not in chains and g.fate != "dead"]
    labels = [f"{stone} {number}" for number, stones in enumerate(joined, 1) for stone in stones]
    diagram = diagram_of(found)
    assert diagram.fates
    _, unsettled, vital, kills, at_stake = diagram.fates
    names = diagram.grid.names
    return commands(
        {
            f"COLOR {SHADES[0]}": names(unsettled),
            f"COLOR {BLUE}": names(vital),
            f"COLOR {ORANGE}": names(kills),
            "MARK": names(diagram.cut_points()),
            "TRIANGLE": names(at_stake),
            # GoGui's marks of territory, which on a stone say that it is dead
            "BLACK": names(diagram.prisoners(BLACK)),
            "WHITE": names(diagram.prisoners(WHITE)),
            "LABEL": labels,
            "TEXT": [diagram.notes[0] if kills else found.summary],
        }
    )
