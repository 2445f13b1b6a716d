"""The order of the drill, and the file that it is kept in."""

import json
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from mistaken import CASES
from support import needs_c, strong_game, zipped

from goconnect import GoConnectError, load
from goconnect.apps.cli import servers
from goconnect.apps.viewer.files import OpenFile
from goconnect.apps.viewer.server import make_app
from goconnect.solvers.evaluation.katago.engine import KataGo
from goconnect.study.schedule import Schedule

DAY = 86_400
FORMAT_1 = '{"format": 1, "problems": {"0123456789abcdef": {"streak": 2, "due": 1800000000}}}'


@pytest.fixture
def clock(monkeypatch):
    now = [1_800_000_000]
    monkeypatch.setattr(time, "time", lambda: now[0])
    return now


def stored(text):
    (path := Schedule().path).parent.mkdir(parents=True)
    path.write_text(text)
    return path


def test_the_wait_grows_with_each_solution_and_a_miss_starts_it_anew(clock):
    waits = []
    for solved in (True, True, True, False, True):
        Schedule().note("a", solved=solved)
        waits.append(Schedule().standings()["a"].due - clock[0])
    assert waits == [DAY, 3 * DAY, 9 * DAY, 180, DAY]


def test_format_1_is_read_and_unknown_keys_are_kept():
    path = stored(FORMAT_1.replace('"streak"', '"later": 5, "streak"'))
    assert Schedule().standings() == {"0123456789abcdef": (2, 1_800_000_000)}
    Schedule().note("0123456789abcdef", solved=True)
    assert json.loads(path.read_text())["problems"]["0123456789abcdef"]["later"] == 5


@needs_c
def test_a_problem_that_was_solved_under_the_last_release_stays_solved(clock):
    """That release's viewer wrote the file, once this problem was solved in its drill."""
    stored(Path(__file__).with_name("drill-format-1.json").read_text())
    clock[0], data = 1_790_000_000, CASES["connect"].sgf("PB[kim]")
    client = make_app(OpenFile(load(data)), KataGo(CASES["connect"].katago)).test_client()
    while (reply := client.post("/api/drill?player=kim", data=data).json).get("again"):
        pass
    assert reply["text"].startswith("All 1 solved.")


def test_a_newer_format_is_left_alone():
    path = stored('{"format": 2}')
    with pytest.raises(GoConnectError, match="written by a newer goconnect"):
        Schedule().note("a", solved=True)
    assert path.read_text() == '{"format": 2}'


@pytest.mark.parametrize("text", ["", "[]", FORMAT_1[:-9], FORMAT_1.replace("2,", '"2",')])
def test_a_damaged_file_is_kept_aside(text, caplog):
    folder = stored(text).parent
    Schedule().note("a", solved=True)
    assert list(Schedule().standings()) == ["a"]
    assert [path.read_text() for path in folder.glob("drill.damaged-*")] == [text]


def test_a_write_that_breaks_off_loses_nothing(monkeypatch):
    def fail(_):
        raise OSError(28, "No space left on device")

    path = stored(FORMAT_1)
    monkeypatch.setattr("os.fsync", fail)
    with pytest.raises(GoConnectError, match="No space left"):
        Schedule().note("a", solved=True)
    assert [each.read_text() for each in path.parent.glob("*[!k]")] == [FORMAT_1]


@needs_c
def test_missed_problems_come_back_sooner_also_after_a_restart(clock):
    connect, cut = CASES["connect"], CASES["cut"]
    data = connect.sgf("PB[Mika]DT[2025-02]") + cut.sgf("PW[mika]DT[2025-01]") + cut.sgf("PB[Mika]")

    def drill(*outcomes):
        """Start a viewer, and return the side to play in each problem, and then its last words."""
        with KataGo(connect.katago) as katago:
            client, seen, last = make_app(OpenFile(load(data)), katago).test_client(), [], ""
            for solved in outcomes:
                while (
                    reply := client.post(f"/api/drill?player=MIKA&last={last}", data=data).json
                ).get("again"):
                    pass
                if "problem" not in reply:
                    return [*seen, reply["text"].split(".")[0]]
                last = reply["problem"]["key"]
                client.post("/api/drilled", json={"key": last, "solved": solved})
                seen.append(reply["problem"]["task"]["user"])
            return seen

    assert drill(False, True, False) == ["black", "white", "black"]
    clock[0] += 200
    assert drill(True, True) == ["black", "All 2 solved"]
    clock[0] += DAY - 100
    assert drill(False, True, True) == ["white", "white", "All 2 solved"]


@needs_c
def test_study_and_drill_share_one_engine_and_their_reviews(tmp_path, monkeypatch):
    monkeypatch.setenv("FAKE_KATAGO_LOG", str(log := tmp_path / "log"))
    case = CASES["connect"]
    data = case.sgf("PB[kim]") + case.sgf("PB[lee]")
    with KataGo(case.katago) as katago, ThreadPoolExecutor(1) as other_thread:
        client = make_app(OpenFile(load(data)), katago).test_client()
        first = client.post("/api/review", data=data).json
        other_thread.submit(client.post, "/api/drill?player=lee", data=data).result()
    for katago, judge in ((KataGo(case.katago), "katago"), (None, "estimate")):
        again = make_app(OpenFile([]), katago).test_client().post("/api/review?game=1", data=data)
        assert again.json["advice"][0]["judge"] == judge
    assert len({json.loads(line)["pid"] for line in log.read_text().splitlines()}) == 1
    assert first["advice"][0]["judge"] == "katago"


@needs_c
def test_the_drill_says_why_games_got_no_advice():
    data = b"(;SZ[5]PB[kim];B[aa];W[cc])"
    reply = make_app(OpenFile([])).test_client().post("/api/drill?player=kim", data=data).json
    assert reply["text"].startswith("1 game got no advice. On a board of this size")


@needs_c
def test_the_drill_says_that_strong_players_got_limited_advice():
    data = strong_game(PB="kim").to_sgf()
    client = make_app(OpenFile([])).test_client()
    assert (
        "1 game got limited advice" in client.post("/api/drill?player=kim", data=data).json["text"]
    )


@needs_c
def test_the_drill_goes_through_the_games_of_an_archive(tmp_path):
    games = {f"{kind}.sgf": CASES[kind].sgf("PB[kim]PW[kim]") for kind in ("connect", "cut")}
    (path := tmp_path / "a.zip").write_bytes(zipped(games))
    opened, sentences = servers._opened(str(path), None, None, None), set()
    client = make_app(opened, KataGo(CASES["cut"].katago)).test_client()
    while (
        "All" not in (reply := client.post("/api/drill?player=kim", data=opened.data).json)["text"]
    ):
        if problem := reply.get("problem"):
            sentences.add(problem["sentence"])
            client.post("/api/drilled", json={"key": problem["key"], "solved": True})
        else:
            assert reply["again"]
    assert sentences == {CASES["connect"].sentence, CASES["cut"].sentence}
