"""A review says what it has reviewed, and calls no game clean that it has not seen."""

import re

import pytest
from support import LEFT_OPEN, SAMPLES, fake_katago, needs_c, run, strong_game

from goconnect import analyse, annotate, load

pytestmark = needs_c
MOVES = re.findall(r";[BW]\[[a-s]{2}\]", (SAMPLES / "game-19x19.sgf").read_text())
HANDICAP = ";HA[9];B[dd]" + "".join(
    f";W[];B[{p}]" for p in ("pp", "pd", "dp", "jj", "dj", "pj", "jd", "jp")
)


def line(start, end):
    return "".join(MOVES[start:end])


def all_that_is_said(text):
    (game,) = load(text.encode())
    review = analyse(game)
    assert annotate(annotate(game)) == annotate(game)
    return str(review), annotate(game).info["C"], review.to_dict()["no_advice"] or str(review)


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ("(;SZ[19]RE[W+F])", "The game has no moves."),
        ("(;SZ[9]AB[cc][gg])", "The game has no moves."),
        (f"({HANDICAP})", "The main line has only passes or handicap stones."),
        (f"(;{';B[];W[]' * 6})", "The main line has only passes or handicap stones."),
        (
            f"(;{line(0, 4)}(;B[aa])({line(4, 40)}))",
            "main line of 5 moves was reviewed. A variation has 40 moves: --variation 2 reviews",
        ),
        (
            f"(;{line(0, 2)}({line(2, 12)}(;B[aa])(;B[ab])({line(12, 30)}(;B[aa])(;B[ab])))(;))",
            "main line of 13 moves was reviewed. A variation has 31 moves: --variation 1.3 reviews",
        ),
        (f"(;(;C[empty])({line(0, 30)}))", "main line of 0 moves was reviewed"),
    ],
)
def test_a_game_that_was_not_seen_is_not_called_clean(text, told):
    for said in all_that_is_said(text):
        assert told in said


def test_a_review_without_mistakes_gives_no_all_clear_and_a_short_variation_is_no_game():
    for said in all_that_is_said(f"(;{line(0, 3)}({line(3, 4)})({line(3, 9)}))"):
        assert "was found to lose 4 points or more" in said and "some go unseen" in said
        assert "--variation" not in said


def test_a_longer_branch_is_told_beside_a_mistake():
    passes = b"(;B[])(;B[]" + b";W[];B[]" * 6 + b"))"
    (game,) = load(LEFT_OPEN.rstrip()[:-1] + passes)
    review = analyse(game, katago=fake_katago("E5", "D5,D4"))
    assert review.mistakes
    assert review.to_dict()["warnings"][-1].endswith("--variation 2 reviews it.")
    assert "--variation" in review.to_svg()


@pytest.mark.parametrize("named", [".", "a.sgf"])
@pytest.mark.parametrize("options", [[], ["--fast"]])
def test_a_longer_branch_is_one_warning_that_names_its_game(named, options, tmp_path):
    (tmp_path / "a.sgf").write_text(f"(;)(;{line(0, 4)}(;B[aa])({line(4, 40)}))")
    for _ in range(2):
        done = run("annotate", named, "-j", "1", *options, cwd=tmp_path)
        assert done.stderr.count("a.sgf: game 2: Only the main line of 5 moves") == 1
        assert (done.stdout + done.stderr).count("--variation 2") == 1


@pytest.mark.parametrize("slip", [None, 10])
def test_strong_players_learn_everywhere_that_mistakes_are_withheld(slip, tmp_path):
    game, note = strong_game(slip), "so only a move that it would never play is called a mistake"
    review = analyse(game)
    assert [advice.move for advice in review.advice] == [slip] * bool(slip)
    for name in "ab":
        (tmp_path / f"{name}.sgf").write_bytes(game.to_sgf())
    for _ in range(2):  # the second run reads what the first has stored
        summary = run("annotate", "a.sgf", "b.sgf", "-j", "1", cwd=tmp_path).stdout
        assert "2 games got limited advice." in summary
    run("annotate", "a.sgf", "-o", "a.html", cwd=tmp_path)
    report, chart = (tmp_path / "a.html").read_text(), review.to_svg()
    for said in (str(review), review.to_dict()["withheld"], summary, report, chart):
        assert note in " ".join(re.sub("<[^>]*>", " ", said).split())
