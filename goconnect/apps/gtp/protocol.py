"""The framing of GTP: from lines to commands, and from answers to responses."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import BinaryIO

from ...base.errors import GoConnectError
from ...base.words import printable
from ..lines import bounded_lines

_CONTROLS = bytes(code for code in (*range(32), 127) if code != ord("\t"))


def converse(commands: BinaryIO, responses: BinaryIO, run: Callable[[str, list[str]], str]) -> None:
    """Answer commands until `quit` or the end of the input. `run` fails by GoConnectError."""
    for line, whole in bounded_lines(commands):
        text, comment, _ = line.translate(None, _CONTROLS).partition(b"#")
        words = [word.decode(errors="replace") for word in text.split()]
        if not words:
            continue
        number = words.pop(0) if re.fullmatch("[0-9]{1,10}", words[0]) else ""
        name, *arguments = words or [""]
        try:
            if not (whole or comment):
                raise GoConnectError("syntax error")
            status, answer = "=", run(name, arguments)
        except GoConnectError as error:
            status, answer = "?", printable(str(error))
        answer = re.sub(r"\n{2,}", "\n", answer).rstrip("\n")  # an empty line would end it
        responses.write(f"{status}{number} {answer}\n\n".encode(errors="replace"))
        responses.flush()
        if name == "quit":
            return
