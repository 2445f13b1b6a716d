import io

import pytest
from support import GNUGO, SAMPLES, needs_c, needs_gnugo, run

from goconnect import Board, load
from goconnect.apps.gtp.engine import Engine
from goconnect.apps.gtp.protocol import converse
from goconnect.apps.gtp.session import Session
from goconnect.apps.lines import bounded_lines


def talk(text):
    out = io.BytesIO()
    converse(bounded_lines(io.BytesIO(text.encode())), out, Session().run)
    return out.getvalue().decode().split("\n\n")[:-1]


def test_framing():
    text = "# hello\n\n \t\n7 na\x01me # why\r\n8\tprotocol_version\n9 what\n10\nquit\nname\n"
    assert talk(text) == ["=7 goconnect", "=8 2", "?9 unknown command", "?10 unknown command", "= "]
    assert talk("1 name " + "x" * (3 << 20) + "\nname") == ["?1 syntax error", "= goconnect"]


@pytest.mark.parametrize(
    ("commands", "last"),
    [
        ("known_command undo", "= true"),
        ("known_command dance", "= false"),
        ("boardsize 26", "? unacceptable size"),
        ("rectangular_boardsize 9 13;play b A13", "= "),
        ("rectangular_boardsize 9 13;play b K1", "? illegal move"),
        ("boardsize nine", "? syntax error"),
        ("komi lots", "? syntax error"),
        ("play b", "? syntax error"),
        ("play red A1", "? syntax error"),
        ("play b I5", "? syntax error"),
        ("play b Z1", "? illegal move"),
        ("play b a1;play w A1", "? illegal move"),
        ("play b A2;play b B1;play w A1", "? illegal move"),
        ("genmove w", "= pass"),
        ("genmove w;undo", "= "),
        ("play b A1;undo;play w A1", "= "),
        ("play b A1;clear_board;undo", "? cannot undo"),
        ("fixed_handicap 3", "= D4 Q16 D16"),
        ("fixed_handicap 2;undo", "? cannot undo"),
        ("fixed_handicap 10", "? invalid number of stones"),
        ("boardsize 5;fixed_handicap 2", "? invalid number of stones"),
        ("play b A1;place_free_handicap 2", "? board not empty"),
        ("set_free_handicap A1 A1", "? bad vertex list"),
        ("set_free_handicap A1 pass", "? bad vertex list"),
        ("set_free_handicap A1 B2;play w B2", "? illegal move"),
        ("loadsgf missing.sgf", "? cannot load file"),
        ("connect A1 B2", "? vertex must not be empty"),
        ("play b A1;play w B2;disconnect A1 B2", "? vertices must have same color"),
        ("goconnect-connect A1 A1", "? A1 is named twice"),
    ],
)
def test_answers(commands, last):
    assert talk(commands.replace(";", "\n"))[-1] == last


def test_loadsgf_stops_before_the_move_and_can_be_undone(monkeypatch):
    monkeypatch.chdir(SAMPLES)
    (game,) = load("game-9x9.sgf")
    answers = talk("loadsgf game-9x9.sgf 11\nshowboard\nundo\nshowboard")
    assert answers[1::2] == [f"= \n{game.board(10)}", f"= \n{game.board(9)}"]


@needs_c
def test_gnu_gos_form_and_goguis_graphics():
    setup = "play b K10\nplay b K12\nplay w J11\nplay w L11\n"
    assert talk(setup + "connect K10 K12\ndisconnect K10 K12")[-2:] == ["= 1 K11", "= 1 K11"]
    assert talk(setup + "play w K11\nconnect K10 K12")[-1] == "= 0"
    assert "VAR B K11" in talk(setup + "goconnect-connect K10 K12")[-1].splitlines()
    for line in talk("gogui-analyze_commands")[0][2:].splitlines():
        command = line.split("/")[2].replace("%P", "K10 K12").replace("%p", "K10")
        command = command.replace("%s", "2").replace("%m", "w")
        assert ("\nTEXT " if line.startswith("gfx") else "= ") in talk(setup + command)[-1]


@needs_c
def test_reading_both_ways_draws_both_sides():
    setup = "play b K10\nplay b K12\nplay w J11\nplay w L11\n"
    drawn = talk(setup + "goconnect-read K10 K12")[-1].splitlines()
    assert {"CIRCLE K11", "SQUARE K11", "LABEL K11 1/a"} <= set(drawn)
    assert any(line.startswith("VAR W K11") for line in drawn)


def test_an_engine_that_does_not_start():
    done = run("gtp", "--proxy", "no-such-engine", input="")
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)


@needs_gnugo
def test_fixed_handicaps_are_gnu_gos():
    with Engine(f"{GNUGO} --mode gtp") as engine:
        for size, most in ((7, 4), (8, 4), (9, 9), (13, 9), (14, 4), (19, 9)):
            for count in range(2, most + 1):
                commands = f"boardsize {size}\nfixed_handicap {count}"
                ours, theirs = (
                    talk(commands)[1][1:],
                    list(map(engine.ask, commands.splitlines()))[1],
                )
                assert sorted(ours.split()) == sorted(theirs.split())


def test_loadsgf_takes_a_servers_record(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.gib").write_bytes(b"\\HS\n\\HE\n\\GS\nINI 0 1 0\nSTO 0 2 1 3 3\n\\GE\n")
    assert talk("loadsgf a.gib\nshowboard")[-1].split()[1:] == str(Board(black="D16")).split()
