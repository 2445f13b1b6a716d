from collections import defaultdict
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from sgfmill import sgf
from support import (
    SAMPLES,
    drawn,
    examples,
    images,
    is_one_chain,
    names,
    needs_c,
    positions,
    run,
    slow,
    successors,
)

from goconnect import Board, GoConnectError, read, read_both_ways
from goconnect.base import kernels

pytestmark = needs_c


def every_position(cols, rows, ends):
    """Yield each position with black on both ends in which every chain has a liberty."""
    for values in product((0, 1, -1), repeat=cols * rows - 2):
        cells = iter(values)
        array = np.array(
            [[1 if (r, c) in ends else next(cells) for c in range(cols)] for r in range(rows)]
        )
        breathing = array == 0
        for _ in range(cols * rows):
            old, new = np.pad(breathing, 1), np.pad(array, 1)
            for shift in product((1, -1), (0, 1)):
                near, colour = (np.roll(table, *shift)[1:-1, 1:-1] for table in (old, new))
                breathing = breathing | near & ((colour == array) | (colour == 0))
            if breathing.all():
                yield Board.from_array(array)
                break


def black_wins(boards, ends, ko_master):
    """Return the (board, side to play) from which Black forces one chain, by backward induction."""
    waiting, parents, won = {}, defaultdict(list), []
    stack = [(board, side) for board in boards for side in "bw"]
    while stack:
        board, side = state = stack.pop()
        if state in waiting or not set(ends) <= set(board.stones("b")):
            continue
        waiting[state] = 0
        if is_one_chain(board, ends):
            won.append(state)
            continue
        lifted = board.play(side, None)
        options = {
            lifted,
            *(after for _, after in successors(lifted if side == ko_master else board, side)),
        }
        waiting[state] = 1 if side == "b" else len(options)
        for after in options:
            stack.append((after, "bw"[side == "b"]))
            parents[stack[-1]].append(state)
    for state in won:
        for parent in parents[state]:
            waiting[parent] -= 1
            if not waiting[parent]:
                won.append(parent)
    return set(won)


@pytest.mark.parametrize(
    ("cols", "rows", "ends"),
    [(3, 3, [(0, 0), (2, 2)]), (3, 3, [(1, 0), (1, 2)]), (5, 2, [(0, 1), (1, 3)])],
)
@slow
def test_it_equals_exhaustive_search(cols, rows, ends):
    boards = list(every_position(cols, rows, ends))
    surely, hopefully = (black_wins(boards, ends, master) for master in "wb")
    verdicts = []
    for board, side in product(boards, "bw"):
        verdicts.append(read(board, *ends, to_play=side).verdict)
        truth = (
            "connected"
            if (board, side) in surely
            else "ko"
            if (board, side) in hopefully
            else "cut"
        )
        assert verdicts[-1] in (truth, "unknown"), (board, side)
    assert verdicts.count("unknown") <= 2


@examples(12)
@given(positions(sides=(4, 6), named=(2, 2), cells=(0, 0, 1, -1)))
def test_symmetries_and_a_swap_of_colours(position):
    verdicts = {
        read(board, *stones[::order], colour=colour, to_play=colour, budget=5000).verdict
        for board, stones, colour in images(*position)
        for order in (1, -1)
    }
    assert len(verdicts) == 1


@pytest.mark.parametrize(
    ("stones", "ends", "verdict"),
    [
        ({"black": "K10 L10 K12 L12", "white": "J11 M11"}, "K10 K12", "connected"),  # bamboo joint
        ({"black": "K10 L11", "white": "J11 L9"}, "K10 L11", "connected"),  # diagonal
        ({"black": "K10 L11", "white": "K11 J11"}, "K10 L11", "unsettled"),  # with a cutting point
        ({"black": "K10 M10 L11", "white": "K11 M11"}, "K10 M10", "connected"),  # tiger's mouth
        ({"black": "J10 K10 K12"}, "K10 K12", "connected"),  # one-point jump
        ({"black": "K10 K12", "white": "J11 L11"}, "K10 K12", "unsettled"),  # peeped twice
        ({"black": "C2 E2", "white": "C3 E3"}, "C2 E2", "connected"),
        ({"black": "C1 C2 F1 F2", "white": "D3 E3"}, "C2 F2", "connected"),  # along the edge
        ({"black": "B2 C2 F2 G2", "white": "C3 D3 E3 F3 D2 E2 D1 E1"}, "C2 F2", "cut"),
    ],
)
def test_textbook_shapes(stones, ends, verdict):
    assert read_both_ways(Board(**stones), *ends.split()).verdict == verdict


