import pickle
import random
import subprocess
import sys

import pytest
from sgfmill import sgf
from support import DATA, SAMPLES, needs_c, needs_data, slow

from goconnect import GoConnectError, analyse, annotate, connect, connect_all, load, strip

CUT = b"(;SZ[9]AB[de][df][fe][ff]AW[ef][eg][eh][ei][ed][ec][eb];W[ee]C[Mine.]TR[fe]LB[ea:x])"
(GAME,) = load(SAMPLES / "game-13x13.sgf")


def test_a_cut_is_told_in_a_players_words_and_own_marks_win():
    game = annotate(load(CUT)[0], fast=True)
    root, move = sgf.Sgf_game.from_bytes(game.to_sgf()).get_main_sequence()[:2]
    told = "White's E5 parts Black's stones at D5 and F5."
    assert move.get("C").startswith(f"Mine.\n\n{told}")
    assert f"Move 1: {told}" in root.get("C")
    assert sorted(move.get_raw_list("TR")) == [b"de", b"fe"]
    assert b"ea" not in move.get_raw_list("MA")
    assert game.moves == load(CUT)[0].moves
    line = [move[1]]
    while len(line[-1]):
        line.append(line[-1][0])
    assert [node.get_move()[0] for node in line] == ["b"] * 9


@pytest.mark.parametrize(
    "options", [{}, {"every_move": True, "fast": True}, {"track": "A1 A13", "fast": True}]
)
def test_twice_equals_once_and_strip_restores(options):
    once = annotate(GAME, **options)
    (reloaded,) = load(once.to_sgf())
    assert once != GAME
    assert annotate(reloaded, **options) == once
    assert strip(reloaded) == GAME
    assert reloaded.board() == GAME.board()


def test_each_moves_facts_match_the_questions(kernel):
    (game,) = load(SAMPLES / "game-9x9.sgf")
    for told in analyse(game, fast=True).to_dict()["moves"]:
        before, after = game.board(told["move"] - 1), game.board(told["move"])
        for pair in told["separated"]:
            assert connect(before, pair["stones"]).moves == pair["before"]
            assert connect(after, pair["stones"]).moves == pair["after"] != pair["before"]
        merged = len(before.chains(told["colour"])) - len(after.chains(told["colour"]))
        assert len(told["joined"]) == (merged + 1 if merged > 0 else 0)
        overview = connect_all(after, "white")
        assert told["white"]["parts"] == len(overview.parts)
        assert told["white"]["moves"] == overview.moves or not told["white"]["exact"]


def test_tracking_reports_changes_and_the_capture():
    (game,) = load(b"(;SZ[5];B[aa];W[ee];B[ca];W[ba];B[ed];W[ab];B[dd])")
    track = analyse(game, track="A5 C5").to_dict()["track"]
    assert [(t["move"], t["moves"], t["captured"]) for t in track] == [
        (3, 1, []),
        (4, 3, []),
        (6, None, ["A5"]),
    ]
    assert track[1]["region"] == ["A4", "B4", "C4"]
    with pytest.raises(GoConnectError, match="one colour"):
        analyse(game, track="A5 E1")


@needs_data
@slow
def test_odd_real_files_round_trip():
    for path in (DATA / "sgf-wild").glob("[!c]*/*.sgf"):
        game = load(path)[0]
        assert strip(load(annotate(game, fast=True).to_sgf())[0]) == game, path


@needs_c
def test_reading_tells_of_a_cut_that_worked():
    (game,) = load(CUT)
    (moment,) = analyse(game).to_dict()["key_moments"]
    assert (moment["verdict"], moment["missed"]) == ("cut", None)
    assert analyse(game, fast=True).to_dict()["key_moments"][0]["verdict"] is None


def test_a_review_can_be_pickled():
    review = analyse(GAME, fast=True)
    assert pickle.loads(pickle.dumps(review)).to_dict() == review.to_dict()


@needs_c
def test_a_game_has_one_budget_and_says_where_it_ran_out(monkeypatch):
    points = random.Random(0).sample([a + b for a in "acegikmoqs" for b in "acegikmoqs"], 60)
    (game,) = load(("(;" + "".join(f";B[{point}]" for point in points) + ")").encode())
    monkeypatch.setattr("goconnect.review.facts.totals._FOR_A_GAME", 100_000)
    totals = [move["black"] for move in analyse(game, fast=True).to_dict()["moves"]]
    assert not all(total["exact"] for total in totals)
    for move in range(10, 61, 10):
        least, total = connect_all(game.board(move), "black").moves, totals[move - 1]
        assert total["moves"] == least or (total["moves"] > least and not total["exact"])


def test_a_game_past_the_limit_is_refused():
    with pytest.raises(GoConnectError, match="up to 2,000 moves"):
        analyse(load(b"(" + b";B[]" * 2001 + b")")[0])


def test_a_fast_review_loads_no_judge_and_no_stories():
    code = (
        "import sys, goconnect as g; g.annotate(g.load(sys.argv[1])[0], fast=True);"
        "print(*(name.split('.')[-1] for name in sys.modules))"
    )
    command = [sys.executable, "-c", code, str(SAMPLES / "game-9x9.sgf")]
    loaded = set(subprocess.run(command, capture_output=True, text=True, check=True).stdout.split())
    unused = {"judging", "choosing", "judge", "katago", "explanation", "advice", "stories"}
    assert "pipeline" in loaded and loaded.isdisjoint(unused)
