import json
import re
import shlex
import sys

import pytest
from support import KATAGO, LEFT_OPEN, SAMPLES, fake_katago, needs_c, needs_katago, run

from goconnect import GoConnectError, analyse, annotate_files, load
from goconnect.base.processes import words_of
from goconnect.review.facts.options import options_for
from goconnect.review.pipeline import study
from goconnect.sgf.game import record_of
from goconnect.solvers.evaluation.katago import engine

pytestmark = needs_c
(GAME,) = load(LEFT_OPEN)


def command(*habits):
    return fake_katago("E5", "D5,D4", *habits)


@pytest.fixture
def queries(tmp_path, monkeypatch):
    monkeypatch.setenv("FAKE_KATAGO_LOG", str(log := tmp_path / "log"))
    return lambda: [json.loads(line) for line in log.read_text().splitlines()]


@pytest.mark.parametrize("habit", ["BLACK", "WHITE", "SIDETOMOVE", "noisy"])
def test_the_loss_is_the_same_however_the_engine_reports(habit):
    review = analyse(GAME, katago=command(habit))
    (mistake,) = review.mistakes
    assert (mistake.move, str(mistake.better), mistake.loss) == (1, "E5", 24)
    assert mistake.judge == "katago"
    warnings = ["KataGo warns: Using the nearest rules"] * (habit == "noisy")
    assert review.to_dict()["warnings"] == warnings


@pytest.mark.parametrize(
    ("root", "rules", "komi"),
    [
        ("KM[7.5]RU[Chinese]", "chinese", 7.5),
        ("KM[375]RU[cn]", "chinese", 7.5),
        ("KM[6,5]RU[NZ]", "new-zealand", 6.5),
        ("KM[-3]RU[?]", "japanese", -3),
        ("AP[foxwq]KM[350]RU[Chinese]", "chinese", 7),
        ("RU[French]HA[2];B[dd];W[];B[pp]", "aga", 1.5),
        ("KM[inf]", "japanese", 6.5),
        ("HA[2]AB[dd][pp]", "japanese", 0.5),
    ],
)
def test_rules_and_komi(root, rules, komi, queries):
    analyse(load(f"(;{root};W[aa];B[bb])".encode())[0], katago=command())
    assert (queries()[-1]["rules"], queries()[-1]["komi"]) == (rules, komi)


def test_a_handicap_keeps_its_points_after_a_later_setup(queries):
    (game,) = load(b"(;SZ[9]RU[Chinese]KM[0.5]HA[3]AB[cc][gg][cg];W[gc];AW[ed];B[aa])")
    analyse(game, katago=command())
    assert {(each["komi"], each["whiteHandicapBonus"]) for each in queries()[2:]} == {(3.5, "0")}


def test_a_ko_is_given_as_the_move_that_took_it(queries):
    analyse(load(b"(;SZ[9]AB[ba][ab][bc]AW[ca][bb][db][cc];B[cb])")[0], katago=command())
    assert [each["moves"] for each in queries() if each["moves"]][-1] == [["B", "C8"]]


def test_no_position_is_asked_twice(queries):
    analyse(GAME, katago=command())
    asked = [json.dumps([each["initialStones"], each["initialPlayer"]]) for each in queries()[2:]]
    assert len(asked) == len(set(asked)) > 3


@pytest.mark.parametrize(
    ("katago", "cause"),
    [
        (command("dies"), "KataGo has stopped, with status 1: out of memory"),
        (command("refuses"), "KataGo refuses boardXSize: Must be smaller"),
        (command("rootInfo"), "without a score"),
        (command("policy"), "without its policy"),
        (shlex.join([sys.executable, "-m", "goconnect", "gtp"]), "speaks GTP"),
        ("no-such-program analysis", "cannot start KataGo"),
        ("'", "cannot start KataGo"),
    ],
    ids=range(7),
)
def test_a_failure_is_one_line_and_writes_nothing(katago, cause, tmp_path):
    (tmp_path / "a.sgf").write_bytes(LEFT_OPEN)
    done = run("annotate", "a.sgf", "--katago", katago, cwd=tmp_path)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert cause in done.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["a.sgf"]


def test_an_engine_that_stays_silent_is_given_up(hasty, monkeypatch):
    monkeypatch.setattr(engine, "PATIENCE", 0.2)
    with pytest.raises(GoConnectError, match="has not replied"):
        analyse(GAME, katago=shlex.join([sys.executable, "-c", "import sys; sys.stdin.read()"]))


@pytest.fixture
def hasty(monkeypatch):
    monkeypatch.setattr(engine, "FIRST_NOTICE", 0.3)
    monkeypatch.setattr(engine, "ONE_EVALUATION", 0.5)


