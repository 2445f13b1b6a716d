"""The map with fates: dead stones, unsettled groups, and what each cut would kill."""

import copy
import json
import re
import xml.etree.ElementTree as ElementTree

import numpy as np
import pytest
from hypothesis import given
from sgfmill import sgf
from support import (
    DATA,
    SAMPLES,
    THOROUGH,
    beside,
    drawn,
    examples,
    images,
    lawful,
    names,
    needs_c,
    needs_data,
    positions,
    run,
)
from textbook import SHAPES

from goconnect import Board, GoConnectError, Mapper, fate, groups, load
from goconnect.render.drawn import diagram_of
from goconnect.render.text import diagram_text

pytestmark = needs_c
# White's cut at D4 leaves the four stones at E4 without eyes. C7 and H8 are dead.
CUT = drawn("""
    . . . . X O . . .
    . . X . X O . X .
    . . O X X O O O .
    . X . X O O . O .
    . . X X O O O O O
    . . X . X X X X O
    . . X O O O O . O
    . X X O . O O O O
    . . X O O . O . .""")
SET_UP = [
    "--size",
    "9",
    *(w for c in ("black", "white") for w in (f"--{c}", ",".join(names(CUT.stones(c))))),
]
PLAYS = "boardsize 9\n" + "".join(f"play {c} {p}\n" for c in "bw" for p in CUT.stones(c))
STAKE = ["E4", "F4", "G4", "H4"]


def answers(commands, plays=PLAYS):
    replies = run("gtp", input=plays + commands).stdout.strip().split("\n\n")
    return [reply.removeprefix("= ").removeprefix("=") for reply in replies[plays.count("\n") :]]


@pytest.mark.parametrize("name", [name for name, shape in SHAPES.items() if not shape.chain])
def test_a_textbook_group_has_its_fate_on_the_map(name):
    shape = SHAPES[name]
    group = groups(shape.board, fates=True).group_of(shape.marked("Q")[0])
    assert group.fate == shape.verdict
    assert group.kill in (shape.marked("ac") or [None])
    assert group.save in (shape.marked("bc") or [None])


def test_a_cut_and_what_it_kills_under_every_symmetry_and_both_colours():
    points = [(3, 3), (6, 2), (7, 7), (3, 4), (3, 5), (3, 6), (3, 7)]
    for board, (cut, *rest), _ in images(CUT, points):
        found = groups(board, fates=True)
        assert set(found.dead) == set(rest[:2])
        link = found.links[0]
        assert set(link.at_stake) == set(rest[2:]) and link.cut == cut
        assert found.group_of(rest[2]).fate == "unsettled"
        assert found.cutting_points(link.colour)[0].at_stake == link.at_stake


def test_a_cut_between_living_groups_kills_nothing():
    found = groups(
        drawn("""
        . O . O . O . O .
        O O O O O O O O O
        . . O . O . O . .
        . O O O O O O O .
        O O O O O O O O O
        . . . O O O . . .
        O O O O O O O O O
        X X X X . X X X X
        . X . X O X . X ."""),
        fates=True,
    )
    assert [g.fate for g in found.groups if g.colour == "black"] in (["alive"], ["alive"] * 2)
    assert not any(link.at_stake for link in found.links if link.colour == "black")


def test_dead_stones_are_an_eye():
    found = groups(
        drawn("""
        . . . . . . . . .
        . . . . . . . . .
        . . O . . . O . .
        . . . . . . . . .
        O O O O O O O O O
        X X X X X X X O .
        . X . O O . X O .
        X X . . . . X O .
        . X . . . . X O ."""),
        fates=True,
    )
    assert names(found.dead) == ["D3", "E3"] and found.group_of("B2").fate == "alive"


def test_dead_stones_cut_nothing():
    """The three white stones part Black's D3 and E3 from the wall, and cannot live themselves."""
    found = groups(
        drawn("""
        . . . . . . . . .
        . . O . . . O . .
        O O O O O O O O O
        X X X X X X X X X
        . X . X X X . X .
        X X O O O X . X X
        . X . X X . . X .
        . X . . . . . X .
        . X . . . . . X ."""),
        fates=True,
    )
    assert names(found.dead) == ["C4", "D4", "E4"] and found.group_of("D3").fate == "alive"
    assert not any(link.at_stake for link in found.links)


