"""The mistakes that an annotated game keeps, and the summary that is made of them."""

import base64
import json
import zlib

import pytest
from support import LEFT_OPEN, fake_katago, needs_c

from goconnect import analyse, annotate, load
from goconnect.review.annotation import receipt_of
from goconnect.review.writing.saved import SavedReview
from goconnect.review.writing.summary import PlayerReview, Summary
from goconnect.sgf.game import record_of

MISTAKE = {"move": 7, "colour": "black", "kind": "cut", "fault": "missed", "loss": 5.5}
MISTAKE |= {"stones": ["A1", "A3"], "shape": None}


def packed(value):
    return base64.b64encode(zlib.compress(json.dumps(value).encode())).decode()


@needs_c
def test_an_annotated_game_keeps_the_json_of_its_mistakes():
    (game,), katago = load(LEFT_OPEN), fake_katago("E5", "D5,D4")
    (stored,) = load(annotate(game, katago=katago).to_sgf())
    mistakes = analyse(game, katago=katago).to_dict()["mistakes"]
    expected = mistakes, None, [], ["black", "white"], "katago", [11.5, -12.5, -12.5], 4, [], None
    assert (receipt_of(record_of(stored)).review, len(mistakes)) == (expected, 1)


def test_keys_and_faults_of_a_later_release_do_no_harm():
    later = MISTAKE | {"fault": "ko left open", "at_stake": ["A1"]}
    saved, summary = SavedReview.unpacked(packed({"mistakes": [later], "winrate": [0]})), Summary()
    assert saved.mistakes == [later]
    summary.add([PlayerReview("Mika", saved.mistakes, None)], "a.sgf")
    assert str(summary).splitlines()[1:] == [
        "  Kinds: ko left open 1.",
        "  a.sgf, move 7, about 6 points: ko left open, A1 and A3.",
    ]


def test_a_summary_adds_up():
    """As floats, these losses come to just under 24.5."""
    kinds = zip(("left open", "missed", "territory", "let off"), (3.1, 3.5, 9.7, 8.2), strict=True)
    summary = Summary()
    summary.add(
        [PlayerReview("Mika", [MISTAKE | {"fault": f, "loss": x} for f, x in kinds], None)], "a"
    )
    total, faults, *_ = str(summary).splitlines()
    assert "about 25 points in all" in total and faults.endswith("other 1.")


@pytest.mark.parametrize(
    "word",
    [
        "",
        "é",
        packed({"mistakes": [MISTAKE]})[:-4],
        packed([]),
        packed({"mistakes": [{"move": 7}]}),
        packed({"mistakes": [MISTAKE | {"loss": float("nan")}]}),
        packed({"withheld": ["why"]}),
        packed({"no_advice": " " * (5 << 20)}),
    ],
    ids=range(8),
)
def test_a_damaged_review_is_none(word):
    assert SavedReview.unpacked(word) is None


def test_the_summary_names_shapes_in_whole_phrases():
    shapes, summary = [None, None, "by capture", "along the edge", "diagonal"], Summary()
    summary.add(
        [PlayerReview("Mika", [MISTAKE | {"shape": shape} for shape in shapes], None)], "a.sgf"
    )
    assert str(summary).splitlines()[2] == (
        "  Shapes: the opponent's connection by capture 1, "
        "the opponent's connection along the edge 1, the opponent's diagonal 1."
    )


def test_a_game_against_oneself_counts_once():
    summary = Summary()
    summary.add([PlayerReview("Bot", [], None), PlayerReview("bot", [], None)], "game.sgf")
    assert str(summary) == "Bot: 0 mistakes in 1 game."
