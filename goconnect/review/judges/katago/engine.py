"""KataGo's JSON analysis engine in a child process."""

from __future__ import annotations

import contextlib
import json
import queue
import subprocess
import threading
import weakref
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import count
from typing import IO, Any

from ....base.errors import GoConnectError
from ....base.processes import start
from ....base.words import printable

Json = dict[str, Any]

PATIENCE = 1800  # seconds without a reply; a first start may tune the GPU for many minutes


class KataGo:
    """It starts at the first question, and again after a failure. Use it in a `with` block."""

    def __init__(self, command: str) -> None:
        self.command, self._ids = command, count(1)
        self._warnings: dict[str, None] = {}
        self._running: _Running | None = None
        self._signs: dict[str, int] = {}

    def analyse(self, queries: Sequence[Json]) -> Iterator[tuple[int, Json]]:
        """Yield a query's index with each of its replies, as they come.

        A reply also has "sign", which turns its values into Black's. Raises GoConnectError if the
        engine refuses a query or stops.
        """
        try:
            if not self._running:
                self._running = _Running(self.command)
                self._signs = self._find_signs()
            for index, reply in self._exchange(queries):
                yield index, reply | {"sign": self._signs[_mover(queries[index], reply)]}
        except BaseException:  # whatever it is still searching would delay the next game
            self.close()
            raise

    def take_warnings(self) -> tuple[str, ...]:
        """Return the first few of the engine's warnings since the last call."""
        warnings, self._warnings = tuple(self._warnings)[:5], {}
        return warnings

    def close(self) -> None:
        if self._running:
            self._running.stop()
        self._running = None

    def __enter__(self) -> KataGo:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _find_signs(self) -> dict[str, int]:
        """Learn whose lead is reported with each side to move, from a board where White's is huge.

        Every query asks for Black's, but the protocol promises only what the configuration says.
        """
        empty = {"rules": "chinese", "komi": 60, "boardXSize": 19, "boardYSize": 19, "moves": []}
        probes = [empty | {"initialPlayer": p, "analyzeTurns": [0], "maxVisits": 1} for p in "BW"]
        replies = dict(self._exchange(probes))
        return {p: -1 if lead_of(replies[i]) > 15 else 1 for i, p in enumerate("BW")}

    def _exchange(self, queries: Sequence[Json]) -> Iterator[tuple[int, Json]]:
        assert self._running
        ids = {str(next(self._ids)): index for index in range(len(queries))}
        waiting = {(id_, turn) for id_, i in ids.items() for turn in queries[i]["analyzeTurns"]}
        black = {"overrideSettings": {"reportAnalysisWinratesAs": "BLACK"}}
        self._running.send(queries[index] | black | {"id": id_} for id_, index in ids.items())
        while waiting:
            reply = self._running.receive()
            key = str(reply.get("id")), reply.get("turnNumber")
            if "error" in reply:
                raise _failure(f"refuses {reply.get('field', 'a query')}: {reply['error']}")
            if "warning" in reply:
                if reply.get("field") != "overrideSettings":
                    self._warnings[_short(f"KataGo warns: {reply['warning']}")] = None
            elif isinstance(key[1], int) and key in waiting and not reply.get("isDuringSearch"):
                waiting.remove(key)
                yield ids[key[0]], reply


def lead_of(reply: Json) -> float:
    """Return the lead in points; it is Black's for a reply of `analyse`."""
    root = reply.get("rootInfo")
    lead = root.get("scoreLead") if isinstance(root, dict) else None
    if not isinstance(lead, (int, float)) or not abs(lead) < 1e4:
        raise _failure("gave a reply without a score")
    return float(lead * reply.get("sign", 1))


def table_of(reply: Json, name: str, size: int) -> list[float]:
    """Return the first values of the reply's policy or ownership, from the top left."""
    values = reply.get(name)
    values = values[:size] if isinstance(values, list) else []
    if len(values) < size or not all(isinstance(value, (int, float)) for value in values):
        raise _failure(f"gave a reply without its {name}")
    return list(values)


def _mover(query: Json, reply: Json) -> str:
    """The queries have the sides play in turn."""
    return "BW"[(reply["turnNumber"] + (query["initialPlayer"] == "W")) % 2]


def _short(text: str) -> str:
    return printable(text)[:300]


def _failure(deed: str) -> GoConnectError:
    return GoConnectError(_short(f"KataGo {deed}"), "katago")


class _Running:
    """The process. Threads serve its three pipes, so that none of them can fill up and block."""

    def __init__(self, command: str) -> None:
        self._process = process = start(command, "KataGo", "katago", subprocess.PIPE)
        self._outbox, self._inbox = queue.SimpleQueue[str](), queue.SimpleQueue[str]()
        self._log = deque[str](maxlen=20)
        _in_thread(_write, self._outbox, process.stdin)
        _in_thread(_read, process.stdout, self._inbox.put)
        self._logger = _in_thread(_read, process.stderr, self._log.append)
        self.stop = weakref.finalize(self, _stop, process, self._outbox)

    def send(self, queries: Iterable[Json]) -> None:
        for query in queries:
            self._outbox.put(json.dumps(query) + "\n")

    def receive(self) -> Json:
        """Return the next line that is a JSON object. Wrappers may print others."""
        try:
            while line := self._inbox.get(timeout=PATIENCE):
                if line.startswith("? "):
                    raise _failure("speaks GTP here: start it with `analysis`, not `gtp`")
                with contextlib.suppress(ValueError, RecursionError):
                    if isinstance(reply := json.loads(line), dict):
                        return reply
                self._log.append(line)
        except queue.Empty:
            raise _failure(f"has not replied for {PATIENCE // 60} minutes") from None
        self.stop()
        self._logger.join(2)
        last = [line.strip() for line in list(self._log) if line.strip()][-1:]
        raise _failure(": ".join([f"has stopped, with status {self._process.returncode}", *last]))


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
