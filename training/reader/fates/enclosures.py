"""Small groups that are shut in against the edge, drawn at random.

Real games have few of the sparse shapes that books of problems are made of.
"""

from goconnect.base.colours import BLACK, EMPTY, WHITE
from goconnect.base.points import sized
from goconnect.board.position import Position

from ..boards import played

SIDES = ((1, 0), (-1, 0), (0, 1), (0, -1))
CORNERS = ((1, 1), (1, -1), (-1, 1), (-1, -1))


def enclosure(rng):
    """Return a position with a black wall around an eye space, and a stone of that wall."""
    grid, space = sized(rng.choice((13, 19))), _eye_space(rng)
    line = _beside(space, SIDES)
    wall = line | {place for place in sorted(_beside(space, CORNERS)) if rng.random() < 0.65}
    inside = space | wall
    outer = _beside(inside, SIDES)
    loose = {place for place in sorted(outer) if rng.random() < 0.15}
    white = (outer - loose) | _beside(loose, SIDES) - inside - loose
    white |= {place for place in sorted(_beside(inside, CORNERS)) if rng.random() < 0.6}
    white |= {place for place in sorted(_beside(inside | outer, SIDES)) if rng.random() < 0.1}
    stones = [(BLACK, p) for p in sorted(wall) if rng.random() < (0.92 if min(p) else 0.35)]
    stones += [(WHITE, p) for p in sorted(white) if min(p) or rng.random() < 0.15]
    gaps = sorted(inside) + sorted(space)
    stones += [
        (rng.choice((BLACK, WHITE)), rng.choice(gaps))
        for _ in range(rng.choice((0, 0, 1, 2, 3, 4)))
    ]
    position = Position.empty(grid)
    for colour, (row, col) in stones:
        if max(row, col) < grid.cols and position.cells[row * grid.cols + col] == EMPTY:
            position = played(position, colour, row * grid.cols + col)
    chains = position.chains(BLACK)
    return (position.without_ko(), max(chains, key=len)[0]) if chains else None


def _eye_space(rng):
    """Return columns of points that rise from the edge, in the corner or on the side."""
    in_corner = rng.random() < 0.65
    first, width = 0 if in_corner else rng.randint(2, 4), rng.randint(2, 5) + (not in_corner)
    height, space = rng.choice((1, 2, 2, 2, 3, 3, 4) if in_corner else (1, 1, 2)), set()
    for col in range(first, first + width):
        space.update((row, col) for row in range(height))
        height = max(height + rng.choice((-1, -1, 0, 0, 0, 0, 0, 1)), 1)
        if len(space) >= 9:
            break
    return space


def _beside(places, steps):
    near = {(row + up, col + over) for row, col in places for up, over in steps}
    return {place for place in near - places if min(place) >= 0}
