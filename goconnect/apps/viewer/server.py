"""The viewer's server. It keeps no files: the page sends its SGF along with each request."""

from __future__ import annotations

import json
import logging
import re
import socket
from collections.abc import Callable, Iterator, Sequence
from functools import cache, lru_cache, partial
from pathlib import Path
from urllib.parse import quote

from flask import Flask, Response, abort, request
from werkzeug.exceptions import HTTPException
from werkzeug.serving import BaseWSGIServer, make_server

from ...base.errors import GoConnectError, whole_number
from ...bulk.sources import ANNOTATED
from ...review.analysis import Review
from ...review.annotation import annotated
from ...review.judges.katago.engine import KataGo
from ...sgf.archives import without_ending
from ...sgf.files import load
from ...sgf.game import Game, game_of
from ...sgf.limits import MOST_BYTES
from ..positions import Json
from ..requests import answers_to, failure
from .games import game_dict, variation_of
from .sparring import sparred
from .studies import Studies, line_of

_TYPES = {"html": "text/html", "css": "text/css", "js": "text/javascript", "svg": "image/svg+xml"}
_LOOPBACK = re.compile(r"(127\.0\.0\.1|localhost)(:[0-9]{1,5})?")
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; frame-ancestors 'none'; base-uri 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


def local_server(games: Sequence[Game], port: int, katago: KataGo | None = None) -> BaseWSGIServer:
    """Return a server on the loopback address, not yet serving. Port 0 takes any free one."""
    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    try:
        listener = socket.create_server(("127.0.0.1", port))
    except OSError as error:
        raise GoConnectError(f"cannot listen on port {port}: {error.strerror}") from None
    with listener:
        host, port = listener.getsockname()
        return make_server(host, port, make_app(games, katago), threaded=True, fd=listener.fileno())


def make_app(games: Sequence[Game], katago: KataGo | None = None) -> Flask:
    app = Flask(__name__, static_folder=None)
    app.config["MAX_CONTENT_LENGTH"] = MOST_BYTES + 1  # see `_body`
    studies, first_file = Studies(katago), cache(lambda: _joined(games))

    def uploaded() -> tuple[Sequence[Game], int]:
        """The first file comes back mended, but its games still have their warnings."""
        data = _body()
        found = games if games and data == first_file() else _loaded(data)
        return found, whole_number(request.args.get("game", 0, int), "game", 0, len(found) - 1)

    page = dict(_files_in(Path(__file__).with_name("page")))

    @app.before_request
    def refuse_strangers() -> None:
        host = request.headers.get("Host", "")
        if not _LOOPBACK.fullmatch(host) or request.origin not in (None, f"http://{host}"):
            abort(403, "the viewer answers only its own page")

    @app.after_request
    def lock_down(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response

    @app.errorhandler(GoConnectError)
    def bad_input(error: GoConnectError) -> tuple[Json, int]:
        return failure(error), 400

    @app.errorhandler(HTTPException)
    def refused(error: HTTPException) -> tuple[Json, int]:
        large = f"the viewer takes files of up to {MOST_BYTES >> 20} MB"
        return {"error": large if error.code == 413 else error.description}, error.code or 500

    @app.get("/", defaults={"name": "index.html"})
    @app.get("/page/<name>")
    @app.get("/page/<folder>/<name>")
    def static(name: str, folder: str = "") -> Response:
        if (folder, name) not in page:
            abort(404)
        return Response(page[folder, name], mimetype=_TYPES[name.rpartition(".")[2]])

    @app.get("/api/start")
    def start() -> Response:
        return _as_sgf(first_file())

    @app.post("/api/game")
    def game() -> Json:
        return game_dict(*uploaded(), _variation()) | {"katago": katago is not None}

    @app.post("/api/review")
    def review() -> Json:
        found, number = uploaded()
        line, asked = variation_of(found[number], _variation()), request.args
        return Review(studies.findings(line, "fast" in asked, asked.get("page"))).to_dict()

    @app.post("/api/annotate")
    def annotate() -> Response:
        found, number = uploaded()
        done = game_of(annotated(studies.findings(found[number], False), every_move=False))
        response = _as_sgf(_joined([*found[:number], done, *found[number + 1 :]]))
        stem = without_ending(request.args.get("name", "")) or "game"
        response.headers["File-Name"] = quote(f"{stem}{ANNOTATED}.sgf")
        return response

    for name, reply in (
        ("ask", lambda question: next(answers_to(question))),
        ("map", studies.map),
        ("line", line_of),
        ("spar", sparred),
    ):
        app.add_url_rule(f"/api/{name}", name, partial(_with_json, reply), methods=["POST"])
    return app


def _joined(games: Sequence[Game]) -> bytes:
    return b"".join(game.to_sgf() for game in games)


def _as_sgf(data: bytes) -> Response:
    return Response(data, mimetype="application/x-go-sgf")


def _files_in(folder: Path, name: str = "") -> Iterator[tuple[tuple[str, str], bytes]]:
    for each in folder.iterdir():
        if each.is_dir():
            yield from _files_in(each, each.name)
        else:
            yield (name, each.name), each.read_bytes()


def _body() -> bytes:
    """A body of unknown length is cut off at the server's limit, so that is one byte above ours."""
    if len(data := request.get_data()) > MOST_BYTES:
        abort(413)
    return data


@lru_cache(maxsize=1)
def _loaded(data: bytes) -> list[Game]:
    return load(data)


def _variation() -> list[int]:
    return request.args.getlist("branch", int)


def _with_json(reply: Callable[[Json], Json]) -> Json:
    try:
        question = json.loads(_body())
    except (ValueError, RecursionError):
        question = None
    if not isinstance(question, dict):
        raise GoConnectError("a request is a JSON object")
    question.pop("budget", None)
    return reply(question)
