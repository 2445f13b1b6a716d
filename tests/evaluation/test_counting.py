"""`estimate` and `score`, through each interface."""

import json
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given
from support import (
    DATA,
    GNUGO,
    SAMPLES,
    drawn,
    examples,
    images,
    names,
    needs_c,
    needs_data,
    needs_gnugo,
    positions,
    run,
)

from goconnect import Board, GoConnectError, batch, estimate, load, score
from goconnect.apps.gtp.engine import Engine

pytestmark = needs_c
# Black has 27 points and the stone at A5. White has 31 points and the two stones at J5 and J4.
OVER = drawn("""
    . . . X O . . . .
    . . . X O . . . .
    . . . X O O . . .
    . . . X . O . . .
    O . . X X O . . X
    . . . X . O . . X
    . . . X O O . . .
    . . . X O . . . .
    . . . X O . . . .""")


def gtp(board, commands):
    plays = "".join(f"play {c} {p}\n" for c in "bw" for p in board.stones(c))
    replies = run("gtp", input=f"boardsize {board.cols}\n{plays}{commands}").stdout
    return [r[2:] for r in replies.split("\n\n")[plays.count("\n") + 1 : -1]]


def test_a_finished_game_under_every_symmetry_and_both_colours():
    for board, dead, colour in images(OVER, [(4, 0), (4, 8), (3, 8)]):
        found, sign = score(board), 1 if colour == "black" else -1
        assert found.finished and set(found.dead) == set(dead) and not found.seki
        assert found.lead == sign * (27 + 1 - 31 - 2)


def test_komi_prisoners_and_rules():
    assert score(OVER, komi=6.5, prisoners=(10, 1)).result == "W+2.5"
    by_area = 27 + 10 - 31 - 11
    assert score(OVER, komi=7.5, prisoners=(10, 1), rules="chinese").lead == by_area - 7.5
    assert score(OVER, rules="chinese", handicap=4).lead == by_area - 4
    assert score(OVER, komi=-5).summary == "The game is a draw."


def test_an_unfinished_game_says_so_and_is_estimated():
    board = load(SAMPLES / "game-19x19.sgf")[0].board(40)
    found = score(board, to_play="black")
    assert not found.finished and "not finished" in found.summary
    assert found.lead == pytest.approx(estimate(board, to_play="black").lead, abs=4)


@needs_data
def test_the_scoring_cases():
    for name, expected in json.loads((DATA / "scoring-cases/expected.json").read_text()).items():
        found = score(load(DATA / "scoring-cases" / name)[0].board())
        assert set(names(found.dead)) == set(expected["dead"]), name
        assert set(names(found.seki)) == set(expected["seki"]), name


def test_stones_in_a_seki_live_though_they_can_be_captured():
    """To take the three would leave White a straight three, with Black to play."""
    board = drawn("""
        . . . . O X . . .
        . . . . O X . . .
        . . . O . X . . .
        O O O O O X X X X
        O X X X X X X X X
        O X X X X X X X X
        O X X X X X . . X
        O X X O O O O O O
        O X X O . X X X .""")
    for turned, rivals, _ in images(board, [(1, 8), (0, 7)]):
        assert not (found := score(turned)).dead and set(rivals) <= set(found.seki)


@needs_gnugo
@pytest.mark.parametrize("size", [9, 13])
def test_the_sample_games_are_counted_as_gnu_go_counts_them(size):
    with Engine(f"{GNUGO} --mode gtp") as engine:
        engine.ask(f"loadsgf {SAMPLES}/game-{size}x{size}.sgf")
        expected = engine.ask("final_score")
    found = json.loads(run("score", SAMPLES / f"game-{size}x{size}.sgf", "--json").stdout)
    assert (found["finished"], found["result"]) == (True, expected)


def test_counting_over_gtp():
    commands = "komi 0.5\nfinal_score\nfinal_status_list dame\nfinal_status_list dead 7\n"
    _, result, dame, dead, *safe = gtp(OVER, commands + "defend D5\nowl_defend D5\n")
    assert (result, set(dame.split()), safe) == ("W+5.5", {"E4", "E6"}, ["1 PASS"] * 2)
    assert set(dead.split()) == {"A5", "J4", "J5"}


@pytest.mark.parametrize("ask", [estimate, score])
def test_every_interface_gives_the_same_answer(ask, tmp_path):
    expected = ask(OVER, to_play="white", komi=2.5).to_dict()
    words = [w for c in ("black", "white") for w in (f"--{c}", ",".join(names(OVER.stones(c))))]
    words += ["--size", "9", "--to-play", "w", "--komi", "2.5", "-o", tmp_path / "a.svg"]
    assert json.loads(run(ask.__name__, *words, "--json").stdout) == expected
    assert len(ElementTree.parse(tmp_path / "a.svg").findall("{*}rect")) > 40
    request = {"question": ask.__name__, "boardXSize": 9, "to_play": "white", "komi": 2.5}
    request["initialStones"] = [[c, str(point)] for c in "BW" for point in OVER.stones(c)]
    assert json.loads(run("serve", input=json.dumps(request)).stdout) == {"id": None} | expected


def test_a_batch_is_its_single_estimates():
    boards, sides = [OVER, Board(9, black="C3")], ["black", "white"]
    leads, ownerships, policies = batch.estimates(boards, to_play=sides, threads=2)
    for i, one in enumerate(map(lambda b, s: estimate(b, to_play=s), boards, sides)):
        assert leads[i] == pytest.approx(one.lead, abs=0.06)
        assert np.array_equal(ownerships[i], one.ownership)
        assert np.array_equal(policies[i], one.policy)


@examples(40)
@given(positions(sides=(2, 11), named=(0, 0), cells=(0, 0, 0, 1, -1)))
def test_any_estimate_is_well_formed(drawn_position):
    board = drawn_position[0]
    found, legal = estimate(board, to_play="white"), set(board.legal_moves("white"))
    assert set(found.moves) <= {*legal, None}
    assert {tuple(point) for point in np.argwhere(found.policy > 0)} <= legal
    assert found.policy.sum() <= 1.001 and abs(found.ownership).max() <= 1
    assert (found.lead is None) == (min(board.cols, board.rows) < 7)
    assert ElementTree.fromstring(found.to_svg()) is not None


@pytest.mark.parametrize("size", [5, (19, 3), 25])
def test_no_lead_is_given_where_it_would_be_far_off(size):
    found = estimate(Board(size), to_play="black")
    assert found.lead is None and "cannot be estimated" in found.summary


@pytest.mark.parametrize(
    "bad", [{"komi": float("nan")}, {"prisoners": (1,)}, {"prisoners": (-1, 0)}, {"rules": "mine"}]
)
def test_a_bad_argument_is_named(bad):
    with pytest.raises(GoConnectError, match=next(iter(bad))):
        score(OVER, **bad)
