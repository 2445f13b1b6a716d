"""KataGo's JSON analysis engine in a child process."""

from __future__ import annotations

import logging
import time
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import count

from ....base.errors import GoConnectError
from .finding import command_for
from .process import LARGER_BOARDS, Json, Process, failure, short

# Seconds to wait for a reply.
PATIENCE = 1800  # a first start may tune the GPU for many minutes
ONE_EVALUATION = 20  # once it has started; the largest network takes about 1 on a CPU
FIRST_NOTICE, NEXT_NOTICE = 5, 60

_IS_UP = {"id": "up", "action": "query_version"}  # needs no search, so it shows that KataGo is up
_notices = logging.getLogger("goconnect")

Size = tuple[int, int]


class KataGo:
    """The process starts at the first query, and again after a failure. Use a `with` block."""

    def __init__(self, command: str) -> None:
        self.command, self._ids = command, count(1)
        self._warnings: dict[str, None] = {}
        self._running: Process | None = None
        self._signs: dict[Size, dict[str, int]] = {}  # for each size at which it has answered
        self._silences = Counter[Size]()

    def analyse(self, queries: Sequence[Json]) -> Iterator[tuple[int, Json]]:
        """Yield a query's index with each of its replies, as they come.

        A reply also has "sign", which turns its values into Black's. Raises GoConnectError if the
        engine refuses a query or stops.
        """
        try:
            for size in set(map(_size, queries)) - self._signs.keys():
                self._signs[size] = self._find_signs(size)
            for index, reply in self._exchange(queries, self._receive):
                query = queries[index]
                yield index, reply | {"sign": self._signs[_size(query)][_mover(query, reply)]}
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
        self._running, self._signs = None, {}

    def __enter__(self) -> KataGo:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @property
    def _process(self) -> Process:
        self._running = self._running or Process(command_for(self.command))
        return self._running

    def _find_signs(self, size: Size) -> dict[str, int]:
        """Return, for each side to move, the sign that turns the engine's values into Black's.

        Every query asks for Black's values, but an engine may follow its configuration instead. So
        it is asked about an empty board with a komi of 60, which White clearly wins.
        """
        if self._silences[size] > 1:  # each further game would wait in vain
            raise _too_large(size)
        empty: Json = {"rules": "chinese", "komi": 60, "boardXSize": size[0], "boardYSize": size[1]}
        empty |= {"moves": [], "analyzeTurns": [0], "maxVisits": 1}
        probes = [empty | {"initialPlayer": player} for player in "BW"]
        replies = dict(self._exchange(probes, lambda: self._receive_first(size)))
        return {p: -1 if _is_winning(replies[i]) else 1 for i, p in enumerate("BW")}

    def _receive_first(self, size: Size) -> Json:
        """Return the first reply for a board size. Wait long for the start, but briefly after it.

        Asked about a board that is larger than it is configured for, KataGo never answers.
        """
        if reply := self._process.receive(FIRST_NOTICE):
            return reply
        self._notify()
        self._process.send([_IS_UP])
        if (reply := self._receive()).get("id") != _IS_UP["id"]:
            return reply
        if evaluation := self._process.receive(ONE_EVALUATION):
            return evaluation
        self._silences[size] += 1
        raise _too_large(size)

    def _receive(self) -> Json:
        end = time.monotonic() + PATIENCE
        while not (reply := self._process.receive(min(NEXT_NOTICE, end - time.monotonic()))):
            if time.monotonic() >= end:
                raise failure(f"has not replied for {PATIENCE // 60} minutes")
            self._notify()
        return reply

    def _notify(self) -> None:
        said = f", which last said: {words}" if (words := self._process.last_words()) else ""
        _notices.warning("waiting for KataGo%s", short(said))

    def _exchange(
        self, queries: Sequence[Json], receive: Callable[[], Json]
    ) -> Iterator[tuple[int, Json]]:
        ids = {str(next(self._ids)): index for index in range(len(queries))}
        waiting = {(id_, turn) for id_, i in ids.items() for turn in queries[i]["analyzeTurns"]}
        black = {"overrideSettings": {"reportAnalysisWinratesAs": "BLACK"}}
        self._process.send(queries[index] | black | {"id": id_} for id_, index in ids.items())
        while waiting:
            reply = receive()
            key = str(reply.get("id")), reply.get("turnNumber")
            if key[0] == _IS_UP["id"]:
                continue
            if "error" in reply:
                raise failure(f"refuses {reply.get('field', 'a query')}: {reply['error']}")
            if "warning" in reply:
                if reply.get("field") != "overrideSettings":
                    self._warnings[short(f"KataGo warns: {reply['warning']}")] = None
            elif isinstance(key[1], int) and key in waiting and not reply.get("isDuringSearch"):
                waiting.remove(key)
                yield ids[key[0]], reply


def lead_of(reply: Json) -> float:
    """Return the lead in points; it is Black's for a reply of `analyse`."""
    root = reply.get("rootInfo")
    lead = root.get("scoreLead") if isinstance(root, dict) else None
    if not isinstance(lead, (int, float)) or not abs(lead) < 1e4:
        raise failure("gave a reply without a score")
    return float(lead * reply.get("sign", 1))


def table_of(reply: Json, name: str, size: int) -> list[float]:
    """Return the first values of the reply's policy or ownership, from the top left."""
    values = reply.get(name)
    values = values[:size] if isinstance(values, list) else []
    if len(values) < size or not all(isinstance(value, (int, float)) for value in values):
        raise failure(f"gave a reply without its {name}")
    return list(values)


def _is_winning(reply: Json) -> bool:
    """Trust a clear win rate over the lead, which is unreliable on a tiny board."""
    lead, rate = lead_of(reply), reply["rootInfo"].get("winrate")
    return rate > 0.5 if isinstance(rate, (int, float)) and abs(rate - 0.5) > 0.4 else lead > 15


def _size(query: Json) -> Size:
    return query["boardXSize"], query["boardYSize"]


def _too_large(size: Size) -> GoConnectError:
    board = "x".join(map(str, size))
    return failure(
        f"runs, but does not answer about a {board} board; if it is too large, {LARGER_BOARDS}"
    )


def _mover(query: Json, reply: Json) -> str:
    """Return who is to move in the reply's position. Colours alternate in all our queries."""
    return "BW"[(reply["turnNumber"] + (query["initialPlayer"] == "W")) % 2]
