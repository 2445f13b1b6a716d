"""Progress bars, which show only on a terminal."""

from __future__ import annotations

from typing import Any

from tqdm import tqdm


def bar_for(total: int, things: str) -> tqdm[Any]:
    tqdm.monitor_interval = 0  # its thread would be running when the workers are forked
    counted = f" {{n:.0f}}/{total} {things}" if total > 1 else "{desc}"
    layout = "{percentage:3.0f}%|{bar}|" + counted + " [{elapsed}<{remaining}]"
    return tqdm(total=total, leave=False, disable=None if total else True, bar_format=layout)


def advance(bar: tqdm[Any], share: float) -> None:
    bar.update(min(share, (bar.total or 0) - bar.n))


def show_move(bar: tqdm[Any], share: float, move: int, moves: int) -> None:
    """Follow the review of one game."""
    if not bar.disable:
        bar.set_description_str(f" move {max(move, 1):{len(str(moves))}} of {moves}", refresh=False)
        advance(bar, share - bar.n)
