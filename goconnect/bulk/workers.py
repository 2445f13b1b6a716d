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
    Executor,
    Future,
    ProcessPoolExecutor,
    wait,
)
from typing import Generic, TypeVar

from ..sgf.entry import Entry
from .work import Order, Product, do

Key = TypeVar("Key")

_IN_FLIGHT = 3  # games for each worker
_MOST_PROCESSES = 61 if os.name == "nt" else 1024
_RETRIED = "the workers broke down, and this game was done again in a new process"


class WorkerLost(Exception):
    """A game's worker died or failed, which costs the game's whole file."""


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Workers(Generic[Key]):
    """The caller's executor, or else a pool of processes, which also replaces one that breaks."""

    def __init__(self, executor: Executor | None, jobs: int) -> None:
        self._given, self._jobs = executor, jobs
        self._pool: Executor | None = None
        self._flying: dict[Future[Product], tuple[Key, Entry, Order]] = {}

    def run(
        self, games: Iterable[tuple[Key, Entry | None, Order]]
    ) -> Iterator[tuple[Key, Product | WorkerLost | None]]:
        """Yield each key with its game's product, as they come. A key without a game passes."""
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
            processes = min(self._jobs, _MOST_PROCESSES)
            executor = self._pool = ProcessPoolExecutor(processes, initializer=_serve_parent)
        try:
            return executor.submit(do, entry, order)
        except RuntimeError as error:  # it is broken, or was shut down
            failed: Future[Product] = Future()
            failed.set_exception(BrokenExecutor(error))
            return failed

    def _landed(self, block: bool) -> Iterator[tuple[Key, Product | WorkerLost]]:
        done = wait(self._flying, None if block else 0, FIRST_COMPLETED).done
        if any(map(_is_broken, done)):  # then all that were in flight have failed with it
            done = wait(self._flying).done
            self._given = None
            self._close_pool()
        for future in [future for future in self._flying if future in done]:
            key, entry, order = self._flying.pop(future)
            yield key, self._alone(entry, order) if _is_broken(future) else _product(future)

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
    return not future.cancelled() and isinstance(future.exception(), BrokenExecutor)


def _product(future: Future[Product]) -> Product | WorkerLost:
    try:
        return future.result()
    except BrokenExecutor:
        return WorkerLost("its worker died, perhaps for lack of memory")
    except Exception as error:  # each kind of cluster has its own errors
        return WorkerLost(f"its worker failed: {type(error).__name__}: {error}"[:300])


def _serve_parent() -> None:
    """End without a word at Ctrl-C, and when the parent ends, even if it is killed."""

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_DFL)
    threading.Thread(target=watch, daemon=True).start()
