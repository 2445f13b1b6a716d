"""What releases have stored, and what other editors make of it."""

import re
from pathlib import Path

import pytest
from support import DATA, SAMPLES, needs_data

from goconnect import GoConnectError, annotate, load, strip

(GAME,) = load(SAMPLES / "game-9x9.sgf")
VALUE = rb"\[(?:[^\\\]]|\\.)*\]"

# What a release stored, with a comment and a move that a user has added since. Never edit it.
FORMAT_1 = b"""(;CA[UTF-8]SZ[5]C[Own.

Added.

Later.]GOCONNECT[1][+C:Added.];B[aa]TR[aa][bb]LB[cc:2]C[Also added.]
GOCONNECT[1][TR:bb][LB:cc:2][C:Also added.](;GOCONNECT[1][node])
(;B[ab]GOCONNECT[1][node][B:ab](;B[ac]GOCONNECT[1][node][B:ac])(;W[ee])))"""

# Whole outputs of `annotate --all --track A1,J9` for GAME, one in each format. Never edit them.
STORED = sorted(Path(__file__).parent.glob("format-*.sgf"))


def last_value_only(data):
    return re.sub(rb"GOCONNECT(?:%s)*(%s)" % (VALUE, VALUE), rb"GOCONNECT\1", data)


def name_cut(data):
    return data.replace(b"GOCONNECT[", b"GO[")


def record_dropped(data):
    return re.sub(rb"GOCONNECT(?:%s)+" % VALUE, b"", data)


def test_format_1_strips_and_keeps_what_a_user_added():
    (kept,) = load(b"(;CA[UTF-8]SZ[5]C[Own.\n\nLater.];B[aa]TR[aa](;)(;B[ab];W[ee]))")
    assert strip(load(FORMAT_1)[0]) == kept


def test_a_later_format_is_refused():
    with pytest.raises(GoConnectError, match="newer"):
        strip(load(b"(;GOCONNECT[3 x:y])")[0])


@pytest.mark.parametrize("path", STORED, ids=lambda path: path.stem)
@pytest.mark.parametrize(
    "editor",
    [
        bytes,
        last_value_only,
        name_cut,
        lambda data: name_cut(last_value_only(data)),
        lambda data: data.replace(b"\n", b"\r\n").replace(b":", b"\\:"),
    ],
)
def test_each_format_strips_whole_after_each_editor(path, editor):
    (saved,) = load(editor(path.read_bytes()))
    assert strip(saved) == GAME
    assert annotate(saved, fast=True) == annotate(GAME, fast=True)


def test_annotating_without_any_record_replaces_its_own_text():
    options = {"every_move": True, "track": "A1 J9"}
    once = annotate(GAME, **options)
    for data in (once.to_sgf(), *(path.read_bytes() for path in STORED)):
        (bare,) = load(record_dropped(data))
        assert strip(bare) == bare
        assert annotate(bare, **options) == once


def test_an_edited_paragraph_is_the_users():
    data = annotate(GAME, fast=True).to_sgf().replace(b"Triangles mark", b"I doubt it. They mark")
    for saved in (data, record_dropped(data)):
        assert "I doubt it" in strip(annotate(load(saved)[0], fast=True)).info["C"]


def test_words_after_a_paragraph_stay_and_it_goes():
    data = annotate(GAME, fast=True).to_sgf()
    data = re.sub(rb"shows the line.\n\(goconnect \w+\)", rb"\g<0> Mine.", data)
    assert strip(load(data)[0]).info["C"] == " Mine."


def test_a_comment_is_stored_once_and_the_record_is_one_value():
    data = annotate(GAME, fast=True).to_sgf()
    assert data.count(b"Key moments") == 1
    assert last_value_only(data) == data


@pytest.mark.parametrize(
    "text",
    [
        "(;SZ[9]PB[x]CR[aa]<1][SZ:9][PB:x][CR:aa][node>;B[aa])",
        "(;SZ[9]<2 node SZ:9>)",
        "(;SZ[9]AB[aa]<1][node][AB:aa>;B[bb]<2 node B:bb>;W[cc]<W:cc>)",
        "(;SZ[9]C[Here be dragons]<1][C:be>)",
        "(;SZ[9]GO[2]C[x];B[aa]GO[north:3])",
    ],
)
def test_a_record_removes_nothing_that_annotating_would_not_add(text):
    (game,) = load(text.replace("<", "GOCONNECT[").replace(">", "]").encode())
    assert [strip(game)] == load(re.sub("<.*?>", "", text).encode())


def test_marks_that_an_editor_has_joined_with_the_users():
    (game,) = load(b"(;SZ[9]TR[aa:ac]GOCONNECT[2 TR:aaac])")
    assert [strip(game)] == load(b"(;SZ[9]TR[ab])")


@needs_data
def test_the_shared_cases():
    (lizzie,) = load(DATA / "record-cases/after-lizzie.sgf")
    assert not re.search(rb"GOCONNECT|\bC\[|TR\[", strip(lizzie).to_sgf())
    (dropped,) = load(DATA / "record-cases/record-dropped.sgf")
    assert annotate(dropped, fast=True).to_sgf().count(b"Key moments") == 1
    assert strip(annotate(dropped, fast=True)) == GAME
