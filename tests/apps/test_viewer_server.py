import gzip
import io
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from itertools import product

import pytest
from mistaken import CASES, Case
from support import SAMPLES, names, needs_c, run

from goconnect import Board, GoConnectError, analyse, load, read
from goconnect.apps.cli import servers
from goconnect.apps.viewer.files import OpenFile
from goconnect.apps.viewer.server import make_app
from goconnect.apps.viewer.studies import Studies
from goconnect.sgf.game import record_of
from goconnect.sgf.limits import MOST_BYTES


@pytest.fixture
def client():
    return make_app(OpenFile([])).test_client()


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Host": "127.0.0.1:8000", "Origin": "http://127.0.0.1:8000"}, 200),
        ({"Host": "other.example"}, 403),
        ({"Host": "localhost.other.example"}, 403),
        ({"Origin": "http://other.example"}, 403),
        ({"Origin": "null"}, 403),
        ({"Host": "127.0.0.1:8000", "Origin": "http://127.0.0.1:9000"}, 403),
    ],
)
def test_only_its_own_page_is_served(client, headers, status):
    assert client.get("/api/start", headers=headers).status_code == status


@pytest.mark.parametrize("path", ["/page/../server.py", "/page/..%2fserver.py", "/static/app.js"])
def test_no_path_is_read(client, path):
    assert client.get(path).status_code == 404


def test_an_upload_is_sgf_and_never_a_path(client):
    assert "no game found" in client.post("/api/game", data="sgf_samples/gap.sgf").json["error"]
    assert client.post("/api/game", data=bytes(MOST_BYTES + 1)).status_code == 413
    assert client.post("/api/game?game=4", data="(;)").status_code == 400
    assert client.post("/api/ask", data="[" * 100_000).status_code == 400


def test_an_upload_may_be_a_packed_record_of_a_server(client):
    data = gzip.compress(b"\\HS\n\\HE\n\\GS\nINI 0 1 0\nSTO 0 2 1 3 3\n\\GE\n")
    assert client.post("/api/game", data=data).json["positions"][1]["point"] == "D16"


@needs_c
def test_the_page_is_told_of_an_unsafe_connection(client):
    stones = {"W": "B1 C1 D1 F1 F2", "B": "A1 B2 C2 D2 E2 E3 F3 G2 H1"}
    position = [[colour, point] for colour, points in stones.items() for point in points.split()]
    request = {"question": "read", "boardXSize": 9, "initialStones": position, "stones": "B1 F1"}
    reading = client.post("/api/ask", json=request).json["connecting"]
    assert (reading["safe"], reading["line"]) == (False, ["E1", "G1"])
    assert "can then capture" in reading["summary"]


@pytest.mark.parametrize(("size", "status"), [(1000, 200), (1001, 413), (5000, 413)])
def test_an_upload_of_unknown_length_is_never_cut_short(size, status, monkeypatch):
    monkeypatch.setattr("goconnect.apps.viewer.server.MOST_BYTES", 1000)
    reply = (
        make_app(OpenFile([]))
        .test_client()
        .post(
            "/api/game",
            input_stream=io.BytesIO(b"(;)".ljust(size)),
            headers={"Transfer-Encoding": "chunked"},
            environ_overrides={"wsgi.input_terminated": True},
        )
    )
    assert reply.status_code == status


def test_a_game_too_long_to_review_still_opens(client):
    data = b"(;SZ[2]" + b";B[]" * 2001 + b")"
    assert len(client.post("/api/game", data=data).json["positions"]) == 2002
    assert "up to 2,000 moves" in client.post("/api/review", data=data).json["error"]


