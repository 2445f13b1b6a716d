"""What must hold under the default settings: nothing leaks, and nothing is lost."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from mistaken import CASES
from runs import fill, game
from support import LEFT_OPEN, fake_katago, needs_c, run, run_process, zipped

from goconnect import GoConnectError, load, save
from goconnect.base.files import write_file
from goconnect.study.schedule import Schedule

posix = pytest.mark.skipif(os.name != "posix", reason="it needs modes and file descriptors")
KATAGO = fake_katago("E5", "D5,D4")


@posix
@needs_c
@pytest.mark.parametrize(
    "words",
    [
        "annotate a.sgf -o out.sgf --chart out.svg",
        "annotate a.zip -o out",
        "annotate a.sgf -o out.html",
        "problems a.sgf -o out.sgf",
        "show a.sgf -o out.sgf",
        "groups a.sgf -o out.svg",
    ],
)
@pytest.mark.parametrize("mode", [0o600, 0o644])
def test_an_output_is_as_readable_as_its_source(words, mode, tmp_path):
    data = CASES["connect"].sgf()
    fill(tmp_path, {"a.sgf": data, "a.zip": zipped({"m.sgf": data})})
    for source in tmp_path.iterdir():
        source.chmod(mode)
    umask = os.umask(0o022)
    run(*words.split(), *["--katago", CASES["connect"].katago] * (words[0] in "ap"), cwd=tmp_path)
    os.umask(umask)
    outputs = [path for path in tmp_path.rglob("*.*") if not path.name.startswith("a.")]
    assert {path.stat().st_mode & 0o777 for path in outputs} == {mode}


@needs_c
@pytest.mark.parametrize("where", [[], ["--in-place"]])
@pytest.mark.parametrize(
    ("first", "then", "kept"),
    [
        (["--katago", KATAGO], [], "a review by KataGo"),
        (["--katago", KATAGO], ["--fast"], "a review by KataGo"),
        ([], ["--fast"], "a full review"),
    ],
    ids=range(3),
)
def test_a_review_is_not_replaced_by_a_lesser_one(first, then, kept, where, tmp_path):
    fill(tmp_path, {"a.sgf": LEFT_OPEN})
    output = tmp_path / ("a.sgf" if where else "a.annotated.sgf")
    run("annotate", "a.sgf", *first, *where, cwd=tmp_path)
    before = output.read_bytes()
    for source in () if where else (LEFT_OPEN.replace(b"PB[kyu]", b"PB[kyu]BR[9k]"),):
        fill(tmp_path, {"a.sgf": source})
    done = run("annotate", "a.sgf", *then, *where, cwd=tmp_path)
    assert f"{kept}, which is kept; --force replaces it" in done.stderr
    assert output.read_bytes() == before
    run("annotate", "a.sgf", *then, *where, "--force", cwd=tmp_path)
    assert output.read_bytes() != before


def two_at_once(script, *arguments):
    commands = ([sys.executable, "-c", script, name, *arguments] for name in "ab")
    assert [each.wait(120) for each in [subprocess.Popen(c) for c in commands]] == [0, 0]


def test_two_processes_save_one_file(tmp_path):
    script = """
import sys
from goconnect import load, save
for number in range(200):
    save(load(f"(;C[{sys.argv[1] * 9999}])".encode()), sys.argv[2], force=True)
    assert len(set(load(sys.argv[2])[0].info["C"])) == 1
"""
    two_at_once(script, tmp_path / "a.sgf")
    assert [path.name for path in tmp_path.iterdir()] == ["a.sgf"]


def test_two_viewers_lose_no_result():
    script = """
import sys
from goconnect.study.schedule import Schedule
for number in range(500):
    Schedule().note(f"{sys.argv[1]}{number}", solved=True)
"""
    two_at_once(script)
    assert len(Schedule().standings()) == 1000


def test_a_target_that_is_held_fails_alone_and_blocks_no_later_write(tmp_path, monkeypatch):
    """Windows refuses to replace a file that is read-only, or that a scanner has open."""

    def held(draft, target):
        if refusals:
            raise refusals.pop()
        return replace(draft, target)

    replace, refusal = Path.replace, PermissionError(13, "Access is denied")
    monkeypatch.setattr(Path, "replace", held)
    monkeypatch.setattr("goconnect.base.files._RETRIES", (0, 0))
    refusals = [refusal] * 5
    with pytest.raises(GoConnectError, match="Access is denied"):
        write_file(tmp_path / "a", b"first", force=True)
    write_file(tmp_path / "a", b"second", force=True)
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"second"]


def test_one_bad_checksum_costs_one_member_of_a_zip(tmp_path):
    data = zipped({"good.sgf": game(1), "bad.sgf": game(2)})
    at = data.rindex(b"PK\x01\x02") + 16
    fill(tmp_path, {"a.zip": data[:at] + b"\0\0\0\0" + data[at + 4 :]})
    done = run("annotate", "a.zip", "--fast", "-o", "out", cwd=tmp_path)
    assert done.returncode == 1 and "a.zip/bad.sgf" in done.stderr
    assert load(tmp_path / "out/a/good.sgf")[0].moves == load(game(1))[0].moves


@needs_c
@pytest.mark.parametrize("words", ["groups", "read --stones A2,B1", "fate A2", "score"])
def test_a_chain_without_liberties_gets_no_verdict(words):
    done = run(*words.split(), "--white", "A1", "--black", "A2,B1")
    assert (done.returncode, done.stderr) == (2, "goconnect: the chain at A1 has no liberties\n")


@posix
@pytest.mark.parametrize("command", ["serve", "gtp"])
def test_a_closed_input_is_one_line(command):
    done = run_process(command, preexec_fn=lambda: os.close(0))
    assert (done.returncode, done.stderr) == (2, "goconnect: standard input is closed\n")


def test_a_refusal_names_the_option(tmp_path):
    save(load(game(1)), tmp_path / "a.sgf")
    assert "--force" in run("show", "-o", tmp_path / "a.sgf").stderr


@needs_c
def test_a_plain_review_does_not_suggest_katago(tmp_path):
    done = run("annotate", "-", "-o", "a.sgf", input=LEFT_OPEN, cwd=tmp_path)
    assert "Wrote" in done.stdout and "katago" not in (done.stdout + done.stderr).lower()