def test_without_the_flag_the_map_is_as_it_was():
    plain, rich = groups(CUT), groups(CUT, fates=True)
    assert plain.groups == rich.groups and set(plain.links) == set(rich.links)
    assert (plain.dead, plain.groups[0].fate, plain.links[0].at_stake) == ((), None, ())
    assert not {"dead", "fate", "at_stake"} & set(json.dumps(plain.to_dict()).split('"'))
    (colour, stones), kept = rich.groups[0], copy.deepcopy(rich.links[0])
    assert (colour, stones[0]) == ("white", rich.group_of("E3").stones[0])
    assert names(kept.at_stake) == STAKE and "at_stake=(E4, F4, G4, H4)" in repr(kept)


def test_the_text_says_what_the_cut_kills():
    text = str(groups(CUT, fates=True))
    assert re.search(r"White cuts at D4, about \d+ points: the four stones at E4 die. Black", text)
    assert "Black has 1 living group, 1 unsettled group and 1 dead stone; White has" in text
    assert " 4  .  .  X <x><X><X><X><X> O  4" in text and "(O)" in text


def test_cuts_are_ranked_by_points():
    found = groups(load(SAMPLES / "game-13x13.sgf")[0].board(81), fates=True)
    worths = [link.worth or 0 for link in found.links]
    assert worths == sorted(worths, reverse=True) and worths[0] > 0
    assert [link["worth"] or 0 for link in found.to_dict()["links"]] == worths


def test_a_cut_is_worth_about_what_it_kills():
    """Four stones are eight points, and little else is left to play."""
    assert groups(CUT, fates=True).links[0].worth == pytest.approx(9, abs=3)
    assert groups(CUT).links[0].worth is None


@pytest.mark.parametrize("move", [50, 80])
def test_a_group_has_one_verdict_whoever_asks(move):
    board = load(SAMPLES / "game-13x13.sgf")[0].board(move)
    plays = "boardsize 13\n" + "".join(f"play {c} {p}\n" for c in "bw" for p in board.stones(c))
    found = groups(board, fates=True).groups
    statuses = answers("".join(f"dragon_status {g.stones[-1]}\n" for g in found), plays)
    attacks = answers("".join(f"owl_attack {g.stones[0]}\n" for g in found), plays)
    for group, status, attack in zip(found, statuses, attacks, strict=True):
        assert fate(board, group.stones[-1]).verdict == group.fate
        assert status.split()[0] == (group.fate if group.fate in ("alive", "dead") else "critical")
        assert (attack == "0") == (group.fate == "alive")


@needs_data
def test_two_stones_of_a_real_games_group_share_its_verdict():
    board = load(DATA / "wrong-reviews/g00.sgf")[0].board()
    group = groups(board, fates=True).group_of("H13")
    assert {fate(board, stone).verdict for stone in ("H13", "J18")} == {group.fate}


def test_the_order_in_which_stones_are_set_up_changes_no_fate():
    stones = [(colour, point) for colour in ("black", "white") for point in CUT.stones(colour)]
    for order in (stones, stones[::-1]):
        mapper, board = Mapper(fates=True), Board(9)
        for colour, point in order:
            board = board.play(colour, point)
            found = mapper.groups(board)
        assert found.to_dict() == groups(CUT, fates=True).to_dict()


def test_two_groups_that_touch_are_never_both_dead():
    """Random stones are full of groups without eyes, each of which the reader finds dead."""
    rng, dead = np.random.default_rng(0), 0
    for _ in range(60 if THOROUGH else 15):
        board = Board(6)
        for colour in "bw" * 12:
            moves = board.legal_moves(colour)
            board = board.play(colour, moves[rng.integers(len(moves))])
        found = set(groups(board, fates=True).dead)
        assert all(board[a] == board[b] for a in found for b in found.intersection(beside(a)))
        dead += len(found)
    assert dead > 50


