"""The processes that run self-play. They do not import PyTorch."""

import multiprocessing
from concurrent.futures import ProcessPoolExecutor
from typing import NamedTuple

from goconnect.base.pools import serve_parent

_self_play = None


class Task(NamedTuple):
    """The arguments of one call of self-play, which fix its result."""

    weights: bytes
    count: int
    visits: int
    seed: int


def start_pool(workers, self_play):
    """Return a pool on which `run` calls `self_play`. It is sent once, with the games it holds."""
    return ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _start, (self_play,))


def run(task):
    return _self_play(*task)


def _start(self_play):
    global _self_play
    _self_play = self_play
    serve_parent()
