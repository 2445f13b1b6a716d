"""Progress bars, which show only on a terminal."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from tqdm import tqdm


class Bar:
    def __init__(self, shown: tqdm[Any] | None) -> None:
        self._shown = shown

    def advance(self, share: float) -> None:
        if (bar := self._shown) is not None:
            bar.update(min(share, (bar.total or 0) - bar.n))

    def show_move(self, share: float, move: int, moves: int) -> None:
        """Follow the review of one game."""
        if (bar := self._shown) is not None:
            text = f" move {max(move, 1):{len(str(moves))}} of {moves}"
            bar.set_description_str(text, refresh=False)
            self.advance(share - bar.n)

    def aside(self) -> AbstractContextManager[object]:
        """Take it off the screen while something else is printed."""
        return nullcontext() if self._shown is None else self._shown.external_write_mode()


@contextmanager
def bar_for(total: int, things: str) -> Iterator[Bar]:
    if not (total and sys.stderr and sys.stderr.isatty()):
        yield Bar(None)
        return
    from tqdm import tqdm

    tqdm.monitor_interval = 0  # its thread would be running when the workers are forked
    counted = f" {{n:.0f}}/{total} {things}" if total > 1 else "{desc}"
    layout = "{percentage:3.0f}%|{bar}|" + counted + " [{elapsed}<{remaining}]"
    with tqdm(total=total, leave=False, bar_format=layout) as shown:
        yield Bar(shown)
