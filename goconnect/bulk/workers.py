"""Sharing games among workers, a bounded number at a time, and outliving a worker that dies."""

from __future__ import annotations

import contextlib
from collections.abc import Iterable, Iterator
from concurrent.futures import (
    FIRST_COMPLETED,
    BrokenExecutor,
    CancelledError,
    Executor,
    Future,
    wait,
)
from traceback import walk_tb
from typing import Generic, TypeVar

from ..base import store
from ..base.errors import GoConnectError, whole_number
from ..base.pools import pool_of, usable_cores
from ..base.words import printable
from ..review.facts.options import Report
from ..review.stored import key_of, recalled
from ..sgf.entry import Entry
from .work import GameResult, Settings, Task, do, request_of

Key = TypeVar("Key")

_IN_FLIGHT = 3  # games for each worker
_POLL_SECONDS = 1  # between looks at the games in flight
_RETRIED = "the workers broke down, and this game was done again in a new process"


def processes_for(jobs: int | None, settings: Settings) -> int:
    """By default there is one for each core, but only one with KataGo."""
    default = usable_cores() if settings.katago is None else 1
    return default if jobs is None else whole_number(jobs, "jobs", 1, 100_000)


def task_for(entry: Entry, settings: Settings) -> Task:
    """Only the calling process uses the store, since a worker may be on another machine."""
    with contextlib.suppress(GoConnectError):  # the worker will report it
        if not settings.strip:
            key = key_of(*request_of(entry, entry.read(), settings))
            return Task(entry, settings, key, recalled(key))
    return Task(entry, settings)


def _kept(task: Task, result: GameResult) -> GameResult:
    if result.judgement:
        store.keep(task.key, result.judgement)
    return result


class Workers(Generic[Key]):
    """The caller's executor, or else a pool of processes, which also replaces one that breaks."""

    def __init__(self, executor: Executor | None, jobs: int, report: Report | None = None) -> None:
        """With `report`, which follows a game's moves, this process does the work."""
        self._given, self._jobs, self._report = executor, jobs, report
        self._pool: Executor | None = None
        self._flying: dict[Future[GameResult], tuple[Key, Task]] = {}

    def run(
        self, games: Iterable[tuple[Key, Task | GameResult]]
    ) -> Iterator[tuple[Key, GameResult]]:
        """Yield each key with its game's result, as they come. A result is passed on as it is."""
        try:
            for key, task in games:
                if isinstance(task, GameResult):
                    yield key, task
                elif self._report or (task.known and not task.settings.write):
                    yield key, _kept(task, do(task, self._report or (lambda *_: None)))
                else:
                    self._flying[self._submit(task)] = key, task
                    yield from self._landed(len(self._flying) >= _IN_FLIGHT * self._jobs)
            while self._flying:
                yield from self._landed(True)
        finally:
            for future in self._flying:
                future.cancel()
            self._close_pool()

    def _submit(self, task: Task) -> Future[GameResult]:
        if not (executor := self._given or self._pool):
            executor = self._pool = pool_of(self._jobs)
        try:
            return executor.submit(do, task)
        except Exception as error:  # broken or closed; each kind of executor raises its own error
            refused: Future[GameResult] = Future()
            refused.set_exception(BrokenExecutor(error))
            return refused

    def _landed(self, block: bool) -> Iterator[tuple[Key, GameResult]]:
        # `wait` does not wake for a future that its executor cancels without telling its waiters.
        while block and not any(future.done() for future in self._flying):
            wait(self._flying, _POLL_SECONDS, FIRST_COMPLETED)
        broke = any(map(_is_broken, self._flying))  # then no other will come back either
        landed = [(f, self._flying.pop(f)) for f in list(self._flying) if broke or f.done()]
        lost = []
        for future, game in landed:
            future.cancel()
            if future.done() and not _is_broken(future):
                yield game[0], _result(future, game[1])
            else:
                lost.append(game)
        if broke:
            self._go_local()
        for key, task in lost:
            yield key, self._alone(task)

    def _go_local(self) -> None:
        if self._given:  # `jobs` was chosen for that executor, and may be too many here
            self._given, self._jobs = None, min(self._jobs, usable_cores())
        self._close_pool()

    def _alone(self, task: Task) -> GameResult:
        """Do a game again with no other in flight, to learn whether it killed the worker."""
        if not (result := _result(self._submit(task), task)).is_lost:
            return result._replace(warnings=(*result.warnings, _RETRIED))
        self._close_pool()
        return result

    def _close_pool(self) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)
        self._pool = None


def _is_broken(future: Future[GameResult]) -> bool:
    """Dask cancels the futures of a cluster that closes, or trips over one whose result is lost."""
    if future.cancelled():
        return True
    error = future.exception() if future.done() else None
    if isinstance(error, ValueError):
        modules = [frame.f_globals.get("__name__") for frame, _ in walk_tb(error.__traceback__)]
        return modules[-1:] == ["distributed.cfexecutor"]
    return isinstance(error, (BrokenExecutor, CancelledError))


def _result(future: Future[GameResult], task: Task) -> GameResult:
    try:
        return _kept(task, future.result())
    except BrokenExecutor:
        cause = "its worker died, perhaps for lack of memory"
    except Exception as error:  # each kind of cluster has its own errors
        cause = printable(f"its worker failed: {type(error).__name__}: {error}"[:300])
    return GameResult(None, fault=cause, is_lost=True)
