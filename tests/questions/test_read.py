import json

import pytest
from hypothesis import given
from sgfmill import sgf
from support import (
    SAMPLES,
    drawn,
    examples,
    images,
    lawful,
    names,
    needs_c,
    positions,
    run,
)

from goconnect import Board, GoConnectError, read, read_both_ways
from goconnect.base import kernels

pytestmark = needs_c


@examples(12)
@given(positions(sides=(4, 6), named=(2, 2), cells=(0, 0, 1, -1)).filter(lawful))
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
@given(positions(sides=(4, 7), named=(2, 2), cells=(0, 0, 1, -1)).filter(lawful))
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


CONNECT_AND_DIE = Board(9, white="B1 C1 D1 F1 F2", black="A1 B2 C2 D2 E2 E3 F3 G2 H1")


def test_connect_and_die():
    reading = read(CONNECT_AND_DIE, "B1", "F1", to_play="w")
    assert (reading.verdict, reading.safe, names(reading.line)) == (
        "connected",
        False,
        ["E1", "G1"],
    )
    assert reading.summary.endswith("at E1, but Black can then capture the joined stones.")
    assert reading.to_dict()["safe"] is False
    assert "can then capture" in read_both_ways(CONNECT_AND_DIE, "B1", "F1").summary
    assert read(CONNECT_AND_DIE, "B1", "F1", to_play="b").safe is None
    joined = read(CONNECT_AND_DIE.play("w", "E1"), "B1", "F1", to_play="b")
    assert (joined.safe, names(joined.line)) == (False, ["G1"])


def test_a_move_that_connects_safely_is_preferred():
    board = drawn("""
        . . . . . . .
        . . . . . . .
        . . . . . . .
        . . . . . . .
        . X O . . . .
        X X O O . . .
        X . X . O . .
    """)
    assert read(board.play("b", "B1"), "A1", "C1", to_play="w").safe is False
    reading = read(board, "A1", "C1", to_play="b")
    assert (reading.verdict, reading.safe) == ("connected", True)
    assert str(reading.line[0]) != "B1"


def test_only_a_search_that_left_nothing_out_is_firm():
    bamboo = read(Board(black="K10 L10 K12 L12"), "K10", "K12", to_play="w")
    assert (bamboo.firm, "estimate" in str(bamboo)) == (True, False)
    taken = read(Board(black="A1 C3", white="A2"), "A1", "C3", to_play="w")
    assert (taken.verdict, taken.firm) == ("cut", True)
    given_up = read(Board(black="K10 K12", white="J11 L11"), "K10", "K12", to_play="w")
    assert (given_up.verdict, given_up.firm, "estimate" in str(given_up)) == ("cut", False, True)


def test_a_wall_that_can_be_killed_in_an_enclosed_space():
    board = Board((4, 7), black="A1 C1 A2 B2 C2 D2 A6 B6 C6 D6 B7 D7", white="A4 B4 C4")
    assert read(board, "C6", "B2", to_play="w").verdict == "connected"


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


def test_the_servers_tell_of_a_connection_that_is_not_safe():
    stones = [[c, str(point)] for c in "BW" for point in CONNECT_AND_DIE.stones(c)]
    request = {"question": "read", "boardXSize": 9, "initialStones": stones}
    request |= {"stones": "B1 F1", "to_play": "w"}
    reply = json.loads(run("serve", input=json.dumps(request)).stdout)
    assert (reply["safe"], reply["line"], "capture" in reply["summary"]) == (
        False,
        ["E1", "G1"],
        True,
    )
    plays = "".join(f"play {colour} {point}\n" for colour, point in stones)
    answer = run("gtp", input=f"boardsize 9\n{plays}goconnect-read B1 F1 w\n").stdout
    assert "VAR W E1 B G1\nTEXT Connected" in answer
    assert "can then capture" in answer
