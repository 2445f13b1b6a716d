"""The store of reviews, by which a run that was stopped resumes."""

import os
import random
import signal
import sqlite3
import subprocess
import sys
import time
from contextlib import closing

import pytest
from runs import fill, fresh, game, tree, watch
from support import LEFT_OPEN, SAMPLES, fake_katago, needs_c, run, slow, zipped

from goconnect.base import store
from goconnect.base.folders import cache_folder

FIVE = b"".join(map(game, range(5)))


def stopped(monkeypatch, folder, *words, after=3):
    watch(monkeypatch, stop_after=after)
    assert run("annotate", *words, cwd=folder).returncode == 130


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
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "another cache"))
    whole = run("annotate", *words, "--fast", cwd=tmp_path / "whole")
    assert (resumed.stdout, resumed.stderr) == (whole.stdout, whole.stderr)
    assert tree(tmp_path / "broken") == tree(tmp_path / "whole")


@pytest.mark.parametrize(
    "damage",
    [
        lambda path: path.write_bytes(b"no database " * 999),
        lambda path: path.write_bytes(path.read_bytes()[:5000]),
        lambda path: sql(path, "UPDATE work SET value = x'00ff'"),
        lambda path: sql(path, "UPDATE work SET value = 7"),
        lambda path: (path.unlink(), path.mkdir()),
    ],
)
def test_a_damaged_store_costs_only_time(damage, tmp_path, monkeypatch):
    fill(tmp_path, {"a.sgf": FIVE})
    stopped(monkeypatch, tmp_path, "a.sgf", "--fast")
    damage(cache_folder() / "reviews.sqlite")
    reviewed = watch(monkeypatch)
    assert run("annotate", "a.sgf", "--fast", cwd=tmp_path).stderr == ""
    assert reviewed == [0, 1, 2, 3, 4]
    assert tree(tmp_path) == {"a.sgf": FIVE, "a.annotated.sgf": fresh(FIVE)}


def sql(path, command):
    with closing(sqlite3.connect(path)) as database, database:
        database.execute(command)


@pytest.mark.parametrize(
    ("old", "new", "left"),
    [
        (b"PB[b1]", b"PB[x]BR[9p]C[Hm.]", []),
        (b"PB[b1]", b"KM[0.5]", [1]),
        (b"PB[b1]", b"AB[ia]", [1]),
    ],
)
def test_a_review_is_kept_by_the_moves_and_conditions_for_pipes_too(old, new, left, monkeypatch):
    reviewed = watch(monkeypatch)
    run("annotate", "-", "--fast", "--json", input=FIVE)
    reviewed.clear()
    done = run("annotate", "-", "--fast", "--all", input=(data := FIVE.replace(old, new)))
    assert (reviewed, done.stdout.encode()) == (left, fresh(data, every_move=True))


@needs_c
@pytest.mark.skipif(sys.platform == "win32", reason="the stand-in is a shell script")
def test_one_katago_never_passes_for_another(tmp_path, monkeypatch):
    def report():
        words = "-o", "a.html", "--katago", f"./start -model {network}"
        return run("annotate", "a.sgf", *words, cwd=tmp_path).stdout

    fill(tmp_path, {"a.sgf": LEFT_OPEN})
    (network := tmp_path / "net.bin.gz").write_text("")
    (start := tmp_path / "start").write_text(
        f"#!/bin/sh\nexec {fake_katago('E5', 'D5,D4')} $HABIT $(cat $2)\n"
    )
    start.chmod(0o755)
    assert "24 points" in report()
    network.write_text("slight")
    assert "24 points" not in report()
    network.write_text("")
    assert "24 points" in report()
    monkeypatch.setenv("HABIT", "slight")
    assert "24 points" not in report()


def test_the_store_is_private_and_keeps_to_its_size(monkeypatch):
    monkeypatch.setattr(store, "MOST_BYTES", 200_000)
    for number in range(200):
        store.keep(str(number), random.Random(number).randbytes(3000).hex())
    status = (cache_folder() / "reviews.sqlite").stat()
    assert status.st_size < 220_000 and (os.name == "nt" or status.st_mode & 0o077 == 0)
    assert store.recall("199") and not store.recall("0")


@needs_c
def test_the_summary_covers_the_games_before_the_stop(tmp_path, monkeypatch):
    fill(
        tmp_path,
        {"a.sgf": b"".join(LEFT_OPEN.replace(b"SZ", b"EV[%d]KM[%d]SZ" % (n, n)) for n in range(4))},
    )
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
        try:
            address = f"{(cache_folder() / 'reviews.sqlite').as_uri()}?mode=ro"
            with closing(sqlite3.connect(address, uri=True)) as database:
                return database.execute("SELECT count(*) FROM work").fetchone()[0]
        except sqlite3.OperationalError:
            return 0

    sample = (SAMPLES / "game-13x13.sgf").read_bytes()
    games = [sample.replace(b"KM[", b"KM[%d" % n) for n in range(20)]
    sources = {f"{n}.sgf": b"".join(games[n::files]) for n in range(files)}
    fill(tmp_path / "in", sources)
    command = [sys.executable, "-m", "goconnect", "annotate", "in", "-o", "out", "--fast", "-j1"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE) as first:
        while finished() < 14 and first.poll() is None:
            time.sleep(0.005)
        first.send_signal(signal.SIGKILL)
        first.communicate(timeout=30)  # the pipe closes only when the workers have gone too
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    written = {path.name: path.read_bytes() for path in tmp_path.glob("out/*.sgf")}
    assert written == {name: fresh(data) for name, data in sources.items()}
