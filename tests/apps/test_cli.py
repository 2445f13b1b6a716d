import json
import os
import shlex
import subprocess
import sys
from xml.etree import ElementTree

import pytest
from sgfmill import sgf
from support import SAMPLES, run, run_process

from goconnect import connect, load
from goconnect.apps.cli import cli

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
    printed = json.loads(done.stdout)
    del printed["position"]
    assert printed == connect(load(GAP)[0].board(), "C6 G5").to_dict()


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


def test_a_file_and_points_need_no_option():
    assert run("where", "D4", "Q16").stdout == run("where", "--stones", "D4,Q16").stdout
    assert run("show", GAME).stdout == run("show", "--sgf", GAME).stdout != ""
    assert run("connect", "-", "c6,g5", input=GAP.read_bytes()).stdout.startswith(
        "Black connects C6"
    )
    assert "commas" in run("connect", "--white", "D4", "D5", "--stones", "A1").stderr


@pytest.mark.parametrize(
    ("word", "advice"),
    [
        ("anotate", "mean annotate?"),
        ("analyze", "mean annotate?"),
        (GAME, "show"),
        ("q", "where, "),
    ],
)
def test_a_typo_gets_the_nearest_command(word, advice):
    done = run(word, "x")
    assert (done.returncode, done.stderr.count("\n"), advice in done.stderr) == (2, 1, True)


PROBLEM = b"(;SZ[5]AB[aa][ca]AW[bb](;B[ba])(;B[ee];W[ba]))"


def test_an_answer_says_which_position_it_is_about():
    end = run("connect", "-", "A5", "C5", input=PROBLEM)
    assert "Position: after 1 of 1 move." in end.stdout
    assert "--move 0" in end.stderr
    start = run("connect", "-", "A5", "C5", "--move", 0, input=PROBLEM)
    assert ("in 1 move" in start.stdout, start.stderr) == (True, "")
    assert not run("connect", GAME, "A1", "--colour", "w").stderr.count("problem")


@pytest.mark.parametrize("question", ["show", "groups", "connect A5", "where A5", "read A5 C5"])
def test_json_says_which_position_it_is_about(question):
    def position(*options):
        done = run(*question.split(), "--json", *options, input=PROBLEM * 2)
        return json.loads(done.stdout).get("position")

    assert position("--sgf", "-") == {"game": 1, "variation": [], "move": 1, "moves": 1}
    chosen = position("--sgf", "-", "--game", 2, "--variation", 2, "--move", 0)
    assert chosen == {"game": 2, "variation": [2], "move": 0, "moves": 2}
    assert position("--size", 5, "--black", "A5,C5") is None


def test_a_variation_is_chosen_and_drawn_on_where_it_stands():
    options = ["-", "A5", "C5", "--variation", 2]
    assert "2 of 2 moves of variation 2" in run("connect", *options, input=PROBLEM).stdout
    written = run("connect", *options, "-o", "-", input=PROBLEM).stdout
    first, second = sgf.Sgf_game.from_string(written).root
    assert (first.get("B"), second[0].get("TR")) == ((4, 1), {(4, 0), (4, 2)})
    assert "fork 1 has 2 branches" in run("show", "-", "--variation", 3, input=PROBLEM).stderr


def test_a_bad_game_blocks_only_itself():
    data = PROBLEM + b"\n(;B[zzz])" + GAP.read_bytes()
    assert [run("show", "-", "--game", n, input=data).returncode for n in (1, 2, 3)] == [0, 2, 0]


@pytest.mark.parametrize("name", cli.list_commands(None))
def test_help_ends_with_examples_that_the_command_parses(name):
    examples = run(name, "--help").stdout.partition("Examples:\n")[2].splitlines()
    assert 1 <= len(examples) <= 2
    for example in examples:
        program, command, *words = shlex.split(example.partition(" < ")[0])
        assert (program, command) == ("goconnect", name)
        cli.get_command(None, name).make_context(name, words)
