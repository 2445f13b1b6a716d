"""The opposing chain with which the stones at stake are in a semeai."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ...board.chains import chain_at, chains_at, liberties
from ...board.position import Position
from ...solvers.reading.ways import rival_of
from .fate_lines import FEW, FateLines

_RIVALS_FALL = 0.2  # of an opposing chain's ownership by the judge, from which it races with them


class Race(NamedTuple):
    rival: Sequence[int]
    counts: tuple[int, int] | None  # their liberties and the rival's, if those explain it


def race_of(fight: FateLines, *, is_won: bool) -> Race | None:
    """The judge must see the rival fare the other way round, unless reading wins the race."""
    position, stones = fight.choice.turn.position, fight.stones

    def can_race(chain: Sequence[int]) -> bool:
        """To take a stone, or two beside a whole group, is to win no race."""
        return len(chain) > 1 + (len(stones) > FEW) and not _connects_out(position, chain)

    def falls(chain: Sequence[int]) -> bool:
        return fight.choice.fall(chain) >= _RIVALS_FALL

    judged = max(filter(falls, filter(can_race, fight.opposing_chains())), key=len, default=[])
    weakest = rival_of(fight.target(position)) if judged or is_won else []
    if not can_race(weakest) or (judged and not falls(weakest)):
        return Race(sorted(judged), None) if judged else None
    grid, cells, _ = position
    ours, theirs = (len(liberties(cells, grid, each)) for each in (stones, weakest))
    is_plain = len(chains_at(cells, grid, stones)) == 1 and ours <= theirs
    return Race(sorted(weakest), (ours, theirs) if is_plain else None)


def _connects_out(position: Position, chain: Sequence[int]) -> bool:
    """Return whether it gains liberties by connecting on either of two points, and two on one."""
    grid, cells, _ = position
    free, gains = liberties(cells, grid, chain), []
    for point in free:
        after = position.play(cells[chain[0]], point)[0].cells
        if len(joined := chain_at(after, grid, chain[0])) > len(chain) + 1:
            gains.append(len(liberties(after, grid, joined)) - len(free))
    return sum(gain > 0 for gain in gains) > 1 and max(gains) > 1
