"""Positions in which a fight may start: stones from real games, brought to the edge of death."""

import numpy as np

from goconnect.base.colours import BLACK, EMPTY, WHITE

from ..boards import cropped, disturbed, played, small_board
from .enclosures import enclosure
from .fights import as_black, chain_fight, cluster_at, group_fight

KINDS = {"chain": 0.24, "group": 0.32, "problem": 0.2, "enclosure": 0.22, "small board": 0.02}
BY_LIBERTIES = {1: 0.2, 2: 0.8, 3: 1, 4: 0.6, 5: 0.2}  # the chance that a chain is taken
MOST_STEPS = 7  # towards the edge


def draw_fight(positions, network, rng):
    """Return a fight whose outcome is likely to hang on the first move, and who plays that."""
    (kind,) = rng.choices(list(KINDS), KINDS.values())
    while True:
        if start := enclosure(rng) if kind == "enclosure" else _draw_stone(positions, kind, rng):
            pose = chain_fight if kind == "chain" else group_fight
            if fight := _on_the_edge(*start, pose, network, rng):
                return fight


def _draw_stone(positions, kind, rng):
    position = small_board(rng) if kind == "small board" else rng.choice(positions)
    stone = rng.randrange(len(position.cells))
    if not position.cells[stone]:
        return None
    position = as_black(position, stone)
    if position.grid.cols == 19 and rng.random() < 0.06:
        position, stone = cropped(position, stone, rng)
        if not position.cells[stone]:
            return None
    if kind == "chain":
        chain = position.joined_to(stone)
        free = len(position.liberties(chain))
        if rng.random() > BY_LIBERTIES.get(free, 0) * (0.4 if len(chain) == 1 else 1):
            return None
        is_alone = rng.random() < 0.25
        return _alone(position, chain, rng.randint(2, 4)) if is_alone else position, stone
    stones, room = cluster_at(position, stone)
    wanted = min(len(stones) / 5, 1, (14 / len(stones)) ** 2) * min(1, (10 / (room + 1)) ** 3)
    if kind != "small board" and rng.random() > wanted:
        return None
    if kind == "problem":
        lines = list(map(position.grid.height, stones))
        if min(lines) > 1 or max(lines) > 4 or len(stones) < 3 or not 2 <= room <= 14:
            return None
        return _alone(position, stones, rng.choice((2, 2, 3))), stone
    return position, stone


def _alone(position, stones, lines):
    """Return the position without the stones that are farther off, as in a book of problems."""
    grid, near = position.grid, np.zeros((position.grid.rows, position.grid.cols), bool)
    for row, col in grid.at(stones):
        near[max(row - lines, 0) : row + lines + 1, max(col - lines, 0) : col + lines + 1] = True
    cells = np.frombuffer(position.cells, np.uint8) * near.ravel()
    return position._replace(cells=cells.tobytes(), ko=None)


def _on_the_edge(position, stone, pose, network, rng):
    """Weaken stones that look alive and strengthen those that look dead, until it is in doubt."""
    for _ in range(rng.choice((0, 0, 0, 1, 1, 2))):
        position = disturbed(position, stone, rng)
    for step in range(MOST_STEPS):
        if position.cells[stone] != BLACK:
            return None
        fight = pose(position, stone, rng)
        search, helped = fight.examine(network, WHITE, 1), WHITE
        doubt = search.value
        if search.value > 0.45:
            search, helped = fight.examine(network, BLACK, 1), BLACK
            doubt = max(0.92 - search.value, 0)
        if search.has_moves and rng.random() < 0.004 + 2.2 * doubt:
            looks_lost = doubt < 0.3  # for the side that would be helped, who should then try
            return fight, helped if looks_lost else rng.choice((BLACK, WHITE))
        if doubt < 0.0015 * step or not (search.has_moves or step == 0):
            return None
        position = _helped(position, stone, search, helped, rng)
    return None


def _helped(position, stone, search, colour, rng):
    """Give this colour a free move, or take away one of the other's stones."""
    if not search.has_moves:
        return disturbed(position, stone, rng)
    if rng.random() < 0.55:
        point = search.explored(rng)
        return position if point < 0 else played(position, colour, point).without_ko()
    theirs = [
        p for p in search.points.tolist() if position.cells[p] not in (EMPTY, colour) and p != stone
    ]
    if not theirs:
        return position
    taken = min(rng.choices(theirs, k=2), key=lambda point: position.grid.steps(point, stone))
    return position.with_stones(EMPTY, [taken]).without_ko()
