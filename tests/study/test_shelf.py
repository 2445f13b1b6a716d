"""Which games a report or a drill takes, and which reviews it need not make again."""

import pytest
from mistaken import CASES
from support import needs_c, run, zipped

from goconnect.base.colours import BLACK, WHITE
from goconnect.bulk.shelf import Shelf
from goconnect.bulk.work import Order
from goconnect.review import annotation

pytestmark = needs_c
CASE = CASES["connect"]


def finished(*paths, player=None, katago=None):
    """Return, for each game on the shelf, the number of its finished mistakes, or None."""
    shelf, order = Shelf(), Order(katago=katago, any_line=True)
    shelf.add_paths(paths)
    found = [shelf.finished(each, order) for each in shelf.wanted(player)]
    return [game and len(game.lessons()) for game in found]


@pytest.fixture
def game(tmp_path):
    (path := tmp_path / "a.sgf").write_bytes(CASE.sgf("PB[kim]PW[lee]"))
    return path


def annotate(*arguments):
    assert run("annotate", *arguments, "--katago", CASE.katago).returncode == 0


def test_the_output_beside_a_game_is_its_review_and_no_second_game(game):
    assert finished(game) == [None]
    annotate(game)
    assert finished(game) == finished(game.parent) == finished(*game.parent.iterdir()) == [1]
    game.unlink()
    assert finished(game.parent) == [1]


def test_the_outputs_of_an_archive_are_found(tmp_path):
    (path := tmp_path / "a.zip").write_bytes(
        zipped({f"{n}.sgf": CASE.sgf(f"GN[{n}]") for n in "12"})
    )
    annotate(path)
    assert finished(path) == finished(tmp_path) == [1, 1]


def test_problems_and_strangers_archives_in_the_folder_are_no_games(game):
    game.with_name("photos.zip").write_bytes(zipped({"a.txt": "text"}))
    for _ in range(2):
        done = run("problems", ".", "--force", "--katago", CASE.katago, cwd=game.parent)
        assert (done.stdout[:26], done.stderr) == ("1 of 1 mistake in 1 game h", "")


def test_the_copy_with_a_teachers_notes_is_the_one_that_counts(game):
    game.with_name("b.sgf").write_bytes(game.read_bytes().replace(b"B[ia]", b"B[ia]C[Slack.]"))
    game.with_name("c.sgf").write_bytes(game.read_bytes())
    annotate(game)
    (shelf := Shelf()).add_paths([game.parent])
    assert ([each.place[-5:] for each in shelf.games], finished(game.parent)) == (["b.sgf"], [1])


def test_a_game_in_a_side_branch_is_found(game):
    rest = "".join(f";{'WB'[n % 2]}[]" for n in range(14)).replace("W[]", "W[ee]", 1)
    game.write_bytes(game.read_bytes().replace(b";B[ia])", f"(;B[ee])(;B[ia]{rest}))".encode()))
    game.write_bytes(game.read_bytes().replace(b"B[]", b"B[aa]", 1).replace(b"W[]", b"W[ba]", 1))
    done = run("problems", game, "-o", "-", "--katago", CASE.katago)
    assert "Variation 2 was reviewed" in done.stderr and "Black to connect" in done.stdout


def test_games_that_were_not_judged_are_not_said_to_be_clean(game):
    game.write_bytes(b"(;SZ[5];B[aa];W[cc])")
    told = run("problems", game, cwd=game.parent).stdout
    assert told.startswith("1 game got no advice. On a board of this size")


def test_a_review_serves_only_for_what_it_looked_at(game, monkeypatch):
    annotate(game, "--player", "lee")
    assert (finished(game), finished(game, player="lee")) == ([None], [0])
    run("annotate", game, "--fast", "--force")
    assert finished(game) == [None]
    run("annotate", game, "--force")
    assert (finished(game), finished(game, katago="any")) == ([1], [None])
    monkeypatch.setattr(annotation, "_EDITION", 0)
    assert finished(game) == [None]


def test_a_report_keeps_its_reviews_until_the_game_changes(game, tmp_path):
    annotate(game, "-o", tmp_path / "a.html", "--player", "lee")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.html", "a.sgf"]
    assert finished(game) == [1]
    game.write_bytes(game.read_bytes().replace(b"B[ia]", b"B[ib]"))
    assert finished(game) == [None]


def test_a_cache_that_cannot_be_written_only_costs_time(game, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(game))
    annotate(game, "-o", game.with_suffix(".html"))
    assert finished(game) == [None]


def test_a_stored_mistake_that_does_not_fit_its_game_is_left_out(game):
    annotate(game)
    (shelf := Shelf()).add_paths([game])
    found = shelf.finished((shelf.games[0], (BLACK, WHITE)), Order())
    (fields,) = found.review.mistakes
    for wrong in ({"move": 9}, {"move": 0}, {"line": []}, {"at_stake": ["Z99"]}, {"played": 3}):
        review = found.review._replace(mistakes=[fields | wrong, fields])
        assert len(found._replace(review=review).lessons()) == 1
