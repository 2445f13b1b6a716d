"""The files of review-cases/, against its expected.json."""

import re

import pytest
from support import DATA, needs_c, needs_data, run

from goconnect import analyse, annotate, load, strip
from goconnect.sgf.conditions import assumed_komi
from goconnect.sgf.game import record_of

pytestmark = [needs_c, needs_data]
CASES = DATA / "review-cases"


def reviewed(tmp_path, name, *options):
    done = run("annotate", CASES / name, "-o", tmp_path / "out.sgf", "--force", *options)
    assert done.returncode == 0
    return done


def test_our_text_shows_in_katrain_and_strips_whole():
    (game,) = load(CASES / "saved-by-katrain.sgf")
    once = annotate(game)
    for node in record_of(once).tree().main_line():
        ours = [part for part in node.text("C").split("\u3164\u3164") if "goconnect" in part]
        assert not any("\u3164\u200b" in part for part in ours)
    assert "Mistakes (goconnect)" in once.info["C"]
    assert strip(once) == game


def test_players(tmp_path):
    heron = reviewed(tmp_path, "similar-names.sgf", "--player", "heron").stdout
    assert re.search(r"\nheron: \d+ mistakes? in 1 game", heron) and "\nheron7:" not in heron
    for options in ((), ("--player", "Mika")):
        lines = reviewed(tmp_path, "rating-in-name.sgf", *options).stdout.splitlines()
        (mika,) = [line for line in lines if line.startswith("Mika:")]
        assert "in 2 games" in mika


@pytest.mark.parametrize(
    ("name", "told"),
    [
        ("game-in-second-branch.sgf", "--variation 2 reviews it"),
        ("no-moves.sgf", "The game has no moves."),
    ],
)
def test_what_was_not_reviewed_is_said(name, told):
    text = str(analyse(load(CASES / name)[0]))
    assert told in text and "No mistake" not in text


@pytest.mark.parametrize(
    ("name", "komi"), [("fox-handicap-komi.sgf", 0.5), ("fox-komi-350.sgf", 7)]
)
def test_komi(name, komi):
    assert assumed_komi(record_of(load(CASES / name)[0])) == komi


def test_the_starts_of_games():
    (game,) = load(CASES / "many-points-in-a-move.sgf")
    assert [colour for colour, _ in game.moves] == ["white", "black"]
    for name in ("handicap-by-passes.sgf", "fork-of-a-game.sgf"):
        assert run("show", CASES / name).stderr == ""
