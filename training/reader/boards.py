"""Ways to vary a position before a fight starts in it."""

from goconnect.base.colours import BLACK, EMPTY, WHITE
from goconnect.base.points import geometry
from goconnect.board.chains import smothered
from goconnect.board.position import Position


def played(position, colour, point):
    after, fault = position.play(colour, point)
    return position if fault else after


def small_board(rng):
    position = Position.empty(geometry(rng.randint(3, 7), rng.randint(3, 7)))
    for _ in range(int(len(position.cells) * rng.uniform(0.4, 1.3))):
        position = played(position, rng.choice((BLACK, WHITE)), rng.randrange(len(position.cells)))
    return position


def cropped(position, a, rng):
    """Return a smaller board around the point, and the point on it."""
    side, (row, col) = rng.choice((7, 9, 9, 13)), position.grid.points[a]
    bottom, left = (min(max(at - rng.randrange(side), 0), 19 - side) for at in (row, col))
    starts = range(bottom * 19 + left, (bottom + side) * 19, 19)
    grid = geometry(side, side)
    cells = bytearray().join(position.cells[s : s + side] for s in starts)
    for point in range(len(cells)):
        for stone in smothered(cells, grid, point) if cells[point] else ():
            cells[stone] = EMPTY
    return Position(grid, bytes(cells)), (row - bottom) * side + col - left


def disturbed(position, point, rng):
    """Return the position with a stone near the point added or taken away."""
    for _ in range(rng.randint(1, 4)):
        point = rng.choice(position.grid.neighbours[point])
    if position.cells[point]:
        return position.with_stones(EMPTY, [point]).without_ko()
    return played(position, rng.choice((BLACK, WHITE)), point)
