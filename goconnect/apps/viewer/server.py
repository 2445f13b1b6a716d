"""The viewer's server. The page sends its SGF along with each request."""

from __future__ import annotations

import json
import logging
import re
import socket
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache, partial
from pathlib import Path
from urllib.parse import quote

from flask import Flask, Response, abort, request
from werkzeug.exceptions import HTTPException
from werkzeug.serving import BaseWSGIServer, make_server

from ...base.errors import GoConnectError, whole_number
from ...bulk.sources import ANNOTATED
from ...review.annotation import annotated
from ...review.bare import line_of as bare_line
from ...sgf.archives import without_ending
from ...sgf.files import load
from ...sgf.game import Game, entry_of, game_of, record_of
from ...sgf.limits import MOST_BYTES
from ...solvers.evaluation.katago.engine import KataGo
from ...study.schedule import Schedule
from ..positions import Json
from ..requests import answers_to, failure
from .files import OpenFile
from .games import game_dict
from .saving import sgf_of
from .sparring import challenge, sparred
from .studies import Studies, line_of, map_of

_TYPES = {"html": "text/html", "css": "text/css", "js": "text/javascript", "svg": "image/svg+xml"}
_LOOPBACK = re.compile(r"(127\.0\.0\.1|localhost)(:[0-9]{1,5})?")
_KEY = re.compile("[0-9a-f]{16}")
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; frame-ancestors 'none'; base-uri 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


def local_server(first: OpenFile, port: int, katago: KataGo | None = None) -> BaseWSGIServer:
    """Return a server on the loopback address, not yet serving. Port 0 takes any free one."""
    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    try:
        listener = socket.create_server(("127.0.0.1", port))
    except OSError as error:
        raise GoConnectError(f"cannot listen on port {port}: {error.strerror}") from None
    with listener:
        host, port = listener.getsockname()
        return make_server(host, port, make_app(first, katago), threaded=True, fd=listener.fileno())


def make_app(first: OpenFile, katago: KataGo | None = None) -> Flask:
    app = Flask(__name__, static_folder=None)
    app.config["MAX_CONTENT_LENGTH"] = MOST_BYTES + 1  # see `_body`
    studies = Studies(katago)

    def opened() -> OpenFile:
        """The first file comes back mended, but its games still have their warnings."""
        data = _body()
        return first if first.games and data == first.data else _loaded(data, first.player)

    def uploaded() -> tuple[Sequence[Game], int]:
        found = opened().games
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
        response = _as_sgf(first.data, first.name)
        response.headers["Variation"] = json.dumps(first.variation)
        return response

    @app.post("/api/game")
    def game() -> Json:
        extras = {"katago": katago is not None, "people": opened().players}
        return game_dict(*uploaded(), _variation()) | extras

    @app.post("/api/review")
    def review() -> Json:
        return opened().review(uploaded()[1], _variation(), studies, request.args.get("page"))

    @app.post("/api/annotate")
    def annotate() -> Response:
        """Of a collection, it gives only the game that is open."""
        found, number = uploaded()
        line = bare_line(entry_of(found[number]), record_of(found[number]), ())
        done = game_of(annotated(studies.findings(line), every_move=False))
        name = _stem() + f"-{number + 1}" * (len(found) > 1)
        return _as_sgf(done.to_sgf(), f"{name}{ANNOTATED}.sgf")

    @app.post("/api/save")
    def save() -> Response:
        return _as_sgf(sgf_of(_json()), f"{_stem()}.position.sgf")

    @app.post("/api/drill")
    def drill() -> Json:
        asked, file = request.args, opened()
        with file.drilling:
            found = file.drill(asked.get("player", ""), studies)
            if "count" in asked:
                return {"text": found.score(Schedule().standings())}
            return found.next(Schedule(), asked.get("last"))

    @app.post("/api/drilled")
    def drilled() -> Json:
        outcome = _json()
        if not _KEY.fullmatch(key := str(outcome.get("key"))):
            raise GoConnectError("there is no such problem", "key")
        Schedule().note(key, solved=outcome.get("solved") is True)
        return {}

    for name, reply in (
        ("ask", lambda question: next(answers_to(question))),
        ("map", map_of),
        ("line", line_of),
        ("challenge", challenge),
        ("spar", sparred),
    ):
        app.add_url_rule(f"/api/{name}", name, partial(_with_json, reply), methods=["POST"])
    return app


def _stem() -> str:
    """Return the name of the page's file, without its endings."""
    return without_ending(request.args.get("name", "")).removesuffix(ANNOTATED) or "game"


def _as_sgf(data: bytes, name: str) -> Response:
    headers = {"File-Name": quote(name, errors="replace")}
    return Response(data, mimetype="application/x-go-sgf", headers=headers)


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
def _loaded(data: bytes, player: str | None) -> OpenFile:
    return OpenFile(load(data), player=player)


def _variation() -> list[int]:
    return request.args.getlist("branch", int)


def _with_json(reply: Callable[[Json], Json]) -> Json:
    return reply(_json())


def _json() -> Json:
    try:
        question = json.loads(_body())
    except (ValueError, RecursionError):
        question = None
    if not isinstance(question, dict):
        raise GoConnectError("a request is a JSON object")
    question.pop("budget", None)
    return question
