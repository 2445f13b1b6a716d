"""Real clients and readers. The Sabaki tests need `npm install` in this folder."""

import json
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
from mistaken import CASES
from support import GNUGO, KATAGO, SAMPLES, names, needs_c, needs_gnugo, needs_katago, run
from textbook import SHAPES

from goconnect import Board, annotate, load, read_fate, save, strip
from goconnect.apps.gtp.engine import Engine

HERE = Path(__file__).parent
needs_sabaki = pytest.mark.skipif(
    not (HERE / "node_modules").is_dir(), reason="Sabaki is not installed"
)
(GAME,) = load(SAMPLES / "game-9x9.sgf")


def node(*arguments):
    done = subprocess.run(
        ["node", *arguments], cwd=HERE, capture_output=True, check=True, timeout=600
    )
    return json.loads(done.stdout)


@needs_sabaki
@pytest.mark.parametrize("proxy", [False, pytest.param(True, marks=needs_gnugo)])
def test_sabaki_plays_a_whole_game(proxy):
    options = ["--proxy", f"{GNUGO} --mode gtp --level 1 --seed 1 --never-resign"] if proxy else []
    given = "" if proxy else " ".join(str(point) for _, point in GAME.moves if point)
    played = node("play.js", given, sys.executable, "-m", "goconnect", "gtp", *options)
    board = Board(9)
    for number, move in enumerate(played["moves"]):
        board = board.play("bw"[number % 2], move)
    assert len(played["moves"]) > 20
    assert played["board"].split() == str(board).split()


@needs_sabaki
@pytest.mark.parametrize("real", [False, pytest.param(True, marks=needs_katago)])
def test_sabaki_gets_streamed_analysis_and_plays_on(real, tmp_path):
    fake = [sys.executable, str(HERE.parent / "apps/fake_engine.py"), str(tmp_path / "log")]
    engine = f"{KATAGO} gtp" if real else shlex.join(fake)
    steps = ["boardsize 9", "play b E5", "lz-analyze w 10", "lz-genmove_analyze w 10", "play b A1"]
    if real:
        steps += ["kata-analyze w 10", "kata-genmove_analyze w 10", "genmove_debug b"]
        steps += ["printsgf", "play w J9", "undo"]
    command = [sys.executable, "-m", "goconnect", "gtp", "--proxy", engine]
    answers = dict(
        zip(
            [*steps, "showboard"],
            node("steps.js", ";".join([*steps, "showboard"]), *command),
            strict=True,
        )
    )
    assert all("info move" in answers[step] for step in steps if "-analyze" in step)
    board = Board(9, black="E5").play("w", answers["lz-genmove_analyze w 10"].split()[-1])
    board = load(answers["printsgf"].encode())[0].board() if real else board.play("b", "A1")
    assert len(board.stones("b") + board.stones("w")) == (5 if real else 3)
    assert answers["showboard"].split() == str(board).split()


@pytest.fixture
def annotated(tmp_path):
    save(annotate(GAME, every_move=True, fast=True), tmp_path / "x.sgf")
    return tmp_path / "x.sgf"


@needs_sabaki
def test_sabaki_keeps_annotations_so_that_they_still_strip(annotated):
    script = "s = require('@sabaki/sgf'); JSON.stringify(s.stringify(s.parseFile(process.argv[1])))"
    text = node("-p", script, annotated)
    assert strip(load(text.encode())[0]) == GAME


@needs_c
@needs_sabaki
def test_sabaki_reads_a_collection_of_problems(tmp_path):
    case, path = CASES["connect"], tmp_path / "problems.sgf"
    games = case.sgf("PB[a\\]b]") + CASES["cut"].sgf()
    run("problems", "-", "-o", path, "--katago", case.katago, input=games)
    trees = node("-p", "JSON.stringify(require('@sabaki/sgf').parseFile(process.argv[1]))", path)
    assert [(tree["data"]["PL"], tree["data"]["GN"][0][:3]) for tree in trees] == [
        (["B"], "a]b"),
        (["W"], "Mik"),
    ]
    assert trees[0]["children"][0]["data"] == {"B": ["ee"], "C": ["RIGHT"], "TE": ["1"]}


@needs_gnugo
def test_gnu_go_reads_an_annotated_game(annotated):
    with Engine(f"{GNUGO} --mode gtp") as engine:
        engine.ask(f"loadsgf {annotated}")
        assert sorted(engine.ask("list_stones white").split()) == names(GAME.board().stones("w"))


@needs_c
@needs_gnugo
def test_gnu_go_expects_to_escape_from_a_loose_net_and_cannot():
    board, hopes = SHAPES["a loose net, where the ladder is broken"].board, 0
    with Engine(f"{GNUGO} --mode gtp") as engine:
        engine.ask("boardsize 13")
        for colour in ("black", "white"):
            for stone in board.stones(colour):
                engine.ask(f"play {colour} {stone}")
        while (answer := engine.ask("defend C4")) != "0":
            board, hopes = board.play("white", answer.split()[1]), hopes + 1
            attack = read_fate(board, "C4", to_play="black", chain=True)
            assert attack.verdict == "dies"
            board = board.play("black", attack.line[0])
            engine.ask(f"play white {answer.split()[1]}")
            engine.ask(f"play black {attack.line[0]}")
    assert hopes > 1


@needs_gnugo
@pytest.mark.parametrize("own", ["", "x" * 3950])  # GNU Go cuts a value off at 4,000 bytes
def test_annotations_strip_after_gnu_go_has_saved_them(own, tmp_path):
    def saved(game):
        save(game, tmp_path / "in.sgf", force=True)
        command = [GNUGO, "-l", "in.sgf", "-o", "out.sgf", "--score", "estimate", "--level", "0"]
        subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
        return load(tmp_path / "out.sgf")[0]

    (game,) = load(GAME.to_sgf().replace(b"SZ[9]", f"SZ[9]C[Mine.{own}]".encode()))
    after = saved(annotate(game, every_move=True, fast=True))
    assert b"GO[2 " in after.to_sgf()
    assert strip(after) == saved(game)
