import json
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
from support import DATA, GNUGO, SAMPLES, needs_data, needs_gnugo, run

from goconnect import Board, __version__, load
from goconnect.apps.gtp.boards import position_shown
from goconnect.board.board import board_of

OURSELVES = shlex.join([sys.executable, "-m", "goconnect", "gtp"])
GNU_GO = f"{GNUGO} --mode gtp --level 1"
PIPES = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}


def talk(engine, commands, *options, cwd=SAMPLES):
    done = run("gtp", "--proxy", engine, *options, input=commands.replace(";", "\n"), cwd=cwd)
    return [answer.rstrip() for answer in done.stdout.split("\n\n")[:-1]]


def shown(answer):
    return board_of(position_shown(answer))


@pytest.fixture
def log(tmp_path):
    return tmp_path / "log"


@pytest.fixture
def fake(log):
    return shlex.join([sys.executable, str(Path(__file__).with_name("fake_engine.py")), str(log)])


@pytest.fixture
def live(fake):
    """Return a function that sends a line to a running proxy, and reads so many lines back."""
    with subprocess.Popen([*shlex.split(OURSELVES), "--proxy", fake], text=True, **PIPES) as proxy:

        def send(line, count):
            print(line, file=proxy.stdin, flush=True)
            return [proxy.stdout.readline().rstrip() for _ in range(count)]

        yield send
        assert send("quit", 2) == ["=", ""]
        assert (proxy.wait(30), proxy.stderr.read()) == (0, "")


def test_analysis_streams_until_the_next_line(live):
    for name in ("lz-analyze", "novel-analyze"):
        assert live(f"7 {name} b 50", 2) == ["=7", "info move C3"]
        assert live("8 name", 3) == ["", "=8 goconnect", ""]
    assert live("lz-analyze", 2) == ["=", "info move C3"]
    assert live("", 1) == [""]


def test_a_streamed_or_interrupted_move_is_played_here_too(live):
    assert live("lz-genmove_analyze w 50", 2) == ["=", "info move C3"]
    assert live("protocol_version", 4) == ["play C3", "", "= 2", ""]
    live("genmove b", 0)
    assert live("# interrupt", 2) == ["= D4", ""]
    assert shown("\n".join(live("showboard", 23))) == Board(black="D4", white="C3")


def test_an_engine_that_shows_no_board_is_set_back(fake):
    assert talk(fake, "play b A1;sneak B2;stones;dance")[2:] == ["= A1", "? unknown command"]


def test_only_the_engines_commands_are_advertised(fake):
    listed = talk(fake, "list_commands")[0].split()
    assert {"sneak", "lz-analyze", "goconnect-read", "loadsgf"} <= set(listed)
    assert not {"undo", "fixed_handicap", "reg_genmove", "rectangular_boardsize"} & set(listed)
    assert talk(fake, "play b A1;undo")[1] == "? unknown command"


def test_handicap_stones_go_as_a_handicap(fake, log, tmp_path):
    (tmp_path / "h.sgf").write_text("(;SZ[9]HA[2]KM[0.5]AB[cg][gc];W[ee])")
    assert talk(fake, "loadsgf h.sgf", cwd=tmp_path) == ["="]
    assert "set_free_handicap C3 G7\nplay W E5\nkomi 0.5\n" in log.read_text()


@pytest.mark.parametrize(
    ("root", "sent"),
    [
        ("AP[foxwq]KM[375]RU[Chinese]", "kata-set-rules chinese\nkomi 7.5\n"),
        ("KM[7,0]RU[BGA]", "kata-set-rules aga\nkomi 7\n"),
        ("KM[?]RU[?]", ""),
    ],
)
def test_komi_and_rules_go_in_the_engines_terms(root, sent, fake, log, tmp_path):
    (tmp_path / "a.sgf").write_text(f"(;SZ[9]{root};B[ee])")
    assert talk(f"{fake} --name KataGo", "loadsgf a.sgf", cwd=tmp_path) == ["="]
    assert log.read_text().endswith(f"play B E5\n{sent}quit\n")


@pytest.mark.parametrize(
    ("engine", "name", "version"),
    [
        ("KataGo", "KataGo with goconnect", __version__),
        ("Leela Zero", "Leela Zero with goconnect", "0.17"),
        ("GNU Go", "goconnect", __version__),
    ],
)
def test_lizzie_can_tell_which_engine_it_is(engine, name, version, fake):
    assert talk(f"{fake} --name '{engine}'", "name;version") == [f"= {name}", f"= {version}"]


@pytest.mark.parametrize(
    ("command", "answer", "status"), [("crash", "? the engine has stopped", 3), ("retire", "=", 0)]
)
def test_the_proxy_ends_with_its_engine_though_its_input_stays_open(command, answer, status, fake):
    with subprocess.Popen([*shlex.split(OURSELVES), "--proxy", fake], text=True, **PIPES) as proxy:
        print(command, file=proxy.stdin, flush=True)
        assert (proxy.wait(30), proxy.stdout.read().strip()) == (2, answer)
        assert proxy.stderr.read() == f"goconnect: the engine has stopped, with status {status}\n"