LARGE = LEFT_OPEN.replace(b"SZ[9]", b"SZ[13]")


def test_it_is_asked_only_about_the_games_size(queries):
    assert analyse(GAME, katago=command("small")).mistakes
    assert {(query["boardXSize"], query["boardYSize"]) for query in queries()} == {(9, 9)}


def test_its_log_may_say_at_once_that_the_board_is_too_large():
    with pytest.raises(GoConnectError, match="configured for boards up to 9x9: raise maxBoardX"):
        analyse(load(LARGE)[0], katago=command("small", "logs"))


def test_games_that_are_too_large_are_given_up_and_stop_no_other(hasty, queries):
    small, large = record_of(GAME), record_of(load(LARGE)[0])
    with engine.KataGo(command("small")) as katago:
        options = options_for(small, (), False, katago.command, None)
        for _ in range(3):
            assert study(small, options, katago).mistakes
            with pytest.raises(GoConnectError, match="does not answer about a 13x13 board"):
                study(large, options, katago)
    assert len({query["pid"] for query in queries() if query["boardXSize"] == 13}) == 2


def test_a_slow_start_is_shown_and_waited_for(hasty, tmp_path):
    (tmp_path / "a.sgf").write_bytes(LEFT_OPEN)
    done = run("annotate", "a.sgf", "--katago", command("slow"), cwd=tmp_path)
    assert (done.returncode, "about 24 points" in done.stdout) == (0, True)
    assert re.fullmatch("goconnect: waiting for KataGo(, .*: Tuning the GPU)?\n", done.stderr)


@pytest.mark.parametrize(
    ("log", "cause"),
    [
        (
            "PARSE ERROR:  \n    Argument missing: config\n\nBrief USAGE: \n  analysis -help",
            "PARSE ERROR: Argument missing: config",
        ),
        ("terminate called: 'IOError'\n  what():  No a.cfg\nAborted (core dumped)", "No a.cfg"),
        ("Unknown subcommand: x\n\nUsage: katago\n" + "a : b\n" * 50, "Unknown subcommand: x"),
        (
            "Usage: katago SUBCOMMAND\ngtp : plays",
            "it only printed how it is used; give its whole `analysis` command, or auto",
        ),
        ("Error: no GPU\nGoodbye", "Error: no GPU"),
        ("Could not find a cache\n" + "tuning\n" * 9 + "Killed", "Killed"),
    ],
    ids=range(6),
)
def test_a_failed_start_names_its_cause(log, cause):
    with pytest.raises(GoConnectError) as raised:
        analyse(GAME, katago=shlex.join([sys.executable, "-c", f"raise SystemExit({log!r})"]))
    assert str(raised.value) == f"KataGo has stopped, with status 1: {cause}"


def test_a_sure_win_rate_counts_before_a_wild_lead():
    assert not engine._is_winning({"rootInfo": {"scoreLead": 15.6, "winrate": 0.0}})
    assert engine._is_winning({"rootInfo": {"scoreLead": 7.0, "winrate": 1.0}})


def test_it_does_not_go_with_fast():
    with pytest.raises(GoConnectError, match="fast"):
        analyse(GAME, katago=command(), fast=True)


def test_one_engine_serves_a_folder(tmp_path, queries):
    for name in "abc":
        (tmp_path / f"{name}.sgf").write_bytes(LEFT_OPEN)
    results = list(annotate_files(tmp_path, katago=command()))
    assert [b"about 24 points" in result.output.read_bytes() for result in results] == [True] * 3
    assert len({query["pid"] for query in queries()}) == 1


@needs_katago
def test_the_real_engine():
    (game,) = load(SAMPLES / "game-9x9.sgf")
    review = analyse(game, katago=f"{KATAGO} analysis")
    assert review.advice
    assert re.search("estimates by KataGo", str(review))


def test_a_tilde_means_home_in_every_word(monkeypatch):
    monkeypatch.setenv("HOME", "/home/go")
    assert words_of("sh -model ~/m.bin.gz", "KataGo")[2] == "/home/go/m.bin.gz"


@needs_c
def test_a_worker_does_not_take_over_the_engine_of_an_earlier_run(tmp_path, monkeypatch):
    monkeypatch.setattr("goconnect.solvers.evaluation.katago.engine.PATIENCE", 20)
    for name in "abc":
        (tmp_path / f"{name}.sgf").write_bytes(LEFT_OPEN)
    for files in (["a.sgf"], ["b.sgf", "c.sgf"]):
        done = run("annotate", *files, "--katago", fake_katago("E5", "D5,D4"), cwd=tmp_path)
        assert done.returncode == 0
