"""The questions over GTP: GNU Go's commands, and GoGui's graphics."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from string import ascii_lowercase

from ...base.colours import EMPTY, LETTER, NAME, opponent
from ...base.errors import GoConnectError
from ...base.points import Point
from ...board.board import Board, position_of
from ...questions.answer import Answer
from ...questions.connect import connect
from ...questions.fate import Fate, FateReading, fate_of_stone, read_fate
from ...questions.groups import groups
from ...questions.read import LinkStatus, Reading, read, read_stones
from ...questions.where import where
from ...render.canvas import ORANGE
from ...render.diagram import moves_named
from ...render.drawn import diagram_of
from ...render.svg import SHADES
from . import arguments

ANALYZE_COMMANDS = """\
gfx/Groups and Cutting Points/goconnect-groups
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


def _owners(board: Board, words: tuple[str, ...], count: int) -> list[int]:
    """Return the colours of so many vertices, or raise GNU Go's errors."""
    if len(words) != count:
        raise GoConnectError(arguments.SYNTAX_ERROR)
    grid, cells, _ = position_of(board)
    points = [arguments.vertex(word, grid, "invalid coordinate") for word in words]
    colours = [EMPTY if point is None else cells[point] for point in points]
    if EMPTY in colours:
        raise GoConnectError("vertex must not be empty")
    return colours


def _link_as_gnugo(board: Board, *words: str, cutting: bool) -> str:
    own, other = _owners(board, words, 2)
    if own != other:
        raise GoConnectError("vertices must have same color")
    return _result(read(board, *words, to_play=NAME[opponent(own) if cutting else own]))


def _fate_as_gnugo(board: Board, *words: str, attacking: bool, chain: bool) -> str:
    (own,) = _owners(board, words, 1)
    mover = NAME[opponent(own) if attacking else own]
    return _result(read_fate(board, *words, to_play=mover, chain=chain))


def _sorted_out(words: tuple[str, ...]) -> tuple[str, str | None, int | None]:
    """Return the vertices, the colour and the number among the words, which come in any order."""
    colours, numbers = (
        [w for w in words if arguments.is_colour(w)],
        [w for w in words if w.isdigit()],
    )
    if len(colours) > 1 or len(numbers) > 1:
        raise GoConnectError(arguments.SYNTAX_ERROR)
    stones = " ".join(word for word in words if word not in (*colours, *numbers))
    return stones, next(iter(colours), None), arguments.integer(numbers[0]) if numbers else None


def _where(board: Board, *words: str) -> str:
    stones, colour, k = _sorted_out(words)
    return _gfx(where(board, stones, k, colour=colour))


def _connect(board: Board, *words: str, captures: bool) -> str:
    stones, colour, budget = _sorted_out(words)
    return _gfx(connect(board, stones, colour=colour, captures=captures, budget=budget))


def _read(board: Board, *words: str) -> str:
    stones, to_play, budget = _sorted_out(words)
    found = read_stones(board, stones, to_play, budget=budget)
    if isinstance(found, LinkStatus):
        return _both_sides(found, found.connecting.move, found.cutting.move)
    return _gfx(found)


def _fate(board: Board, *words: str) -> str:
    stone, to_play, budget = _sorted_out(tuple(word for word in words if word != "chain"))
    found = fate_of_stone(board, stone, to_play, chain="chain" in words, budget=budget)
    return _both_sides(found, found.save, found.kill) if isinstance(found, Fate) else _gfx(found)


def _both_sides(answer: Answer, owners: Point | None, opponents: Point | None) -> str:
    """GoGui draws one variation, in numbers. The other gets letters, and each move a mark."""
    diagram, labels = diagram_of(answer), dict[int, str]()
    numbers = {point: f"{number}/" for point, (number, _) in diagram.first_moves().items()}
    for letter, (_, point) in zip(ascii_lowercase, diagram.other_line, strict=False):
        if point is not None:
            labels.setdefault(
                point, f"{diagram.grid.points[point]} {numbers.get(point, '')}{letter}"
            )
    moves = {"CIRCLE": owners, "SQUARE": opponents}
    marks = {mark: [str(move)] for mark, move in moves.items() if move}
    return f"{_gfx(answer)}\n{_commands(marks | {'LABEL': list(labels.values())})}".rstrip()


def _groups(board: Board, *words: str) -> str:
    """GoGui draws no lines, so the stones of each group of several chains get its number."""
    if len(words) > 1:
        raise GoConnectError(arguments.SYNTAX_ERROR)
    found = groups(board, budget=arguments.integer(words[0]) if words else None)
    chains = {chain for colour in "bw" for chain in board.chains(colour)}
    joined = [group.stones for group in found.groups if group.stones not in chains]
    cuts = list(dict.fromkeys(str(p) for colour in "bw" for p in found.cutting_points(colour)))
    labels = [f"{stone} {number}" for number, stones in enumerate(joined, 1) for stone in stones]
    return _commands(
        {f"COLOR {ORANGE}": cuts, "MARK": cuts, "LABEL": labels, "TEXT": [found.summary]}
    )


def _commands(parts: dict[str, list[str]]) -> str:
    return "\n".join(f"{command} {' '.join(words)}" for command, words in parts.items() if words)


def _gfx(answer: Answer) -> str:
    diagram = diagram_of(answer)
    names, shades = diagram.grid.names, diagram.shades(len(SHADES))
    moves = zip(diagram.line, moves_named(diagram.grid, diagram.line), strict=True)
    costs = [(point, cost) for point, cost in diagram.region.items() if cost is not None]
    parts = {
        f"COLOR {shade}": names(p for p in shades if shades[p] == i)
        for i, shade in enumerate(SHADES)
    } | {
        f"COLOR {ORANGE}": names(diagram.vital),
        "LABEL": [f"{diagram.grid.points[point]} {cost}" for point, cost in costs],
        "TRIANGLE": names(diagram.named),
        "MARK": names(diagram.vital),
        "VAR": []
        if diagram.region
        else [f"{LETTER[colour]} {name}" for (colour, _), name in moves],
        "TEXT": [diagram.headline],
    }
    return _commands(parts)


COMMANDS: dict[str, Callable[..., str]] = {
    "connect": partial(_link_as_gnugo, cutting=False),
    "disconnect": partial(_link_as_gnugo, cutting=True),
    "attack": partial(_fate_as_gnugo, attacking=True, chain=True),
    "defend": partial(_fate_as_gnugo, attacking=False, chain=True),
    "owl_attack": partial(_fate_as_gnugo, attacking=True, chain=False),
    "owl_defend": partial(_fate_as_gnugo, attacking=False, chain=False),
    "goconnect-fate": _fate,
    "goconnect-groups": _groups,
    "goconnect-where": _where,
    "goconnect-connect": partial(_connect, captures=False),
    "goconnect-captures": partial(_connect, captures=True),
    "goconnect-read": _read,
}
