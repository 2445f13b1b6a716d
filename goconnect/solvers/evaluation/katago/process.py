"""KataGo's process: JSON in and out, and what its log says when it fails."""

from __future__ import annotations

import contextlib
import json
import queue
import re
import subprocess
import threading
import time
import weakref
from collections import deque
from collections.abc import Callable, Iterable
from functools import partial
from itertools import takewhile
from typing import IO, Any

from ....base.errors import GoConnectError
from ....base.processes import start
from ....base.words import printable

Json = dict[str, Any]

LARGER_BOARDS = "raise maxBoardXSizeForNNBuffer and maxBoardYSizeForNNBuffer in its configuration"

_SEARCH_FAILED = "bot thread failed: "  # KataGo then runs on, but never answers the query
_USAGE = re.compile(r"(?i)(brief )?usage:")
_FATAL = re.compile(r"what\(\):|[Uu]ncaught exception|PARSE ERROR")
_TROUBLE = re.compile(r"(?i)error\b|\b(unknown|could not|cannot|failed|not found|no such)\b")
_NEEDS_OPENCL = "this build needs OpenCL, so install a driver for it or a KataGo for the CPU"
_NO_COMMAND = "it only printed how it is used; give its whole `analysis` command, or auto"


def short(text: str) -> str:
    return printable(text)[:500]


def failure(deed: str) -> GoConnectError:
    return GoConnectError(short(f"KataGo {deed}"), "katago")


class Process:
    """Threads serve its three pipes, so that none of them can fill up and block."""

    def __init__(self, command: str) -> None:
        self._process = process = start(command, "KataGo", "katago", subprocess.PIPE)
        self._outbox, self._inbox = queue.SimpleQueue[str](), queue.SimpleQueue[str]()
        self._log = deque[str](maxlen=200)
        _in_thread(_write, self._outbox, process.stdin)
        _in_thread(_read, process.stdout, self._inbox.put)
        self._logger = _in_thread(_read, process.stderr, partial(_log, self._log, self._inbox))
        self.stop = weakref.finalize(self, _stop, process, self._outbox)

    def send(self, queries: Iterable[Json]) -> None:
        for query in queries:
            self._outbox.put(json.dumps(query) + "\n")

    def receive(self, seconds: float) -> Json | None:
        """Return the next line that is a JSON object, or None if none comes in this time.

        Wrappers may print other lines. Raises GoConnectError if no reply can come any more.
        """
        end = time.monotonic() + seconds
        while (left := end - time.monotonic()) > 0:
            try:
                line = self._inbox.get(timeout=left)
            except queue.Empty:
                break
            if not line:
                raise self._stopped()
            with contextlib.suppress(ValueError, RecursionError):
                if isinstance(reply := json.loads(line), dict):
                    return reply
            if line.startswith("? "):
                raise failure("speaks GTP here: start it with `analysis`, not `gtp`")
            if _SEARCH_FAILED in line:
                raise failure(_why_no_search(line))
            self._log.append(line)
        return None

    def last_words(self) -> str:
        return "".join(self._lines()[-1:]).strip()

    def _lines(self) -> list[str]:
        return [line.rstrip() for line in list(self._log) if line.strip()]

    def _stopped(self) -> GoConnectError:
        self.stop()
        self._logger.join(2)
        deed = f"has stopped, with status {self._process.returncode}"
        cause = _cause_in(self._lines())
        if re.search("OpenCL|CL_[A-Z_]+|ICD", cause):
            cause += f"; {_NEEDS_OPENCL}"
        return failure(": ".join(filter(None, [deed, cause])))


def _why_no_search(line: str) -> str:
    if size := re.search(r"nnXLen = ([0-9]+) nnYLen = ([0-9]+)", line):
        return f"is configured for boards up to {size[1]}x{size[2]}: {LARGER_BOARDS}"
    return f"cannot search: {line.partition(_SEARCH_FAILED)[2].strip()}"


def _cause_in(log: list[str]) -> str:
    """Return the line that says why it stopped, with those that are indented under it."""
    lines = list(takewhile(lambda line: not _USAGE.match(line), log))
    if log and not lines:
        return next(filter(_TROUBLE.search, log[-1:]), _NO_COMMAND)
    fatal = [i for i, line in enumerate(lines) if _FATAL.search(line)]
    recent = [i for i in range(len(lines))[-5:] if _TROUBLE.search(lines[i])]
    first, *rest = lines[(fatal or recent or [-1])[-1] :] or [""]
    cause = " ".join([first, *takewhile(lambda line: line[0].isspace(), rest)])
    return " ".join(cause.split()).removeprefix("what(): ")


def _log(log: deque[str], inbox: queue.SimpleQueue[str], line: str) -> None:
    log.append(line)
    if _SEARCH_FAILED in line:
        inbox.put(line)


def _in_thread(work: Callable[..., None], *arguments: object) -> threading.Thread:
    thread = threading.Thread(target=work, args=arguments, daemon=True)
    thread.start()
    return thread


def _write(outbox: queue.SimpleQueue[str], pipe: IO[str]) -> None:
    with contextlib.suppress(OSError), pipe:
        while line := outbox.get():
            pipe.write(line)
            pipe.flush()


def _read(pipe: IO[str], take: Callable[[str], None]) -> None:
    with pipe:
        for line in pipe:
            take(line)
    take("")


def _stop(process: subprocess.Popen[str], outbox: queue.SimpleQueue[str]) -> None:
    """Close its input, which ends an idle engine; one that is still searching is killed."""
    outbox.put("")
    try:
        process.wait(2)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()
