"""One colour's chains in one position, and the moves between every two."""

from __future__ import annotations

from array import array
from collections.abc import Sequence

from ...base.colours import BLACK, WHITE
from ...board.chains import chains_at, changed_points
from ...board.position import Position
from ..problem import Problem
from .choice import exact_engine


class Side:
    """The chains are numbered in order. Those of an `earlier` side are kept where they stand."""

    def __init__(self, position: Position, colour: int, earlier: Side | None = None) -> None:
        self.position, self.colour = position, colour
        self.chains: list[list[int]] = (
            _chains_in(earlier, position) if earlier else position.chains(colour)
        )
        self.chain_of: dict[int, int] = (
            earlier.chain_of
            if earlier and self.chains is earlier.chains
            else {stone: i for i, chain in enumerate(self.chains) for stone in chain}
        )
        self.problem = Problem(position, colour, tuple(chain[0] for chain in self.chains))
        self.flat = array("h", exact_engine().matrix(self.problem) if self.chains else ())

    def row(self, chain: int) -> Sequence[int]:
        """Return the moves that connect this chain to each."""
        return self.flat[chain * len(self.chains) : (chain + 1) * len(self.chains)]

    def between(self, a: int, b: int) -> int:
        """Return the moves that connect two stones."""
        return self.flat[self.chain_of[a] * len(self.chains) + self.chain_of[b]]


def _chains_in(side: Side, later: Position) -> list[list[int]]:
    """Return the side's chains in another position, flooding only those that have changed."""
    grid, cells, _ = later
    changed = changed_points(side.position.cells, cells)
    own = [point for point in changed if point in side.chain_of or cells[point] == side.colour]
    if not own:
        return side.chains
    beside = (near for point in own for near in (point, *grid.neighbours[point]))
    touched = {side.chain_of[near] for near in beside if near in side.chain_of}
    loose = sorted(own + [stone for number in touched for stone in side.chains[number]])
    kept = [chain for number, chain in enumerate(side.chains) if number not in touched]
    return sorted(kept + chains_at(cells, grid, (p for p in loose if cells[p] == side.colour)))


def sides_of(position: Position, earlier: dict[int, Side]) -> dict[int, Side]:
    """Return each colour's side. `earlier` is empty, or of another position on the same board."""
    return {colour: Side(position, colour, earlier.get(colour)) for colour in (BLACK, WHITE)}