@needs_c
@pytest.mark.parametrize("user", ["black", "white"])
def test_whoever_follows_the_reading_wins_the_fight(client, user):
    board, mover = Board(9, black="C3 E4", white="C4 E3 D6"), user
    rival = {"black": "white", "white": "black"}[user]
    for _ in range(20):
        stones = [[c, str(point)] for c in "bw" for point in board.stones(c)]
        request = {"boardXSize": 9, "initialStones": stones, "stones": ["C3", "E4"]}
        fight = {"owner": "black", "user": user, "to_play": mover}
        answer = client.post("/api/spar", json=request | fight).json
        if answer["over"]:
            break
        assert answer["outcome"] == "open"
        board = board.play(rival, answer["reply"]["point"]) if answer["reply"] else board
        board, mover = board.play(user, read(board, "C3", "E4", to_play=user).line[0]), rival
    assert answer["outcome"] == "won"


@needs_c
def test_the_reader_owns_up_when_it_has_promised_too_much(client):
    stones = [["B", "E4"], ["B", "E6"], *(["W", point] for point in ("D5", "E5", "F5"))]
    request = {"boardXSize": 9, "initialStones": stones, "stones": "E4 E6", "owner": "black"}
    request |= {"user": "black", "to_play": "black"}
    texts = [client.post("/api/spar", json=request | {"promised": p}).json["text"] for p in (0, 1)]
    assert ["changed its mind" in text for text in texts] == [False, True]
    stones.remove(["W", "E5"])
    assert client.post("/api/spar", json=request).json["best"] == "E5"


def test_the_first_file_keeps_its_warnings():
    client = make_app(OpenFile(load(b"(;SZ[9];B[aa];W[bb]"))).test_client()
    assert client.post("/api/game", data=client.get("/api/start").data).json["warnings"]


def test_a_download_is_named_as_the_command_line_would(client):
    reply = client.post("/api/annotate?name=a b.sgf.gz", data="(;)")
    assert reply.headers["File-Name"] == "a%20b.annotated.sgf"


def test_a_review_that_the_page_has_left_is_not_begun():
    studies, (left, shown) = Studies(None), map(record_of, load(b"(;SZ[5])(;SZ[7])"))
    with ThreadPoolExecutor() as pool:
        with studies._reviewing:
            asked = []
            for game in (left, shown):
                asked.append(pool.submit(studies.findings, game, (), "page"))
                while studies._wanted.get("page") is not game:
                    time.sleep(0.001)
        assert isinstance(asked[0].exception(), GoConnectError)
        assert asked[1].result().record.grid.cols == 7


@needs_c
@pytest.mark.parametrize("kind", CASES)
def test_every_lesson_that_offers_a_try_can_be_won(client, kind):
    case = CASES[kind]
    (mistake,) = analyse(load(case.sgf())[0], katago=case.katago).advice
    offer = client.post("/api/challenge", json=asked(case.board, mistake=mistake.to_dict())).json
    assert offer["task"]["user"] == mistake.colour
    assert follows_the_reader(client, case.board, offer["task"]) == "won"


@needs_c
def test_stones_that_are_only_in_danger_offer_no_try(client):
    case = Case(Board(9, black="D5 E5", white="C5 D6 E7 G5"), "W[ai]", "E3", "D5,E5", "")
    (mistake,) = analyse(load(case.sgf())[0], katago=case.katago).advice
    request = asked(case.board, mistake=mistake.to_dict())
    assert client.post("/api/challenge", json=request).json["task"] is None
    assert client.post("/api/challenge", json=request | {"mistake": 3}).status_code == 400


@needs_c
def test_in_a_problem_a_ko_is_no_solution(client):
    board = Board(9, white="A3 B3 B2 C2 D2 D1", black="A4 B4 C4 C3 D3 E3 E2 E1 B1")
    task = {"goal": "group", "stones": names(board.stones("w")), "owner": "w", "user": "b"}
    replies = [
        client.post("/api/spar", json=asked(board, **task, to_play="w", tries=tries)).json
        for tries in (None, 1)
    ]
    assert [reply["outcome"] for reply in replies] == ["open", "lost"]


def asked(board, **fields):
    stones = [[c, str(point)] for c in "bw" for point in board.stones(c)]
    return {"boardXSize": board.cols, "initialStones": stones, **fields}


