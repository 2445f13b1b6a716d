"""Which games a report or problems take, and which reviews they need not make again."""

import pytest
from mistaken import CASES
from runs import watch
from support import DATA, needs_c, needs_data, run, zipped

from goconnect.apps.cli import servers
from goconnect.apps.shelf import Shelf
from goconnect.review import annotation

pytestmark = needs_c
CASE = CASES["connect"]


def shelved(*paths):
    (shelf := Shelf()).add_paths(paths)
    return shelf.games


@pytest.fixture
def game(tmp_path):
    (path := tmp_path / "a.sgf").write_bytes(CASE.sgf("PB[kim]PW[lee]BR[9k]"))
    return path


def annotate(*arguments):
    assert run("annotate", *arguments, "--katago", CASE.katago).returncode == 0


@pytest.mark.parametrize("output", [None, "out"])
def test_a_corrected_game_counts_once(game, output):
    annotate(game, *["-o", game.with_name("out")] * bool(output))
    game.write_bytes(game.read_bytes().replace(b"9k", b"8k"))
    for paths in ([game.parent], list(game.parent.iterdir())):
        assert [each.record.text("BR") for each in shelved(*paths)] == ["8k"]


def test_a_deleted_game_counts_only_if_its_output_is_named(game):
    annotate(game)
    game.unlink()
    assert (shelved(game.parent), len(shelved(*game.parent.iterdir()))) == ([], 1)


def test_problems_and_strangers_archives_in_the_folder_are_no_games(game):
    game.with_name("photos.zip").write_bytes(zipped({"a.txt": "text"}))
    for _ in range(2):
        done = run("problems", ".", "--force", "--katago", CASE.katago, cwd=game.parent)
        assert (done.stdout[:26], done.stderr) == ("1 of 1 mistake in 1 game h", "")
    run("annotate", ".", "--fast", cwd=game.parent)
    assert [path.name for path in game.parent.glob("*.annotated.sgf")] == ["a.annotated.sgf"]


def test_a_game_is_reviewed_once_and_a_problem_is_read_once(game, monkeypatch):
    reviewed = watch(monkeypatch)
    annotate(game, "--player", "lee")
    annotate(game, "-o", game.with_suffix(".html"))
    words = "problems", game, "-o", "-", "--katago", CASE.katago
    first = run(*words).stdout
    monkeypatch.setattr("goconnect.apps.cli.problems.problem_sgf", None)
    assert (run(*words).stdout, len(reviewed)) == (first, 1) and "Black to connect" in first


def test_the_copy_with_a_teachers_notes_is_the_one_that_counts(game):
    game.with_name("b.sgf").write_bytes(game.read_bytes().replace(b"B[ia]", b"B[ia]C[Slack.]"))
    game.with_name("c.sgf").write_bytes(game.read_bytes())
    assert [each.place[-5:] for each in shelved(game.parent)] == ["b.sgf"]


def test_the_main_line_is_the_game_and_a_longer_branch_is_named(game):
    rest = ";W[ba];B[aa]" + ";W[];B[]" * 6
    game.write_bytes(game.read_bytes().replace(b";B[ia])", f"(;B[ee])(;B[ia]{rest}))".encode()))
    words = "problems", game, "-o", "-", "--katago", CASE.katago
    main, branch = run(*words), run(*words, "--variation", "2")
    assert "--variation 2 reviews it" in main.stderr and not main.stdout
    assert "--variation" not in branch.stderr and "Black to connect" in branch.stdout


@pytest.mark.parametrize("command", ["show", "groups", "estimate", "score"])
def test_a_command_on_a_position_names_a_longer_branch(game, command):
    game.write_bytes(b"(;SZ[9];B[ee](;W[cc])(;W[gg]" + b";B[];W[]" * 6 + b"))")
    assert "A variation has 14 moves: --variation 2 takes it." in run(command, game).stderr
    assert not run(command, game, "--variation", "2").stderr


def test_the_viewer_names_the_longer_branch_of_any_game(game, capsys):
    game.write_bytes(b"(;SZ[9];B[ee])(;SZ[9];B[ee](;W[cc])(;W[gg]" + b";B[];W[]" * 6 + b"))")
    servers._opened(str(game), None, None, None)
    assert "a.sgf, game 2: Only the main line of 2 moves" in capsys.readouterr().err


@needs_data
def test_a_teachers_variation_is_not_blamed_on_the_players(tmp_path):
    source = DATA / "wrong-reviews/long-teaching-variation.sgf"
    done = run("annotate", source, "-o", tmp_path / "a.html")
    page = (tmp_path / "a.html").read_text("utf-8")
    assert "main line of 23 moves" in done.stderr
    assert not any(f'-move-{move}"' in page for move in range(24, 400))


def test_games_that_were_not_judged_are_not_said_to_be_clean(game):
    game.write_bytes(b"(;SZ[5];B[aa];W[cc])")
    told = run("problems", game, cwd=game.parent).stdout
    assert told.startswith("1 game got no advice. On a board of this size")


def test_an_annotated_game_brings_its_review_if_that_is_whole_and_up_to_date(game, monkeypatch):
    annotate(game, "--in-place", "--player", "lee")
    assert shelved(game)[0].own_review(()) is None
    annotate(game, "--in-place")
    found = shelved(game)[0].own_review(())
    assert (found.review.judge, len(found.lessons())) == ("katago", 1)
    monkeypatch.setattr(annotation, "_EDITION", 0)
    assert shelved(game)[0].own_review(()) is None


def test_a_cache_that_cannot_be_written_only_costs_time(game, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(game))
    annotate(game, "-o", game.with_suffix(".html"))
    assert "cutting point left open" in game.with_suffix(".html").read_text("utf-8")


def test_a_stored_mistake_that_does_not_fit_its_game_is_left_out(game):
    annotate(game, "--in-place")
    found = shelved(game)[0].own_review(())
    (fields,) = found.review.mistakes
    for wrong in ({"move": 9}, {"move": 0}, {"line": []}, {"at_stake": ["Z99"]}, {"played": 3}):
        review = found.review._replace(mistakes=[fields | wrong, fields])
        assert len(found._replace(review=review).lessons()) == 1


@needs_data
def test_the_private_chat_of_a_real_record_stays_out_of_its_report(tmp_path):
    for options, is_quoted in (([], False), (["--comments"], True)):
        source = DATA / "wrong-reviews/private-chat.sgf"
        run("annotate", source, "-o", tmp_path / "a.html", *options)
        page = (tmp_path / "a.html").read_text("utf-8")
        assert [words in page for words in ("a private note", "private chat")] == [is_quoted] * 2


def test_a_junk_network_fails_though_the_games_were_reviewed_by_a_sound_one(game):
    (start := game.with_name("start")).write_text(
        f'#!/bin/sh\ngrep -q sound "$2" || {{ echo "Error loading model" >&2; exit 1; }}\n'
        f"exec {CASE.katago}\n"
    )
    start.chmod(0o755)
    words = "annotate", game, "-o", "a.html", "--force", "--katago", "./start -model net.bin.gz"
    for network, status in (("sound", 0), ("junk", 2)):
        game.with_name("net.bin.gz").write_text(network)
        done = run(*words, cwd=game.parent)
        assert (done.returncode, "Error loading model" in done.stderr) == (status, status > 0)
