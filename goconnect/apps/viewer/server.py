"""The viewer's server. It keeps no files: the page sends its SGF along with each request."""

from __future__ import annotations

import logging
import re
import socket
from collections.abc import Sequence
from functools import lru_cache
from importlib.resources import files
from typing import Any

from flask import Flask, Response, abort, request
from werkzeug.exceptions import HTTPException
from werkzeug.serving import BaseWSGIServer, make_server

from ...base.colours import BLACK, EMPTY, WHITE
from ...base.errors import GoConnectError, whole_number
from ...review.analysis import Review, findings_of
from ...review.annotation import annotated
from ...review.findings import MOST_MOVES, Findings
from ...sgf.files import load
from ...sgf.game import Game, game_of, readable, record_of
from ..requests import answer, failure

MOST_UPLOAD = 16 << 20

_TYPES = {"html": "text/html", "css": "text/css", "js": "text/javascript", "svg": "image/svg+xml"}
_LOOPBACK = re.compile(r"(127\.0\.0\.1|localhost)(:[0-9]{1,5})?")
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; frame-ancestors 'none'; base-uri 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}
_LETTERS = bytes.maketrans(bytes((EMPTY, BLACK, WHITE)), b".BW")

Json = dict[str, Any]


def local_server(games: Sequence[Game], port: int) -> BaseWSGIServer:
    """Return a server on the loopback address, not yet serving. Port 0 takes any free one."""
    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    try:
        listener = socket.create_server(("127.0.0.1", port))
    except OSError as error:
        raise GoConnectError(f"cannot listen on port {port}: {error.strerror}") from None
    with listener:
        host, port = listener.getsockname()
        return make_server(host, port, make_app(games), threaded=True, fd=listener.fileno())


def make_app(games: Sequence[Game]) -> Flask:
    app = Flask(__name__, static_folder=None)
    app.config["MAX_CONTENT_LENGTH"] = MOST_UPLOAD
    page = {file.name: file.read_bytes() for file in files(__package__).joinpath("page").iterdir()}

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
        large = f"the viewer takes files of up to {MOST_UPLOAD >> 20} MB"
        return {"error": large if error.code == 413 else error.description}, error.code or 500

    @app.get("/", defaults={"name": "index.html"})
    @app.get("/page/<name>")
    def static(name: str) -> Response:
        if name not in page:
            abort(404)
        return Response(page[name], mimetype=_TYPES[name.rpartition(".")[2]])

    @app.get("/api/start")
    def start() -> Response:
        return _as_sgf(games)

    app.post("/api/ask")(_ask)
    app.post("/api/game")(_game)
    app.post("/api/review")(_review)
    app.post("/api/annotate")(_annotate)
    return app


def _as_sgf(games: Sequence[Game]) -> Response:
    return Response(b"".join(game.to_sgf() for game in games), mimetype="application/x-go-sgf")


def _uploaded() -> tuple[list[Game], int]:
    games = load(request.get_data())
    number = whole_number(request.args.get("game", 0, int), "game", 0, len(games) - 1)
    if readable(games[number]) and len(games[number].moves) > MOST_MOVES:
        raise GoConnectError(f"the viewer takes games of up to {MOST_MOVES} moves")
    return games, number


@lru_cache(maxsize=4)
def _reviewed(game: Game, fast: bool) -> Findings:
    return findings_of(record_of(game), (), fast, None, None)


def _ask() -> Json:
    try:
        question = request.get_json(force=True)
    except RecursionError:
        raise GoConnectError("the request is nested too deeply") from None
    if isinstance(question, dict):
        question.pop("budget", None)
    return answer(question)


def _game() -> Json:
    games, number = _uploaded()
    # An unreadable game shows as an empty board with a warning, so that others can be chosen.
    game, positions = games[number] if readable(games[number]) else load(b"(;)")[0], []
    record = record_of(game)
    comments = [node.text("C") for node in record.tree().main_line()]
    for move, (colour, point) in enumerate([(None, None), *game.moves]):
        board = game.board(move)
        first = record.depth(move) if move else 0
        positions.append(
            {
                "cells": record.position(move).cells.translate(_LETTERS).decode(),
                "ko": board.ko and str(board.ko),
                "colour": colour,
                "point": point and str(point),
                "comment": "\n".join(filter(None, comments[first : record.depth(move) + 1])),
            }
        )
    return {
        "titles": [found.title if (found := readable(each)) else "Unreadable" for each in games],
        "details": [game.info[name] for name in ("EV", "DT", "RE") if game.info.get(name)],
        "size": [record.grid.cols, record.grid.rows],
        "positions": positions,
        "warnings": games[number].warnings,
    }


def _review() -> Json:
    games, number = _uploaded()
    return Review(_reviewed(games[number], "fast" in request.args)).to_dict()


def _annotate() -> Response:
    games, number = _uploaded()
    games[number] = game_of(annotated(_reviewed(games[number], False), every_move=False))
    return _as_sgf(games)
