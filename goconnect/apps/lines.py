"""Reading a stream by lines without ever holding a huge one."""

from __future__ import annotations

from collections.abc import Iterator
from typing import BinaryIO, NamedTuple

MOST_BYTES = 1 << 20


class Line(NamedTuple):
    data: bytes
    whole: bool  # or else the data is only its start


def bounded_lines(stream: BinaryIO) -> Iterator[Line]:
    """Yield each line. A byte-order mark is dropped."""
    while line := stream.readline(MOST_BYTES + 1):
        whole, rest = len(line) <= MOST_BYTES or line.endswith(b"\n"), line
        while not whole and rest and not rest.endswith(b"\n"):
            rest = stream.readline(MOST_BYTES)
        yield Line(line.removeprefix(b"\xef\xbb\xbf"), whole)
