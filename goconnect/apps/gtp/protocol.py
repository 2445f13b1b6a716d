"""The framing of GTP: from lines to commands, and from answers to responses."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from typing import BinaryIO

from ...base.errors import GoConnectError
from ...base.words import printable
from ..lines import Line

Answer = str | Iterator[str]  # whole, or its lines as they come

_CONTROLS = bytes(code for code in (*range(32), 127) if code != ord("\t"))


def parsed(line: Line) -> tuple[str, list[str]] | None:
    """Return a command's number, if it has one, and its words; None for a comment or a blank."""
    text = line.data.translate(None, _CONTROLS).partition(b"#")[0]
    words = [word.decode(errors="replace") for word in text.split()]
    if not words:
        return None
    number = words.pop(0) if re.fullmatch("[0-9]{1,10}", words[0]) else ""
    return number, words or [""]


def converse(
    lines: Iterable[Line], responses: BinaryIO, run: Callable[[str, list[str]], Answer]
) -> None:
    """Answer commands until `quit` or the end of the input. `run` fails by GoConnectError."""

    def write(text: str) -> None:
        responses.write(text.encode(errors="replace") + b"\n")
        responses.flush()

    for line in lines:
        if not (command := parsed(line)):
            continue
        number, (name, *arguments) = command
        try:
            if not (line.whole or b"#" in line.data):
                raise GoConnectError("syntax error")
            answer = run(name, arguments)
            parts = iter([answer]) if isinstance(answer, str) else answer
            first = re.sub(r"\n{2,}", "\n", next(parts)).rstrip("\n")  # an empty line would end it
        except GoConnectError as error:
            write(f"?{number} {printable(str(error))}\n")
        else:
            write(f"={number} {first}")
            for part in parts:
                write(part)
            write("")
        if name == "quit":
            return