def test_planes():
    found = groups(CUT, fates=True)
    codes, stakes = found.to_array("fates"), found.to_array("stakes")
    assert (codes[2, 2], codes[3, 5], codes[6, 2], codes[7, 7], codes[2, 4]) == (1, 2, -4, 4, -1)
    assert np.array_equal(np.sign(codes), CUT.to_array())
    assert np.argwhere(stakes == 4).tolist() == [[3, col] for col in range(3, 8)]
    with pytest.raises(GoConnectError, match="needs a map with fates"):
        groups(CUT).to_array("stakes")
    with pytest.raises(GoConnectError, match="plane must be"):
        found.to_array("eyes")
    with pytest.raises(GoConnectError, match="fates must be true or false"):
        groups(CUT, fates="yes")


def test_a_spent_budget_is_unknown():
    found = groups(SHAPES["straight three"].board, budget=1, fates=True)
    assert found.group_of("D2").fate == "unknown" and "unread" in found.summary


@examples(60)
@given(positions(sides=(2, 9), named=(0, 0), cells=(0, 0, 1, -1)).filter(lawful))
def test_the_parts_of_any_map_agree(drawn_position):
    board = drawn_position[0]
    found = groups(board, fates=True)
    assert set(found.dead) == {s for g in found.groups if g.fate == "dead" for s in g.stones}
    for link in (link for link in found.links if link.at_stake):
        assert link.verdict == "unsettled" and link.cut and link.connect
        assert set(link.stones).isdisjoint(found.dead)
        assert set(link.at_stake) <= set(board.stones(link.colour)) - set(found.dead)
    assert str(found) and ElementTree.fromstring(found.to_svg()) is not None


def test_the_command_line_and_serve(tmp_path):
    expected = groups(CUT, fates=True).to_dict()
    assert json.loads(run("groups", *SET_UP, "--json", "-o", tmp_path / "x.svg").stdout) == expected
    assert sorted(expected["links"][0]["at_stake"]) == STAKE and expected["dead"] == ["C7", "H8"]
    root = ElementTree.parse(tmp_path / "x.svg").getroot()
    assert sum("opacity" in each.attrib for each in root) == 3  # two stones, and the legend's
    assert "what it kills" in "".join(root.itertext())
    node = sgf.Sgf_game.from_string(run("groups", *SET_UP, "-o", "-").stdout).root
    assert (node.get("TB"), node.get("TW"), node.get("MA")) == ({(6, 2)}, {(7, 7)}, {(3, 3)})
    assert len(node.get("TR")) == 4
    stones = [[c, str(point)] for c in "BW" for point in CUT.stones(c)]
    request = {"question": "groups", "boardXSize": 9, "initialStones": stones, "fates": True}
    assert json.loads(run("serve", input=json.dumps(request)).stdout) == {"id": None} | expected


def test_statuses_over_gtp():
    dead, alive, seki = answers(
        "".join(f"final_status_list {s}\n" for s in ("dead", "alive", "seki"))
    )
    assert (dead.split("\n"), seki.strip()) == (["H8", "C7"], "")
    assert len(alive.split()) == np.count_nonzero(CUT.to_array()) - 2
    every, *some = answers("dragon_status\ndragon_status C7\ndragon_status C3\ndragon_status G4\n")
    assert some[:2] == ["dead", "alive"] and some[2].startswith("critical D4 ")
    assert f"E4: {some[2]}" in every.split("\n")
    assert answers("dragon_status A1\nfinal_status_list odd\nfinal_status_list\n") == [
        "? vertex must not be empty",
        "? invalid status",
        "? syntax error",
    ]
    (picture,) = answers("goconnect-groups\n")
    assert {"TRIANGLE E4 F4 G4 H4", "BLACK C7", "WHITE H8"} <= set(picture.split("\n"))


def test_seki_over_gtp():
    shape = SHAPES["seki"]
    board = shape.board
    plays = "boardsize 13\n" + "".join(f"play {c} {p}\n" for c in "bw" for p in board.stones(c))
    (seki,) = answers("final_status_list seki\n", plays)
    assert shape.marked("Q")[0] in Board(13, black=seki.split()).stones("b")


def test_a_coloured_terminal_dims_the_dead_and_lights_up_the_kill():
    text = diagram_text(diagram_of(groups(CUT, fates=True)), colour=True)
    styles = {
        cell.strip(): style for style, cell in re.findall(r"\x1b\[([0-9;]+)m([^\x1b\n]{3})", text)
    }
    assert styles["(X)"].startswith("22;") and styles["X"].startswith("1;")
    assert styles["<X>"] == styles["<x>"] != styles["X"]