def test_a_script_learns_that_the_engine_died(fake):
    done = run("gtp", "--proxy", fake, input="crash\nquit\n")
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)


def test_goguis_own_menu_can_be_kept(fake):
    question = "known_command gogui-analyze_commands"
    assert talk(fake, question) + talk(fake, question, "--keep-menu") == ["= true", "= false"]


def test_loading_and_undoing_through_a_proxy():
    (game,) = load(SAMPLES / "game-9x9.sgf")
    answers = talk(OURSELVES, "loadsgf game-9x9.sgf 30;undo;showboard;loadsgf gap.sgf;undo")
    assert (shown(answers[2]), answers[4]) == (game.board(28), "? cannot undo")


@needs_gnugo
@pytest.mark.parametrize(
    ("commands", "black", "white"),
    [
        ("play b E5;white C3", "E5", "C3"),
        ("play b E5;white C3;undo", "E5", ""),
        ("play b E5;white pass;undo", "E5", ""),
        ("play b E5;play w pass;gg-undo 1;undo", "", ""),
        ("play b E5;white C3;play b pass;undo", "E5", "C3"),
        ("play b E5 now;play w C3", "E5", "C3"),
        ("play b E5;play w C3;gg-undo 2", "", ""),
        ("play b A1;white A2;white B1", "", "A2 B1"),
        ("play b E5;trymove w C3;popgo", "E5", ""),
        ("play b E5;loadsgf {oblong}", "E5", ""),
        ("play b E5;boardsize 25;play w E5", "E5", ""),
        ("fixed_handicap 2;undo", "C3 G7", ""),
    ],
)
def test_gnu_go_and_the_proxy_stay_in_step(commands, black, white, tmp_path):
    (tmp_path / "oblong.sgf").write_text("(;SZ[9:13];B[aa])")
    commands = commands.format(oblong="oblong.sgf")
    *_, ours, blacks, whites = talk(
        GNU_GO, f"boardsize 9;{commands};showboard;list_stones b;list_stones w", cwd=tmp_path
    )
    expected = Board(9, black=black, white=white)
    assert shown(ours) == Board(9, black=blacks[1:], white=whites[1:]) == expected


@needs_gnugo
def test_an_engine_keeps_its_own_commands_for_fates(fake):
    commands = "boardsize 9;play b E5;final_status_list dead x"
    assert talk(GNU_GO, commands)[2].startswith("=")  # only GNU Go overlooks the bad seed
    assert talk(fake, commands)[2].startswith("?")


@needs_gnugo
def test_the_engine_decides_on_suicide():
    moves = "boardsize 9;play B A1;play W A2;play W B2;play W C1;play B B1;showboard"
    assert talk(GNU_GO, moves)[5] == "? illegal move"
    assert shown(talk(f"{GNU_GO} --allow-suicide", moves)[6]) == Board(9, white="A2 B2 C1")


@needs_gnugo
def test_an_engine_that_starts_with_a_size_and_then_plays():
    move, ours = talk(f"{GNU_GO} --boardsize 7", "genmove b;showboard")
    assert shown(ours) == Board(7, black=move[1:])


@needs_gnugo
def test_an_engine_that_starts_with_a_game_takes_its_moves_back():
    (game,) = load(SAMPLES / "game-9x9.sgf")
    _, ours = talk(f"{GNU_GO} -l game-9x9.sgf -L 6", "undo;showboard")
    assert shown(ours) == game.board(4)


def test_an_engine_that_shows_its_board_decides_whose_turn_it_was(fake):
    assert shown(talk(f"{fake} --draw", "boardsize 5;lz-genmove_analyze 30;showboard")[2]) == Board(
        5, white="C3"
    )


def test_katagos_way_of_drawing_a_board():
    drawing = "MoveNum: 2 HASH: 0F\n   A B C\n 2 . X1.\n 1 O2. .\nNext player: Black"
    assert shown(drawing) == Board((3, 2), black="B2", white="A1")
    assert position_shown("") is position_shown("   A B C\n 2 . X\n 1 O . .") is None


@needs_data
@needs_gnugo
def test_the_shared_cases():
    folder = DATA / "record-cases"
    proxy = ["--proxy", f"{GNU_GO} --allow-suicide"]
    for name, case in json.loads((folder / "expected.json").read_text()).items():
        if name.endswith(".gtp"):
            options = proxy * ("--proxy" in case.get("note", ""))
            done = run("gtp", *options, input=(folder / name).read_text(), cwd=folder)
            assert [answer[0] for answer in done.stdout.split("\n\n")[:-1]] == case["answers"]
