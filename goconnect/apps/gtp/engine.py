"""Talking GTP to another program."""

from __future__ import annotations

import contextlib
import subprocess
import threading
from collections.abc import Iterator

from ...base.errors import GoConnectError
from ...base.processes import start
from ...base.words import printable
from .inbox import Inbox


class Engine:
    """A GTP engine in a child process. Use it in a `with` block."""

    def __init__(self, command: str) -> None:
        self._process = start(command, "the engine")

    def ask(self, command: str) -> str:
        """Return the engine's answer. Raises GoConnectError with its message if it fails."""
        self._send(command)
        return "\n".join(self._response()).rstrip()

    def relay(self, command: str, inbox: Inbox) -> Iterator[str]:
        """Yield the lines of the answer as they come, and let the controller interrupt it.

        Engines stop analysing at any input. So the engine gets a harmless command as soon as the
        controller has sent its next one, and comments such as `# interrupt` as they are.
        """
        nudged = threading.Event()

        def nudge() -> None:
            nudged.set()
            self._send("protocol_version")

        self._send(command)
        try:
            with inbox.watched(lambda remark: self._send(printable(remark)), nudge):
                yield from self._response()
        finally:
            if nudged.is_set():
                with contextlib.suppress(GoConnectError):
                    list(self._response())

    def _send(self, line: str) -> None:
        """An engine that has stopped shows that in its response."""
        with contextlib.suppress(OSError):
            print(line, file=self._process.stdin, flush=True)

    def _response(self) -> Iterator[str]:
        """Yield its lines. It fails before the first one, or not at all."""
        assert self._process.stdout
        lines = (line.rstrip("\n") for line in self._process.stdout)
        # Some engines greet before their first answer.
        first = next((line for line in lines if line.startswith(("=", "?"))), None)
        if first is None:
            raise GoConnectError("the engine has stopped")
        rest = iter(lambda: next(lines, ""), "")
        if first[0] == "?":
            raise GoConnectError("\n".join([first[1:], *rest]).strip())
        yield first[1:].removeprefix(" ")
        yield from rest

    def __enter__(self) -> Engine:
        return self

    def __exit__(self, *_: object) -> None:
        try:
            self._process.communicate("quit\n", timeout=3)
        except (OSError, subprocess.TimeoutExpired):
            self._process.kill()
            self._process.wait()
