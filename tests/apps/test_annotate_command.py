import gzip
import json
import os
import re
import shutil
import subprocess
import sys
from xml.etree import ElementTree

import pytest
from runs import fill, game, tree
from support import SAMPLES, run, run_process

from goconnect import annotate, load


@pytest.fixture
def source(tmp_path):
    return shutil.copy(SAMPLES / "game-9x9.sgf", tmp_path / "a.sgf")


def test_the_default_output_stands_beside_the_source(source):
    before = source.read_bytes()
    assert run("annotate", source).returncode == 0
    assert "Key moments" in load(source.with_name("a.annotated.sgf"))[0].info["C"]
    again = run("annotate", source)
    assert (again.returncode, "a.annotated.sgf is finished already" in again.stdout) == (0, True)
    assert run("annotate", source, "-o", source).returncode == 2
    assert source.read_bytes() == before


def test_in_place_and_strip(source):
    original = load(source)
    run("annotate", source, "--in-place")
    assert load(source) != original
    run("annotate", source, "--in-place", "--strip")
    assert load(source) == original


def test_json_and_chart(source, tmp_path):
    done = run("annotate", source, "--json", "--chart", tmp_path / "c.svg")
    assert len(json.loads(done.stdout)["moves"]) == len(load(source)[0].moves)
    assert "Key moment" in "".join(ElementTree.parse(tmp_path / "c.svg").getroot().itertext())


def test_a_bad_file_does_not_stop_a_folder(source, tmp_path):
    (tmp_path / "0.sgf").write_text("(;B[")
    done = run("annotate", tmp_path, "-o", tmp_path / "out")
    assert done.returncode == 1
    assert "0.sgf, line 1" in done.stderr
    assert [path.name for path in (tmp_path / "out").iterdir()] == ["a.sgf"]


def test_two_files_never_share_an_output(source, tmp_path):
    (tmp_path / "b").mkdir()
    other = shutil.copy(SAMPLES / "gap.sgf", tmp_path / "b" / "a.sgf")
    assert run("annotate", source, other, "-o", tmp_path / "out", "--force").returncode == 1
    assert load(tmp_path / "out" / "a.sgf")[0].moves == load(source)[0].moves


def test_a_saved_answer_and_notes_outside_the_game_survive(source):
    source.write_bytes(b"My notes\n" + source.read_bytes() + b"More notes")
    run("connect", "--sgf", source, "--move", 0, "--stones", "A1,A3", "-o", source, "--force")
    run("annotate", source, "--in-place", "--fast")
    run("annotate", source, "--in-place", "--strip")
    assert "connects A1 and A3" in load(source)[0].info["C"]
    assert source.read_text().splitlines()[0] == "My notes"
    assert source.read_text().splitlines()[-1] == "More notes"


@pytest.mark.parametrize(
    "options", [["-o", "x.svg"], ["-o", "-", "--json"], ["--chart", "no/x.svg"]]
)
def test_a_bad_output_is_refused_before_anything_is_written(source, tmp_path, options):
    assert run("annotate", source, *options, cwd=tmp_path).returncode == 2
    assert list(tmp_path.iterdir()) == [source]


def test_a_second_run_skips_what_is_finished_and_its_own_outputs(source, tmp_path):
    shutil.copy(SAMPLES / "gap.sgf", tmp_path / "b.sgf")
    assert run("annotate", tmp_path, "--fast").stderr == "2 files done, 0 failed.\n"
    files = sorted(tmp_path.iterdir())
    for named in ([tmp_path], files):
        done = run("annotate", *named, "--fast")
        assert (done.returncode, done.stderr) == (
            0,
            "0 files done, 0 failed, 2 skipped as already finished.\n",
        )
    assert run("annotate", *files, "--fast", "--force", "--jobs", 1).stderr.startswith(
        "2 files done, 0 f"
    )
    assert sorted(tmp_path.iterdir()) == files


def test_json_lines_keep_the_order_of_the_files(source):
    printed = run("annotate", source, SAMPLES / "gap.sgf", "--json", "--fast").stdout.splitlines()
    assert [json.loads(line)["file"] for line in printed] == [str(source), str(SAMPLES / "gap.sgf")]