def follows_the_reader(client, board, task):
    user = mover = task["user"]
    for _ in range(20):
        answer = client.post("/api/spar", json=asked(board, **task, to_play=mover)).json
        if answer["outcome"] != "open":
            break
        mover = {"black": "white", "white": "black"}[user]
        board = board.play(mover, answer["reply"]["point"]) if answer["reply"] else board
        board = board.play(user, None if answer["best"] == "pass" else answer["best"])
    return answer["outcome"]


def test_what_is_on_the_board_is_saved(client):
    def at(cells, colour=None, point=None):
        return {"cells": cells, "colour": colour, "point": point}

    positions = [
        *(at("B........"), at("BB......."), at(".B......."), at("WB.......", "white", "A1")),
        *(at("WB.......", "black"), at("WB......W"), at("W.......W")),
    ]
    request = {"boardXSize": 3, "header": {"PB": "a]b", "C": "x"}, "positions": positions}
    reply = client.post("/api/save?name=g.annotated.sgf", json=request)
    assert reply.headers["File-Name"] == "g.position.sgf"
    assert reply.data.strip().endswith(b"PL[B]AB[bc];W[ac]\n;B[];PL[B]AW[ca]AE[bc])")
    for wrong in (None, [3], [at("B")], [at("?" * 9)], [at("." * 9, "red")]):
        assert client.post("/api/save", json=request | {"positions": wrong}).status_code == 400


def test_a_teachers_marks_reach_the_page(client):
    data = "(;SZ[5]TR[aa:ba];B[cc]LB[dd:a:b][zz:x]SQ[ee];W[bb])"
    marks = [each["marks"] for each in client.post("/api/game", data=data).json["positions"]]
    assert [{point: mark["kind"] for point, mark in each.items()} for each in marks] == [
        {"A5": "triangle", "B5": "triangle"},
        {"D2": "label", "E1": "square"},
        {},
    ]
    assert marks[1]["D2"]["label"] == "a:b"


def test_the_hint_for_flask_fits_the_installation(monkeypatch, tmp_path):
    monkeypatch.setattr(servers, "find_spec", lambda name: name == "pip")
    assert run("view").stderr.endswith(f"needs Flask: {sys.executable} -m pip install flask\n")
    monkeypatch.setattr(servers, "find_spec", lambda _: None)
    assert f"uv pip install --python {sys.executable} flask" in run("view").stderr
    (tmp_path / "pipx_metadata.json").touch()
    monkeypatch.setattr(sys, "prefix", str(tmp_path))
    assert "pipx inject goconnect flask" in run("view").stderr


def test_a_folder_opens_with_each_game_once_and_knows_its_player(tmp_path):
    for name, rival in (("a", "lee"), ("a.annotated", "lee"), ("b", "park")):
        (tmp_path / f"{name}.sgf").write_text(f"(;PB[kim]PW[{rival}];B[aa])")
    opened = [servers._opened(str(tmp_path), player, None, None) for player in (None, "LEE")]
    assert (len(opened[0].games), opened[0].name) == (2, tmp_path.name)
    assert [each.players["user"] for each in opened] == ["kim", "lee"]
    assert "plays in none of these games" in run("view", tmp_path, "--player", "x").stderr


@needs_c
def test_a_listed_fight_is_open_for_either_side(client):
    board = load(SAMPLES / "game-19x19.sgf")[0].board(90)
    fights = client.post("/api/map", json=asked(board)).json["fights"]
    for link, user in product(fights, ("black", "white")):
        task = {"stones": link["stones"], "owner": link["colour"], "user": user, "to_play": user}
        assert client.post("/api/spar", json=asked(board, **task)).json["outcome"] == "open"
    assert fights


@needs_c
def test_the_capture_of_one_stone_is_told_as_that(client):
    task = {"stones": ["A1", "E5"], "owner": "black", "user": "white", "to_play": "black"}
    reply = client.post("/api/spar", json=asked(Board(9, black="E5", white="A2 B1"), **task)).json
    assert reply["text"] == "You won: the black stone at A1 is captured."
