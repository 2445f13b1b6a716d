"""A fast count of a file's round brackets, to refuse a file with far too many before splitting it.

Splitting a file into games takes microseconds for each bracket, and this takes a hundredth of that.
It may count too few, so a file near a limit is left to the exact count in collection.py.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from .limits import MOST_GAMES, MOST_ODDITIES, MOST_ODDITIES_A_GAME, too_many_games, too_odd

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

_ROOT, _NODE = b"\xff", b"\xfe"  # stand for a root's property, and for "(;"; no UTF-8 has them
_OTHERS = bytes(set(range(256)) - set(b"()[]" + _ROOT + _NODE))
_CHUNK = 1 << 18


def check_brackets(data: bytes, of_a_root: Iterable[str]) -> None:
    """Raise Unreadable if the text, from its first game on, is sure to pass a limit.

    The count for a game restarts at each root property, since the game before may be unclosed.
    """
    if data.count(b"(") + data.count(b")") <= min(MOST_ODDITIES_A_GAME, 2 * MOST_GAMES):
        return
    import numpy as np

    depth = games = in_file = in_game = 0
    for signs in _outside_values(_skeleton(data, of_a_root)):
        steps = ((signs == ord("(")) | (signs == ord(_NODE))).astype(int) - (signs == ord(")"))
        depths = np.cumsum(np.r_[depth, steps])
        depths -= np.minimum(np.minimum.accumulate(depths), 0)  # a stray ")" closes nothing
        between = depths[:-1] == 0
        counts = np.cumsum(np.r_[in_game, (steps != 0) & ~between])
        in_file += counts[-1] - in_game
        counts -= np.maximum.accumulate(counts * np.r_[False, between | (signs == ord(_ROOT))])
        games += int((between & (signs == ord(_NODE))).sum())
        depth, in_game = depths[-1], counts[-1]
        if max(counts.max(), depths.max() - 1) > MOST_ODDITIES_A_GAME:
            raise too_odd("a game", MOST_ODDITIES_A_GAME)
        if in_file > MOST_ODDITIES:
            raise too_odd("it", MOST_ODDITIES)
        if games > MOST_GAMES:
            raise too_many_games()


def _skeleton(data: bytes, of_a_root: Iterable[str]) -> bytes:
    data = data.replace(b"\\\\", b"").replace(b"\\]", b"").replace(b"(;", _NODE)
    for name in of_a_root:
        data = data.replace(f"{name}[".encode(), _ROOT + b"[")
    return data.translate(None, _OTHERS)


def _outside_values(skeleton: bytes) -> Iterator[NDArray[np.uint8]]:
    """Yield the bytes that are outside any [value], a chunk at a time."""
    import numpy as np

    last = b"]"
    for start in range(0, len(skeleton), _CHUNK):
        signs = np.frombuffer(last + skeleton[start : start + _CHUNK], np.uint8)
        square = (signs == ord("[")) | (signs == ord("]"))
        latest = signs[np.maximum.accumulate(np.arange(len(signs)) * square)]
        yield signs[(latest == ord("]")) & ~square]
        last = latest[-1:].tobytes()
