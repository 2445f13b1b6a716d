"""Sharing games among workers, a bounded number at a time, and outliving a worker that dies."""

from __future__ import annotations

import multiprocessing
import os
import signal
import threading
from collections.abc import Iterable, Iterator
from concurrent.futures import (
    FIRST_COMPLETED,
    BrokenExecutor,
    CancelledError,
    Executor,
    Future,
    ProcessPoolExecutor,
    wait,
)
from traceback import walk_tb
from typing import Generic, TypeVar

from ..base.errors import whole_number
from ..sgf.entry import Entry
from .work import Order, Product, do

Key = TypeVar("Key")

_IN_FLIGHT = 3  # games for each worker
_POLL_SECONDS = 1  # between looks at the games in flight
MOST_PROCESSES = 61 if os.name == "nt" else 1024
_RETRIED = "the workers broke down, and this game was done again in a new process"


class WorkerLost(Exception):
    """A game's worker died or failed, which costs the game's whole file."""


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def processes_for(jobs: int | None, order: Order) -> int:
    """By default there is one for each core, but only one with KataGo."""
    default = usable_cores() if order.katago is None else 1
    return default if jobs is None else whole_number(jobs, "jobs", 1, 100_000)


class Workers(Generic[Key]):
    """The caller's executor, or else a pool of processes, which also replaces one that breaks."""

    def __init__(self, executor: Executor | None, jobs: int) -> None:
        self._given, self._jobs = executor, jobs
        self._pool: Executor | None = None
        self._flying: dict[Future[Product], tuple[Key, Entry, Order]] = {}

    def run(
        self, games: Iterable[tuple[Key, Entry | None, Order]]
    ) -> Iterator[tuple[Key, Product | WorkerLost | None]]:
        """Yield each key with its game's product, as they come, or with None if it has no game."""
        try:
            for key, entry, order in games:
                if entry is None:
                    yield key, None
                    continue
                self._flying[self._submit(entry, order)] = key, entry, order
                yield from self._landed(len(self._flying) >= _IN_FLIGHT * self._jobs)
            while self._flying:
                yield from self._landed(True)
        finally:
            for future in self._flying:
                future.cancel()
            self._close_pool()

    def _submit(self, entry: Entry, order: Order) -> Future[Product]:
        if not (executor := self._given or self._pool):
            processes = min(self._jobs, MOST_PROCESSES)
            executor = self._pool = ProcessPoolExecutor(processes, initializer=serve_parent)
        try:
            return executor.submit(do, entry, order)
        except Exception as error:  # broken or closed; each kind of executor raises its own error
            refused: Future[Product] = Future()
            refused.set_exception(BrokenExecutor(error))
            return refused

    def _landed(self, block: bool) -> Iterator[tuple[Key, Product | WorkerLost]]:
        # `wait` does not wake for a future that its executor cancels without telling its waiters.
        while block and not any(future.done() for future in self._flying):
            wait(self._flying, _POLL_SECONDS, FIRST_COMPLETED)
        broke = any(map(_is_broken, self._flying))  # then no other will come back either
        landed = [(f, self._flying.pop(f)) for f in list(self._flying) if broke or f.done()]
        lost = []
        for future, game in landed:
            future.cancel()
            if future.done() and not _is_broken(future):
                yield game[0], _product(future)
            else:
                lost.append(game)
        if broke:
            self._go_local()
        for key, entry, order in lost:
            yield key, self._alone(entry, order)

    def _go_local(self) -> None:
        if self._given:  # `jobs` was chosen for that executor, and may be too many here
            self._given, self._jobs = None, min(self._jobs, usable_cores())
        self._close_pool()

    def _alone(self, entry: Entry, order: Order) -> Product | WorkerLost:
        """Do a game again with no other in flight, to learn whether it killed the worker."""
        future = self._submit(entry, order)
        if isinstance(product := _product(future), Product):
            return product._replace(warnings=(*product.warnings, _RETRIED))
        self._close_pool()
        return product

    def _close_pool(self) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)
        self._pool = None


def _is_broken(future: Future[Product]) -> bool:
    """Dask cancels the futures of a cluster that closes, or trips over one whose result is lost."""
    if future.cancelled():
        return True
    error = future.exception() if future.done() else None
    if isinstance(error, ValueError):
        modules = [frame.f_globals.get("__name__") for frame, _ in walk_tb(error.__traceback__)]
        return modules[-1:] == ["distributed.cfexecutor"]
    return isinstance(error, (BrokenExecutor, CancelledError))


def _product(future: Future[Product]) -> Product | WorkerLost:
    try:
        return future.result()
    except BrokenExecutor:
        return WorkerLost("its worker died, perhaps for lack of memory")
    except Exception as error:  # each kind of cluster has its own errors
        return WorkerLost(f"its worker failed: {type(error).__name__}: {error}"[:300])


def serve_parent() -> None:
    """End without a word at Ctrl-C, and when the parent ends, even if it is killed."""

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_DFL)
    threading.Thread(target=watch, daemon=True).start()
