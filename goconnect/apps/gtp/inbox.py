"""The controller's lines, read one ahead, so that they can interrupt an engine that is thinking."""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager

from ..lines import Line
from .protocol import parsed

_END = Line(b"quit", True)


class Inbox:
    def __init__(self, lines: Iterable[Line]) -> None:
        self._changed = threading.Condition()
        self._next: Line | None = None
        self._closed = False
        threading.Thread(target=self._read, args=(lines,), daemon=True).start()

    def close(self) -> None:
        """End the iteration, even if it is waiting for input. A line already read is yielded."""
        with self._changed:
            self._closed = True
            self._changed.notify_all()

    def _read(self, lines: Iterable[Line]) -> None:
        try:
            for line in lines:
                self._put(line)
        finally:
            self._put(_END)

    def _put(self, line: Line) -> None:
        with self._changed:
            self._changed.wait_for(lambda: self._next is None and not self._closed)
            self._next = line
            self._changed.notify_all()

    def _take(self) -> Line:
        with self._changed:
            self._changed.wait_for(lambda: self._next or self._closed)
            line, self._next = self._next or _END, None
            self._changed.notify_all()
            return line

    def __iter__(self) -> Iterator[Line]:
        while (line := self._take()) is not _END:
            yield line

    @contextmanager
    def watched(
        self, on_remark: Callable[[str], None], on_command: Callable[[], None]
    ) -> Iterator[None]:
        """Within the block, hand on comments and blank lines, until anything else is next."""
        done = threading.Event()

        def watch() -> None:
            with self._changed:
                while self._changed.wait_for(lambda: self._next or done.is_set()):
                    if done.is_set() or not self._next:
                        return
                    if parsed(self._next):
                        on_command()
                        return
                    on_remark(self._take().data.strip()[:200].decode(errors="replace"))

        watcher = threading.Thread(target=watch, daemon=True)
        watcher.start()
        try:
            yield
        finally:
            with self._changed:
                done.set()
                self._changed.notify_all()
            watcher.join()
