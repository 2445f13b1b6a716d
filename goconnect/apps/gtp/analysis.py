"""The questions over GTP: GNU Go's commands, and those for GoGui."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from ...base.colours import NAME, is_a_colour, opponent
from ...base.errors import GoConnectError
from ...board.board import Board
from ...questions.connect import connect
from ...questions.fate import Fate, FateReading, fate_of_stone, read_fate
from ...questions.read import LinkStatus, Reading, read, read_stones
from ...questions.where import where
from . import arguments, statuses
from .graphics import both_sides, gfx

ANALYZE_COMMANDS = """\
gfx/Groups and Cutting Points/goconnect-groups
gfx/Estimate/goconnect-estimate
string/Final Score/final_score
gfx/Where Can a Stone Go/goconnect-where %P
gfx/Where, Within k Moves/goconnect-where %P %s
gfx/Connect/goconnect-connect %P
gfx/Connect with Captures/goconnect-captures %P
gfx/Read Both Ways/goconnect-read %P
gfx/Read for the Side to Move/goconnect-read %P %m
gfx/Life and Death/goconnect-fate %p
gfx/Life and Death, Side to Move/goconnect-fate %p %m
gfx/Can This Chain Be Captured/goconnect-fate %p chain"""


def gnugo_code(reading: Reading | FateReading) -> int | None:
    """Return 0 if the side to play fails, 1 if it succeeds, 2 or 3 by ko; None if unknown."""
    if reading.verdict == "ko":
        return 2 if reading.ko_favours == reading.to_play else 3
    if reading.verdict == "unknown":
        return None
    return int((reading.verdict in ("connected", "lives")) == (reading.to_play == reading.colour))


def _result(reading: Reading | FateReading) -> str:
    code = gnugo_code(reading)
    if code is None:
        raise GoConnectError("the reading ran out of budget")
    return f"{code} {next(iter(reading.line), None) or 'PASS'}" if code else "0"


def _link_as_gnugo(board: Board, *words: str, cutting: bool) -> str:
    own, other = arguments.owners(board, words, 2)
    if own != other:
        raise GoConnectError("vertices must have same color")
    return _result(read(board, *words, to_play=NAME[opponent(own) if cutting else own]))


def _fate_as_gnugo(board: Board, *words: str, attacking: bool, chain: bool) -> str:
    (own,) = arguments.owners(board, words, 1)
    mover = NAME[opponent(own) if attacking else own]
    reading = read_fate(board, *words, to_play=mover, chain=chain)
    is_safe = not attacking and reading.verdict == "lives" and reading.move is None
    return "1 PASS" if is_safe else _result(reading)


def _sorted_out(words: tuple[str, ...]) -> tuple[str, str | None, int | None]:
    """Return the vertices, the colour and the number among the words, which come in any order."""
    colours, numbers = ([w for w in words if is_a_colour(w)], [w for w in words if w.isdigit()])
    if len(colours) > 1 or len(numbers) > 1:
        raise GoConnectError(arguments.SYNTAX_ERROR)
    stones = " ".join(word for word in words if word not in (*colours, *numbers))
    return stones, next(iter(colours), None), arguments.integer(numbers[0]) if numbers else None


def _where(board: Board, *words: str) -> str:
    stones, colour, k = _sorted_out(words)
    return gfx(where(board, stones, k, colour=colour))


def _connect(board: Board, *words: str, captures: bool) -> str:
    stones, colour, budget = _sorted_out(words)
    return gfx(connect(board, stones, colour=colour, captures=captures, budget=budget))


def _read(board: Board, *words: str) -> str:
    stones, to_play, budget = _sorted_out(words)
    found = read_stones(board, stones, to_play, budget=budget)
    if isinstance(found, LinkStatus):
        return both_sides(found, found.connecting.move, found.cutting.move)
    return gfx(found)


def _fate(board: Board, *words: str) -> str:
    stone, to_play, budget = _sorted_out(tuple(word for word in words if word != "chain"))
    found = fate_of_stone(board, stone, to_play, chain="chain" in words, budget=budget)
    return both_sides(found, found.save, found.kill) if isinstance(found, Fate) else gfx(found)


# An engine behind the proxy keeps those of these that it has.
OF_FATES: dict[str, Callable[..., str]] = {
    "attack": partial(_fate_as_gnugo, attacking=True, chain=True),
    "defend": partial(_fate_as_gnugo, attacking=False, chain=True),
    "owl_attack": partial(_fate_as_gnugo, attacking=True, chain=False),
    "owl_defend": partial(_fate_as_gnugo, attacking=False, chain=False),
    "dragon_status": statuses.dragon_status,
}
COMMANDS: dict[str, Callable[..., str]] = {
    "connect": partial(_link_as_gnugo, cutting=False),
    "disconnect": partial(_link_as_gnugo, cutting=True),
    **OF_FATES,
    "goconnect-fate": _fate,
    "goconnect-groups": statuses.picture,
    "goconnect-where": _where,
    "goconnect-connect": partial(_connect, captures=False),
    "goconnect-captures": partial(_connect, captures=True),
    "goconnect-read": _read,
}
