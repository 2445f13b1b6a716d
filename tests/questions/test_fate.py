"""Capture, life and death, on textbook shapes and from every front end."""

import json
import re
import xml.etree.ElementTree as ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import (
    THOROUGH,
    examples,
    images,
    lawful,
    names,
    needs_c,
    positions,
    run,
)
from textbook import SHAPES

from goconnect import Board, GoConnectError, fate, load, read, read_fate

pytestmark = needs_c
THREE = SHAPES["straight three"].board
STONES = {colour: ",".join(names(THREE.stones(colour))) for colour in ("black", "white")}
SET_UP = ["--size", "13", "--black", STONES["black"], "--white", STONES["white"]]
OTHER = {"black": "white", "white": "black"}


@pytest.mark.parametrize("name", SHAPES)
def test_a_textbook_shape_under_every_symmetry_and_both_colours(name):
    shape = SHAPES[name]
    kills, saves = shape.marked("ac"), shape.marked("bc")
    points = list(dict.fromkeys([*shape.marked("Q"), *kills, *saves]))
    for board, moved, _ in list(images(shape.board, points))[:: 1 if THOROUGH else 13]:
        found, image = (
            fate(board, moved[0], chain=shape.chain),
            dict(zip(points, moved, strict=True)),
        )
        assert found.verdict == shape.verdict and found.how == shape.how
        assert shape.dies in (None, found.killing.how)
        assert found.kill in ([image[point] for point in kills] or [None])
        assert found.save in ([image[point] for point in saves] or [None])


def test_a_group_shares_its_fate_and_a_chain_has_its_own():
    board = Board(9, white="A2 B2 C2 D2 B1 D1 E3", black="A3 B3 C3 D3 E4 E1 E2 F2")
    assert names(fate(board, "B2").stones) == ["A2", "B1", "B2", "C2", "D1", "D2"]
    assert fate(board, "B2").verdict == "alive"
    assert names(fate(board, "E3", chain=True).stones) == ["E3"]
    loose = Board(white="C3 D4 F4")
    assert (len(fate(loose, "C3").stones), len(fate(loose, "C3", chain=True).stones)) == (3, 1)


def test_only_a_capture_and_unconditional_life_are_firm():
    assert fate(SHAPES["two eyes"].board, "B2").firm
    assert read_fate(THREE, "D2", to_play="white").firm  # E1 makes it pass-alive
    assert read_fate(SHAPES["a ladder"].board, "C4", to_play="white", chain=True).firm
    for name in ("straight four", "square four", "seki"):
        found = fate(SHAPES[name].board, SHAPES[name].marked("Q")[0])
        assert not found.firm
        assert "This is an estimate" in str(found)


def test_a_stone_in_atari_lives_by_a_move_that_makes_its_capture_a_snapback():
    board = Board(9, white="A1 A3 B3 C3 D2", black="A2 B2 C2 C1")
    found = fate(board, "A1", chain=True)
    assert (found.verdict, str(found.kill), str(found.save)) == ("unsettled", "B1", "D1")


def test_a_capture_that_needs_an_atari_first_is_no_net():
    found = fate(Board(9, black="E5", white="F5 E4 D4 D6 C4"), "E5", chain=True)
    assert (found.verdict, str(found.kill)) == ("unsettled", "E6")
    assert found.killing.how == "shortage of liberties"


def test_a_stone_that_crawls_along_the_edge_is_in_no_ladder():
    board = Board(9, black="C2 D3 E2", white="D2")
    found = read_fate(board, "D2", to_play="white", chain=True)
    assert (found.verdict, found.how) == ("dies", "shortage of liberties") and len(found.line) == 4


def test_stones_that_push_on_to_many_liberties_are_in_no_net():
    black = "C12 F13 G13 F12 C11 F11 G11 H11 J11 K10 L10 C9 D9 E9 F8 G8"
    board = Board(13, black=black, white="H13 K13 E12 G12 H12 J12 B11 D11 K11 L11 M11 C10 E8 D7")
    found = read_fate(board, "E12", to_play="white")
    assert found.verdict == "dies" and found.how != "net"


def test_cutting_stones_that_run_beside_their_rivals_are_in_no_seki():
    black = "D12 E12 B11 D11 C10 D10 E9 F9 D8 K8 B7 C7 D7 E7 F7 G7 H7 J7 K7 J9 G10"
    white = "D13 C12 F12 C11 E11 B10 E10 C9 D9 H9 K9 B8 C8 E8 F8 G8 H8 J8 L8 L7"
    found = read_fate(Board(19, black=black, white=white), "E9", to_play="white", chain=True)
    assert found.verdict == "lives" and found.how != "seki"


def test_a_stone_in_a_ko():
    taking = read_fate(
        Board(9, white="D4 C5 E5 D6 B5 F5", black="C4 E4 D3"), "D4", to_play="b", chain=True
    )
    assert (taking.verdict, str(taking.move), taking.ko_favours) == ("ko", "D5", "black")
    assert (
        taking.summary == "Ko: Black to play captures White's stone at D4 with D5, by winning a ko."
    )


def test_the_move_is_none_where_none_is_needed_or_works():
    alive = SHAPES["straight four"].board
    assert [read_fate(alive, "D2", to_play=side).move for side in "bw"] == [None, None]
    assert [str(read_fate(THREE, "D2", to_play=side).move) for side in "bw"] == ["E1", "E1"]


