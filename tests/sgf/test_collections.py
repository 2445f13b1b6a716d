import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import examples

from goconnect import GoConnectError, analyse, annotate, load, save, strip
from goconnect.sgf import entry

ONE = b"(;GM[1]FF[4]SZ[9]PB[One]C[a (b) \\] c];B[aa];W[bb](;B[cc])(;B[dd]C[x]))"
TWO = b"(;FF[4]GM[1]SZ[5]PB[Two];B[ab])"
BAD = b"(;GM[1]FF[4]SZ[9]  ;B[cc]\n;W[cundefined])"


@pytest.mark.parametrize("cut", range(len(b"(;GM[1]FF[4]SZ[9]"), len(ONE)))
def test_a_game_that_breaks_off_anywhere_leaves_the_next_ones_whole(cut, tmp_path):
    games = load(ONE[:cut] + b"\n" + TWO + ONE)
    assert games[1:] == load(TWO + ONE)
    assert games[0].warnings
    save(games, tmp_path / "x.sgf")
    assert load(tmp_path / "x.sgf") == games


def test_a_game_that_is_cut_in_a_comment_or_before_a_bare_problem():
    assert load(b"(;SZ[9];B[aa]C[hel" + TWO)[1:] == load(TWO)
    assert len(load(b"(;AB[aa];B[cc]\n(;AB[dd];B[ff])\n(;AB[gg];B[ii])")) == 3


def test_a_bad_game_says_the_encoding_that_it_is_saved_in():
    _, bad = load("(;CA[gbk]C[黑棋])(;CA[gbk]C[白棋];B[za])".encode("gbk"))
    assert bad.to_sgf().decode() == "(;CA[UTF-8]C[白棋];B[za])\n"


def test_many_games_that_break_off():
    games = load(b"(;SZ[9];B[aa](;PB[x];B[bb]" * 3 + b"(;SZ[5];W[cc])")
    assert [len(game.moves) for game in games] == [1] * 7
    assert ["breaks off" in " ".join(game.warnings) for game in games] == [True] * 6 + [False]


def test_a_game_that_was_saved_inside_another_comes_out_again():
    assert load(TWO[:-1] + ONE + b")") == load(TWO + ONE)


@pytest.mark.parametrize(
    "text",
    [
        b"(;GM[1]SZ[9](;GM[1]SZ[9]AB[aa])(;GM[1]SZ[9]AB[bb]))",
        b"(;SZ[9];B[aa](;PB[One];W[bb])(;PB[Two];W[cc]))",
        b"(;GM[1]SZ[9];B[aa](;W[bb])(;GM[1]FF[4];W[dd])(;W[ee]))",
        b"(;SZ[9](;GM[1]SZ[9];B[aa])(;GM[1]SZ[9];B[bb]))",
        b"(;SZ[9]C[as in (;GM[1] and so on];B[aa])",
    ],
)
def test_root_properties_in_a_closed_game_do_not_split_it(text):
    assert len(load(text)) == 1
    assert load(TWO[:-1] + text)[1:] == load(text)


def test_a_bad_game_blocks_nothing_and_is_kept(tmp_path):
    first, bad, last = load(ONE + b"\n" + BAD + b"\n" + TWO)
    assert [first, last] == load(ONE + TWO)
    assert "line 3: W holds 'cundefined'" in bad.warnings[0]
    for use in (bad.board, lambda: bad.moves, lambda: analyse(bad)):
        with pytest.raises(GoConnectError, match="line 3"):
            use()
    save([strip(annotate(game, fast=True)) for game in (first, bad, last)], tmp_path / "x.sgf")
    assert BAD in (tmp_path / "x.sgf").read_bytes()
    with pytest.raises(GoConnectError, match="line 2"):
        load(BAD + BAD)


def test_only_the_first_game_and_the_one_asked_for_are_parsed(monkeypatch):
    parsed, parse = [], entry.parse
    monkeypatch.setattr(
        entry, "parse", lambda data, *rest: parsed.append(data) or parse(data, *rest)
    )
    assert load(ONE * 50 + TWO + ONE)[50].info["PB"] == "Two"
    assert parsed == [ONE, TWO]


@examples(300)
@given(st.lists(st.text("();[]\\ \nGM1B", max_size=20), min_size=1, max_size=4))
def test_no_escaped_comment_moves_the_border_between_games(comments):
    escaped = (c.replace("\\", "\\\\").replace("]", "\\]") for c in comments)
    games = load("".join(f"(;SZ[3]C[{text}];B[aa])" for text in escaped).encode())
    assert [game.info["C"] for game in games] == comments


def test_a_variation_becomes_the_main_line():
    (game,) = load(b"(;SZ[5](;B[aa])(;B[bb];W[cc](;B[dd])(;B[ee]))(;B[zz]W[za]))")
    assert game.variation() == game.variation(1) == game
    assert [str(point) for _, point in game.variation(2).moves] == ["B4", "C3", "D2"]
    (expected,) = load(b"(;SZ[5](;B[bb];W[cc](;B[ee])(;B[dd]))(;B[aa])(;B[zz]W[za]))")
    assert game.variation(2, 2) == expected
    for branches, cause in [((4,), "3 branches"), ((1, 2), "1 fork"), ((0,), "1 or"), ((3,), "za")]:
        with pytest.raises(GoConnectError, match=cause):
            game.variation(*branches)
