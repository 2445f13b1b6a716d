"""Benson's test for chains that cannot be captured even if their owner only passes."""

from __future__ import annotations

from ..base.colours import EMPTY, opponent
from ..base.points import Geometry
from .chains import Cells, chains_at, liberties, regions_at, stones_of


def capturable_chains(
    cells: Cells, grid: Geometry, colour: int
) -> list[tuple[list[int], set[int]]]:
    """Return each chain of the colour that is not pass-alive, with its liberties.

    A chain lives by two eyes: regions whose empty points are all its liberties, and which border
    only on chains that live. One that a setup left without liberties cannot be captured either.
    """
    chains = [
        (c, liberties(cells, grid, c)) for c in chains_at(cells, grid, stones_of(cells, colour))
    ]
    number = {stone: i for i, (chain, _) in enumerate(chains) for stone in chain}
    eyes = []  # for each region, the chains that it borders and those whose eye it is
    others = (point for point, cell in enumerate(cells) if cell != colour)
    for region in regions_at(cells, grid, others, (EMPTY, opponent(colour))):
        empty = {point for point in region if cells[point] == EMPTY}
        if owners := [i for i, (_, free) in enumerate(chains) if empty and empty <= free]:
            eyes.append(
                ({number[n] for p in region for n in grid.neighbours[p] if n in number}, owners)
            )
    alive = set(range(len(chains)))
    while True:
        held = [i for border, owners in eyes if border <= alive for i in owners]
        living = {i for i in alive if held.count(i) > 1 or not chains[i][1]}
        if living == alive:
            return [chain for i, chain in enumerate(chains) if i not in alive]
        alive = living