@examples(40)
@given(
    positions(sides=(2, 7), named=(1, 1), cells=(0, 0, 1, -1)).filter(lawful),
    st.booleans(),
    st.sampled_from("bw"),
)
def test_the_line_is_legal_and_a_small_budget_never_changes_a_verdict(position, chain, first):
    array, (stone,) = position[0].to_array().copy(), position[1]
    array[stone] = 1
    board = Board.from_array(array)
    reading = read_fate(board, stone, to_play=first, chain=chain)
    hurried = read_fate(board, stone, to_play=first, chain=chain, budget=40)
    assert hurried.verdict in (reading.verdict, "unknown")
    assert reading.summary and json.dumps(fate(board, stone, chain=chain).to_dict())
    for number, point in enumerate(reading.line):
        board = board.play(OTHER[reading.to_play] if number % 2 else first, point)


def test_a_spent_budget_says_so():
    found = fate(SHAPES["rabbity six"].board, "G3", budget=1)
    assert (found.verdict, found.how, found.kill, found.firm) == ("unknown", None, None, False)
    assert found.summary == "Unknown: the budget ran out while reading White's 16 stones at G3."


@pytest.mark.parametrize(
    ("arguments", "field", "message"),
    [
        ({"stone": "E1"}, "stone", "there is no stone on E1"),
        ({"stone": "Z9"}, "stone", "Z9 is off the 13x13 board"),
        ({"chain": "yes"}, "chain", "chain must be true or false"),
        ({"to_play": "red"}, "to_play", "to_play must be black or white"),
        ({"budget": -1}, "budget", "budget must be 0 or more"),
    ],
)
def test_bad_arguments(arguments, field, message):
    with pytest.raises(GoConnectError, match=message) as error:
        read_fate(THREE, **{"stone": "D2", "to_play": "b"} | arguments)
    assert error.value.field == field


def test_the_command(tmp_path):
    done = run("fate", "D2", *SET_UP, "-o", "fate.svg", cwd=tmp_path)
    assert done.stdout.startswith(
        "Unsettled: for White's 7 stones at D2, Black kills them at E1 (no two eyes); "
        "White saves them at E1 (two eyes).\n"
    )
    assert re.search(r"\n 1  \.  X \[O\] [.2-9]  1  [.2-9] \[O\] X ", done.stdout)
    assert "1" in [
        text.strip() for text in ElementTree.parse(tmp_path / "fate.svg").getroot().itertext()
    ]
    (game,) = load(run("fate", "D2", *SET_UP, "-o", "-").stdout.encode())
    assert [(colour, str(point)) for colour, point in game.variation(3).moves[:1]] == [
        ("white", "E1")
    ]
    reply = json.loads(
        run("fate", "--stone", "D2", "--chain", "--to-play", "w", *SET_UP, "--json").stdout
    )
    assert (reply["verdict"], reply["chain"], reply["stone"]) == ("lives", True, "D2")


@pytest.mark.parametrize(
    ("words", "message"),
    [([], "name a stone"), (["E1"], "no stone on E1"), (["D2", "C2"], "one stone, not of 2")],
)
def test_the_command_refuses_in_one_line(words, message):
    done = run("fate", *words, *SET_UP)
    assert (done.returncode, done.stderr.count("\n"), message in done.stderr) == (2, 1, True)


def test_json_lines():
    stones = [[colour[0], str(p)] for colour in ("black", "white") for p in THREE.stones(colour)]
    request = {"question": "fate", "boardXSize": 13, "initialStones": stones}
    asked = [{"stone": "(3,11)"}, {"stone": "D2", "to_play": "b"}, {"stone": "A9"}, {"stone": 3}]
    lines = "".join(json.dumps(request | fields) + "\n" for fields in asked)
    both, one, *errors = map(json.loads, run("serve", input=lines).stdout.splitlines())
    assert both == {"id": None} | fate(THREE, "D2").to_dict()
    assert (both["kill"], both["save"], one["verdict"], one["move"]) == ("E1", "E1", "dies", "E1")
    assert [error["field"] for error in errors] == ["stone", "stone"]


def test_gtp_answers_as_gnu_go_does():
    moves = [f"play {colour} {p}" for colour in ("black", "white") for p in THREE.stones(colour)]
    asked = {
        "owl_attack D2": "= 1 E1",
        "owl_defend D2": "= 1 E1",
        "defend D2": "= 1 E1",
        "attack D3": "= 0",
        "owl_attack D3": "= 0",
        "attack A9": "? vertex must not be empty",
        "owl_defend Z99": "? invalid coordinate",
    }
    script = "\n".join(
        ["boardsize 13", *moves, *asked, "goconnect-fate D2", "gogui-analyze_commands"]
    )
    *answers, drawing, menu = (
        run("gtp", input=script + "\n").stdout.strip().split("\n\n")[len(moves) + 1 :]
    )
    assert answers == list(asked.values())
    assert {"CIRCLE E1", "SQUARE E1"} <= set(drawing.splitlines())
    assert "VAR B E1" in drawing and "goconnect-fate %p" in menu


def test_a_connection_is_unsafe_where_only_the_reader_of_fates_sees_the_capture():
    """Joined, the stones have four liberties: too many for a ladder or a net."""
    board = Board(9, white="A2 B2 D2 E2", black="A3 B3 C3 D3 E3 F3 F2 F1 A1")
    reading = read(board, "B2", "D2", to_play="white")
    assert (reading.verdict, reading.safe) == ("connected", False)
    assert reading.line[0] == reading.move and len(reading.line) > 1