@pytest.mark.parametrize("options", [[], ["-o", "-"]])
def test_pipes(options, tmp_path):
    data = (SAMPLES / "game-9x9.sgf").read_bytes()
    done = run("annotate", "-", "--fast", *options, input=gzip.compress(data * 2), cwd=tmp_path)
    assert done.stdout.encode() == annotate(load(data)[0], fast=True).to_sgf() * 2
    assert load(run("annotate", "-", "--strip", input=done.stdout).stdout.encode()) == load(
        data * 2
    )
    assert not list(tmp_path.iterdir())


def test_strip_says_when_it_finds_nothing(source):
    before = source.read_bytes()
    for options in ([], ["--in-place"]):
        done = run("annotate", source, "--strip", *options)
        assert (done.returncode, "found nothing to remove" in done.stderr) == (0, True)
    assert source.read_bytes() == before


def test_no_bar_is_loaded_without_a_terminal(source):
    environment = os.environ | {"PYTHONPROFILEIMPORTTIME": "1"}
    done = run_process("annotate", source, "--fast", env=environment)
    assert done.returncode == 0
    assert "click" in done.stderr and "tqdm" not in done.stderr


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def progress_shown(*arguments):
    """Return the percentages that annotating writes to a terminal."""
    ours, theirs = os.openpty()
    command = [sys.executable, "-m", "goconnect", "annotate", *arguments]
    settings = {
        "TQDM_MININTERVAL": "0",
        "TQDM_MINITERS": "0.2",
        "TQDM_NCOLS": "40",
        "TQDM_NROWS": "9",
    }
    subprocess.run(command, stderr=theirs, env=os.environ | settings, check=True)
    os.write(theirs, b"end")  # so that there is something to read
    return set(re.findall(rb"[0-9]+%", os.read(ours, 9999)))


def test_one_file_shows_progress_on_a_terminal(source):
    assert len(progress_shown(source)) > 2


def test_one_fast_game_is_over_too_soon_for_a_progress_bar(source):
    assert not progress_shown(source, "--fast")


def test_the_current_folder(source, tmp_path):
    assert run("annotate", ".", "--fast", cwd=tmp_path).returncode == 0
    assert (tmp_path / "a.annotated.sgf").exists()


def test_the_chart_on_standard_output(source, tmp_path):
    run("annotate", source, "--fast", "--chart", tmp_path / "c.svg")
    for named in (source, "-"):
        done = run("annotate", named, "--fast", "--chart", "-", input=source.read_bytes())
        assert (done.returncode, done.stdout) == (0, (tmp_path / "c.svg").read_text())
    for rival in (["--json"], ["-o", "-"]):
        done = run("annotate", source, "--chart", "-", *rival)
        assert (done.returncode, "both need standard output" in done.stderr) == (2, True)


@pytest.mark.parametrize("named", [".", "a.sgf"])
def test_a_player_who_misses_some_games_gets_one_warning(named, tmp_path):
    fill(tmp_path, {"a.sgf": game(1) + game(2) + game(3), "b.sgf": game(4), "c.sgf": game(5)})
    for _ in range(2):
        done = run("annotate", named, "--fast", "--player", "b2", cwd=tmp_path)
        share = "4 of the 5" if named == "." else "2 of the 3"
        assert [line for line in done.stderr.splitlines() if "warning" in line] == [
            f"goconnect: warning: passed over {share} games, in which 'b2' does not play"
        ]
        assert done.returncode == 0


@pytest.mark.parametrize(
    ("named", "told"),
    [
        ("a.sgf", "'x' plays in none of the 2 games; 'b1', 'w1' and 'b2' play most"),
        ("b.sgf", "'x' does not play in this game, only 'b1' and 'w1' do"),
    ],
)
def test_a_player_who_is_in_no_game_is_an_error(named, told, tmp_path):
    fill(tmp_path, files := {"a.sgf": game(1) + game(2), "b.sgf": game(1)})
    done = run("annotate", named, "--fast", "--player", "x", cwd=tmp_path)
    assert (done.returncode, done.stderr, tree(tmp_path)) == (2, f"goconnect: {told}\n", files)


def test_a_player_who_is_in_no_game_of_a_folder_is_one_warning(tmp_path):
    fill(tmp_path, files := {"a.sgf": game(1) + game(2), "b.sgf": game(1)})
    done = run("annotate", ".", "--fast", "--player", "x", cwd=tmp_path)
    assert (done.returncode, tree(tmp_path)) == (0, files)
    assert done.stderr.splitlines() == [
        "goconnect: warning: 'x' plays in none of the 3 games; 'b1', 'w1' and 'b2' play most",
        "0 files done, 0 failed.",
    ]
