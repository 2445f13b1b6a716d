"""One JSON request a line in, one JSON answer a line out, in the same order."""

from __future__ import annotations

import json
import math
from collections.abc import Iterator
from typing import Any, BinaryIO

from ..base.errors import GoConnectError
from .lines import MOST_BYTES, bounded_lines
from .requests import answers_to, failure


def serve(requests: BinaryIO, answers: BinaryIO) -> None:
    for line, whole in bounded_lines(requests):
        if line.strip() or not whole:
            for reply in _replies(line, whole):
                answers.write(json.dumps(reply).encode() + b"\n")
                answers.flush()


def _replies(line: bytes, whole: bool) -> Iterator[dict[str, Any]]:
    name = None
    try:
        if not whole:
            raise GoConnectError(f"the line is longer than {MOST_BYTES} bytes")
        try:
            request = json.loads(line)
        except (ValueError, RecursionError) as error:
            raise GoConnectError(f"the line is not JSON: {error}") from None
        given = request.get("id") if isinstance(request, dict) else None
        if isinstance(given, (list, dict)) or (
            isinstance(given, float) and not math.isfinite(given)
        ):
            raise GoConnectError("id must be a string or a number", "id")
        name = given
        yield from ({"id": name} | reply for reply in answers_to(request))
    except GoConnectError as error:
        yield {"id": name} | failure(error)