@pytest.mark.parametrize(
    ("breakers", "verdict"), [("", "connected"), ("D3 E3 D4 R15 Q15 R14", "cut")]
)
def test_a_knights_move_with_the_ladder_for_and_against(breakers, verdict):
    assert read(Board(black="K10 L8", white=breakers), "K10", "L8", to_play="w").verdict == verdict


def test_a_snapback_wins_the_race():
    board = drawn("""
        . . . . .
        . . . . .
        . . . . .
        O O O O O
        X X X X X
        X O O O O
        O O X X O
        . . O X O
    """)
    reading = read(board, "D1", "A3", to_play="b")
    assert (reading.verdict, names(reading.line[:3])) == ("connected", ["A1", "A1", "B1"])


def test_a_cutting_stone_in_a_ko():
    board = Board(
        13,
        black="A7 B7 C7 D7 E7 F7 G8 G9 G10 G11 G12 G6 G5 G4 G3 G2",
        white="G7 D8 E8 F8 F9 F10 D6 E6 F6 F5 F4 H8 H9 J8 J7 J6 H6 H5",
    )
    taking = read(board, "G8", "G6", to_play="b")
    assert (taking.verdict, str(taking.move), taking.ko_favours) == ("ko", "H7", "black")
    assert read(board, "G8", "G6", to_play="w").verdict == "cut"


def test_the_move_is_none_where_none_is_needed_or_works():
    peeped = Board(black="K10 K12", white="J11 L11")
    assert [str(read(peeped, "K10", "K12", to_play=side).move) for side in "bw"] == ["K11", "K11"]
    diagonal = Board(black="K10 L11")
    assert [read(diagonal, "K10", "L11", to_play=side).move for side in "bw"] == [None, None]


@examples(25)
@given(positions(sides=(4, 7), named=(2, 2), cells=(0, 0, 1, -1)))
def test_the_line_is_legal_and_a_small_budget_never_changes_a_verdict(position):
    board, stones = position
    reading = read(board, *stones, to_play="w", colour="b")
    assert read(board, *stones, to_play="w", colour="b", budget=300).verdict in (
        reading.verdict,
        "unknown",
    )
    board = Board(
        (board.cols, board.rows), black=[*board.stones("b"), *stones], white=board.stones("w")
    )
    for number, point in enumerate(reading.line):
        board = board.play("wb"[number % 2], point)


def test_bad_input_and_no_kernel(monkeypatch):
    board = Board(9, black="A1", white="C3")
    with pytest.raises(GoConnectError, match="one colour"):
        read(board, "A1", "C3", to_play="b")
    with pytest.raises(GoConnectError, match="to_play"):
        read(board, "A1", "B2", to_play=None)
    assert read(board, "A1", "B2", to_play="w", budget=0).verdict == "unknown"
    monkeypatch.setattr(kernels, "available", False)
    with pytest.raises(GoConnectError, match="C kernel"):
        read(board, "A1", "B2", to_play="w")


def test_the_command_writes_both_lines(tmp_path):
    done = run(
        "read",
        "--sgf",
        SAMPLES / "cutting-stone.sgf",
        "--stones",
        "C5,D6",
        "-o",
        tmp_path / "x.sgf",
    )
    assert done.stdout.startswith(
        "Unsettled: between C5 and D6, Black connects at D4; White cuts at"
    )
    root = sgf.Sgf_game.from_bytes((tmp_path / "x.sgf").read_bytes()).root
    assert [child.get_move()[0] for child in root] == [None, "w", "b"]
