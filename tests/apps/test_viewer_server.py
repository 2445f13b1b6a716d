import gzip

import pytest
from support import needs_c

from goconnect.apps.viewer.server import MOST_UPLOAD, make_app


@pytest.fixture
def client():
    return make_app([]).test_client()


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
    assert client.post("/api/game", data=bytes(MOST_UPLOAD + 1)).status_code == 413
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
