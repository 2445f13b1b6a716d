"""A run that was stopped resumes."""

import signal
import subprocess
import sys
import time
import zlib

import pytest
from runs import fill, fresh, game, tree, watch
from support import LEFT_OPEN, SAMPLES, fake_katago, needs_c, run, slow, zipped

FIVE = b"".join(map(game, range(5)))


def stopped(monkeypatch, folder, *words, after=3):
    """Stop a run, and return its journal."""
    watch(monkeypatch, stop_after=after)
    assert run("annotate", *words, cwd=folder).returncode == 130
    (journal,) = folder.rglob(".goconnect-*")
    return journal


@pytest.mark.parametrize(
    "words",
    [
        ["a.sgf"],
        ["a.sgf", "--in-place"],
        ["a.sgf", "--force"],
        ["a.sgf", "--json", "-o", "b.sgf"],
        ["a.zip", "-o", "out"],
        ["a.zip", "-o", "all.sgf"],
    ],
    ids=" ".join,
)
def test_a_stopped_run_ends_as_an_unbroken_one_does(words, tmp_path, monkeypatch):
    for name in ("whole", "broken"):
        fill(tmp_path / name, {"a.sgf": FIVE, "a.zip": zipped({"m.sgf": FIVE})})
    (tmp_path / "broken/a.zip").write_bytes((tmp_path / "whole/a.zip").read_bytes())
    stopped(monkeypatch, tmp_path / "broken", *words, "--fast")
    reviewed = watch(monkeypatch)
    resumed = run("annotate", *words, "--fast", cwd=tmp_path / "broken")
    assert reviewed == [3, 4]
    whole = run("annotate", *words, "--fast", cwd=tmp_path / "whole")
    assert (resumed.stdout, resumed.stderr) == (whole.stdout, whole.stderr)
    assert tree(tmp_path / "broken") == tree(tmp_path / "whole")


def checked(text):
    return b"\n%08x %s" % (zlib.crc32(text), text)


@pytest.mark.parametrize(
    ("damage", "left"),
    [
        (lambda data: data[:-20], [2, 3, 4]),
        (lambda data: data.replace(b"PB[b1]", b"PB[b7]"), [1, 3, 4]),
        (lambda data: data + b"\n" + bytes(999), [3, 4]),
        (lambda data: checked(b"[]") + checked(b'{"players": [3]}') + checked(b"{") + data, [3, 4]),
        (lambda data: b"", [0, 1, 2, 3, 4]),
    ],
)
def test_a_damaged_record_costs_its_own_game(damage, left, tmp_path, monkeypatch):
    fill(tmp_path, {"a.sgf": FIVE})
    journal = stopped(monkeypatch, tmp_path, "a.sgf", "--fast")
    journal.write_bytes(damage(journal.read_bytes()))
    stopped(monkeypatch, tmp_path, "a.sgf", "--fast", after=1)
    reviewed = watch(monkeypatch)
    run("annotate", "a.sgf", "--fast", cwd=tmp_path)
    assert reviewed == left[1:]
    assert tree(tmp_path) == {"a.sgf": FIVE, "a.annotated.sgf": fresh(FIVE)}


@pytest.mark.parametrize(("change", "left"), [("game", 3), ("options", 5), ("edition", 5)])
def test_a_journal_serves_only_the_same_work(change, left, tmp_path, monkeypatch):
    fill(tmp_path, {"a.sgf": FIVE})
    stopped(monkeypatch, tmp_path, "a.sgf", "--fast")
    fill(tmp_path, {"a.sgf": (data := FIVE.replace(b"b1", b"x") if change == "game" else FIVE)})
    if change == "edition":
        monkeypatch.setattr("goconnect.review.annotation._EDITION", 99)
    reviewed = watch(monkeypatch)
    run("annotate", "a.sgf", "--fast", *["--all"] * (change == "options"), cwd=tmp_path)
    assert len(reviewed) == left
    expected = fresh(data, every_move=change == "options")
    assert tree(tmp_path) == {"a.sgf": data, "a.annotated.sgf": expected}


@needs_c
def test_the_summary_covers_the_games_before_the_stop(tmp_path, monkeypatch):
    fill(tmp_path, {"a.sgf": b"".join(LEFT_OPEN.replace(b"SZ", b"EV[%d]SZ" % n) for n in range(4))})
    words = ".", "--katago", fake_katago("E5", "D5,D4")
    stopped(monkeypatch, tmp_path, *words)
    reviewed = watch(monkeypatch)
    assert run("annotate", *words, cwd=tmp_path).stdout.startswith("kyu: 4 mistakes in 4 games")
    assert reviewed == [3]


@slow
@pytest.mark.skipif(sys.platform == "win32", reason="needs SIGKILL")
@pytest.mark.parametrize("files", [1, 20])
def test_a_run_that_is_killed_ends_the_same_when_started_again(files, tmp_path):
    def finished():
        journals = tmp_path.glob("out/.*.journal")
        noted = sum(journal.read_bytes().count(b"\n") for journal in journals)
        return noted + len(list(tmp_path.glob("out/*.sgf")))

    sample = (SAMPLES / "game-13x13.sgf").read_bytes()
    games = [sample.replace(b"SZ", b"EV[%d]SZ" % n) for n in range(20)]
    sources = {f"{n}.sgf": b"".join(games[n::files]) for n in range(files)}
    fill(tmp_path / "in", sources)
    command = [sys.executable, "-m", "goconnect", "annotate", "in", "-o", "out", "--fast", "-j1"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE) as first:
        while finished() < 14 and first.poll() is None:
            time.sleep(0.005)
        first.send_signal(signal.SIGKILL)
        first.communicate(timeout=30)  # the pipe closes only when the workers have gone too
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    assert tree(tmp_path / "out") == {name: fresh(data) for name, data in sources.items()}
