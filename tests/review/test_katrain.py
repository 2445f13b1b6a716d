"""Annotations in files that KaTrain has saved, and in those that it saves afterwards."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import LEFT_OPEN, examples

from goconnect import annotate, load, strip
from goconnect.sgf.game import record_of
from goconnect.sgf.tree import raw_of, serialise

DIVIDER, HIDDEN = "\u3164\u3164", "\u3164\u200b"


def shown(comment):
    return "".join(part for part in comment.split(DIVIDER) if HIDDEN not in part).strip()


def commented(text):
    comment = b"C[%s]" % raw_of(text)
    return load(LEFT_OPEN.replace(b";B[aa];W[ee]", comment + b";B[aa];W[ee]" + comment))[0]


def saved_by_katrain(game):
    """It puts what it showed first, and adds its own part and its analysis to every node."""
    root = record_of(game).tree()
    for node in root.walk():
        note = shown(node.text("C"))
        parts = [f"{note}\n"] * bool(note) + [f"\nScore: B+0.5\n{HIDDEN}"]
        node.properties |= {"C": [raw_of(DIVIDER.join(parts).strip("\n"))], "KT": [b"H4sI"]}
    return load(serialise(root))[0]


def without_record(game):
    return load(re.sub(rb"GOCONNECT\[[^]]*\]", b"", game.to_sgf()))[0]


@examples(300)
@given(st.lists(st.sampled_from([DIVIDER, HIDDEN, "\u3164", "\n", "Mine.", "]", "\\"]), max_size=6))
def test_our_text_is_shown_and_strips_exactly(pieces):
    game = commented("".join(pieces))
    once = annotate(game, fast=True)
    assert "Key moments (goconnect)" in shown(once.info["C"])
    assert shown(once.info["C"]).startswith(shown(game.info["C"]))
    assert strip(once).to_sgf() == game.to_sgf()
    assert annotate(once, fast=True) == once


def test_without_a_record_our_part_is_known_by_its_words():
    once = annotate(commented(f"Score: B+0.5{HIDDEN}"), fast=True)
    assert annotate(without_record(once), fast=True) == once


@pytest.mark.parametrize("comment", [f"Score{HIDDEN}", f"Mine.\n{DIVIDER}\nScore{HIDDEN}", "Mine."])
def test_saving_an_annotated_game_in_katrain_loses_and_doubles_nothing(comment):
    game = commented(comment)
    saved = saved_by_katrain(annotate(game, fast=True))
    assert strip(saved) == saved_by_katrain(game)
    again = annotate(without_record(saved), fast=True).to_sgf()
    assert again.count(b"Key moments") == again.count(b"The line, unopposed.") == 1


def test_a_note_that_a_user_adds_to_our_variation_keeps_it():
    saved = saved_by_katrain(annotate(commented("Mine."), fast=True))
    (noted,) = load(saved.to_sgf().replace(b"unopposed.\n", b"unopposed.\nOh!\n"))
    assert b"Oh!" in strip(noted).to_sgf()


def test_words_after_our_part_stay_shown():
    data = annotate(commented(f"Score{HIDDEN}"), fast=True).to_sgf()
    (edited,) = load(re.sub(rb"shows the line.\n\(goconnect \w+\)", rb"\g<0>\nMine.", data))
    assert shown(strip(edited).info["C"]) == "Mine."


@pytest.mark.parametrize("own", [f"Score{HIDDEN}", f"Score{HIDDEN}\n{DIVIDER}"])
def test_a_paragraph_that_a_release_put_in_the_hidden_part(own):
    (stored,) = load(f"(;C[{own}\n\nAdded.]GOCONNECT[1][+C:Added.])".encode())
    assert strip(stored).info["C"] == own
