"""Talking GTP to another program."""

from __future__ import annotations

import contextlib
import queue
import subprocess
import threading
from collections.abc import Callable, Iterator

from ...base.errors import GoConnectError
from ...base.processes import start
from ...base.words import printable
from .inbox import Inbox

_STOPPED = "the engine has stopped"
_MOST_LINES = 1000  # of the engine's output that are read ahead


class Engine:
    """A GTP engine in a child process. Use it in a `with` block.

    Leaving the block raises GoConnectError if the engine has stopped of its own accord.
    """

    def __init__(self, command: str, on_stop: Callable[[], None] = lambda: None) -> None:
        """`on_stop` is called, from another thread, as soon as the engine has stopped."""
        self._process, self._on_stop = start(command, "the engine"), on_stop
        self._lines, self._stopped = queue.Queue[str](_MOST_LINES), False
        self._reader = threading.Thread(target=self._read, daemon=True)
        self._reader.start()
        threading.Thread(target=self._watch, daemon=True).start()

    def _read(self) -> None:
        assert self._process.stdout
        with self._process.stdout as output:
            for line in output:
                self._lines.put(line)
        self._end()

    def _watch(self) -> None:
        """Notice a crash even if a child of the engine keeps the output pipe open."""
        if self._process.wait():
            self._reader.join(1)
            self._end()

    def _end(self) -> None:
        self._stopped = True
        self._on_stop()
        self._lines.put("")

    def _next_line(self) -> str | None:
        """Return None once the engine has stopped."""
        if self._stopped and self._lines.empty():
            return None
        return line.rstrip("\n") if (line := self._lines.get()) else None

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
        """A broken pipe is ignored here, since reading the response reports a stopped engine."""
        with contextlib.suppress(OSError):
            print(line, file=self._process.stdin, flush=True)

    def _response(self) -> Iterator[str]:
        """Yield the lines of the next response. Any GoConnectError comes before the first line."""
        lines = iter(self._next_line, None)
        # Some engines greet before their first answer.
        first = next((line for line in lines if line.startswith(("=", "?"))), None)
        if first is None:
            raise GoConnectError(_STOPPED)
        rest = iter(lambda: next(lines, ""), "")
        if first[0] == "?":
            raise GoConnectError("\n".join([first[1:], *rest]).strip())
        yield first[1:].removeprefix(" ")
        yield from rest

    def __enter__(self) -> Engine:
        return self

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> None:
        stopped = self._stopped
        assert self._process.stdin
        with contextlib.suppress(OSError), self._process.stdin:
            self._send("quit")
        try:
            status = f", with status {self._process.wait(3)}"
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()
            status = ""
        if stopped and kind in (None, GoConnectError):
            raise GoConnectError(_STOPPED + status)
