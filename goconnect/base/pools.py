"""Pools of worker processes that end with their parent."""

from __future__ import annotations

import multiprocessing
import os
import signal
import threading
from concurrent.futures import Executor, ProcessPoolExecutor

_MOST_PROCESSES = 61 if os.name == "nt" else 1024


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def pool_of(processes: int) -> Executor:
    return ProcessPoolExecutor(min(processes, _MOST_PROCESSES), initializer=serve_parent)


def serve_parent() -> None:
    """End without a word at Ctrl-C, and when the parent ends, even if it is killed."""

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_DFL)
    threading.Thread(target=watch, daemon=True).start()
