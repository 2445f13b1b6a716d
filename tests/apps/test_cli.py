import json
import os
import subprocess
import sys
from xml.etree import ElementTree

import pytest
from sgfmill import sgf
from support import SAMPLES, run, run_process

from goconnect import connect, load

GAME, GAP = SAMPLES / "game-9x9.sgf", SAMPLES / "gap.sgf"


@pytest.mark.parametrize("stones", [["D4,Q16"], ["D4 Q16"], ["d4, q16"], ["d4,", "q16"]])
def test_the_main_job(stones):
    done = run("where", "--stones", *stones)
    assert done.returncode == 0
    assert "167 points" in done.stdout
    assert "k = 22" in done.stdout
    assert "no opposition" in done.stdout
    assert "\x1b" not in done.stdout


def test_json_is_to_dict():
    done = run("connect", "--sgf", GAP, "--stones", "C6,G5", "--json")
    assert json.loads(done.stdout) == connect(load(GAP)[0].board(), "C6 G5").to_dict()


def test_no_connection_is_an_answer():
    done = run("connect", "--size", "3x2", "--white", "B1,B2", "--stones", "A1,C1")
    assert (done.returncode, done.stdout.splitlines()[0]) == (
        0,
        "Black A1 and C1 cannot be connected.",
    )


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--stones", "I5,D4"], "no column I"),
        (["--stones", "Z99,D4"], "off the 19x19 board"),
        (["--stones", "D4,d4"], "twice"),
        (["--stones", "D4,D5", "--black", "D4", "--white", "D5"], "one colour"),
        (["--stones", "D4,D5", "-k", "-1"], "k must be 0 or more"),
        (["-k", "many"], "integer"),
        (["--sgf", GAME, "--move", "999"], "past the end"),
        (["--sgf", GAME, "--game", "2"], "no game 2"),
        (["--sgf", "missing.sgf"], "missing.sgf"),
        (["--move", "3"], "--sgf"),
        (["--size", "big"], "--size"),
        (["-o", "x.png"], ".svg"),
        (["-o", "no/such/folder.svg"], "cannot write"),
    ],
)
def test_bad_input_gets_one_line(arguments, cause):
    done = run("where", *arguments)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert cause in done.stderr


def test_svg_is_written_and_not_replaced_unasked(tmp_path):
    path = tmp_path / "x.svg"
    assert run("where", "--stones", "D4,Q16", "-o", path).returncode == 0
    assert "167 points" in "".join(ElementTree.parse(path).getroot().itertext())
    assert run("show", "-o", path).returncode == 2
    assert run("show", "-o", path, "--force").returncode == 0


@pytest.mark.parametrize("move", [4, None])
def test_sgf_output_adds_a_variation_and_keeps_the_game(tmp_path, move):
    source = load(GAME)[0]
    chains = source.board(move).chains("b")
    stones = f"{chains[0][0]},{chains[1][0]}"
    place = ["--move", move] if move else []
    run("connect", "--sgf", GAME, *place, "--stones", stones, "-o", tmp_path / "x.sgf")
    assert load(tmp_path / "x.sgf")[0].moves == source.moves
    game = sgf.Sgf_game.from_bytes((tmp_path / "x.sgf").read_bytes())
    node = game.get_main_sequence()[move or len(source.moves)]
    assert node.get("TR") == {chains[0][0], chains[1][0]}
    assert node[1].get("B") == connect(source.board(move), stones).line[0]


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
@pytest.mark.parametrize("no_colour", ["", "1"])
def test_colour_on_a_terminal(no_colour):
    ours, theirs = os.openpty()
    environment = os.environ | {"NO_COLOR": no_colour, "TERM": "xterm"}
    command = [sys.executable, "-m", "goconnect", "show", "--size", "2"]
    subprocess.run(command, stdout=theirs, env=environment, check=True)
    assert (b"\x1b[" in os.read(ours, 4096)) == (not no_colour)


def test_the_main_job_imports_nothing_heavy():
    done = run_process(
        "where", "--stones", "D4,Q16", env=os.environ | {"PYTHONPROFILEIMPORTTIME": "1"}
    )
    imported = {line.split("|")[-1].strip() for line in done.stderr.splitlines()}
    assert "click" in imported
    assert not imported & {"networkx", "tqdm", "flask"}
