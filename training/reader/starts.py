"""Positions in which a fight may start: links from real games, as they are and changed."""

from goconnect.base.colours import BLACK, EMPTY, SWAP, WHITE
from goconnect.base.points import geometry
from goconnect.board.chains import chain_at, smothered
from goconnect.board.position import Position
from goconnect.solvers.problem import Problem


def draw_link(games, rng):
    """Return a problem with Black as the owner, or None if this draw gave no two chains."""
    kind = rng.random()
    position = rng.choice(rng.choice(games)) if kind > 0.05 else _small_board(rng)
    stones = position.stones(rng.choice((BLACK, WHITE)))
    if not stones:
        return None
    a = rng.choice(stones)
    if position.cells[a] == WHITE:
        position = position._replace(cells=position.cells.translate(SWAP))
    if 0.05 < kind < 0.12:
        position, a = _cropped(position, a, rng)
    reach = rng.choice((2, 2, 3, 3, 3, 4, 4, 5, 6))
    chain = set(chain_at(position.cells, position.grid, a))
    near = [b for b in position.stones(BLACK) if _steps(position, a, b) <= reach and b not in chain]
    if not near:
        return None
    b = rng.choice(near)
    if 0.12 < kind < 0.25:  # open space, as in the opening and in problems
        radius = rng.randint(2, 6)
        stones = (p for p, cell in enumerate(position.cells) if cell)
        far = [p for p in stones if min(_steps(position, p, end) for end in (a, b)) > radius]
        position = position.with_stones(EMPTY, far).without_ko()
    for _ in range(rng.choice((0, 0, 0, 1, 1, 2, 3))):
        position = _disturbed(position, rng.choice((a, b)), rng)
    both = position.cells[a] == position.cells[b] == BLACK
    return Problem(position, BLACK, (a, b)) if both else None


def _steps(position, a, b):
    (row, col), (other_row, other_col) = position.grid.points[a], position.grid.points[b]
    return abs(row - other_row) + abs(col - other_col)


def _played(position, colour, point):
    after, fault = position.play(colour, point)
    return position if fault else after


def _small_board(rng):
    position = Position.empty(geometry(rng.randint(3, 7), rng.randint(3, 7)))
    for _ in range(int(len(position.cells) * rng.uniform(0.4, 1.3))):
        position = _played(position, rng.choice((BLACK, WHITE)), rng.randrange(len(position.cells)))
    return position


def _cropped(position, a, rng):
    """Return a smaller board around the point, and the point on it."""
    side, (row, col) = rng.choice((7, 9, 9, 13)), position.grid.points[a]
    bottom, left = (min(max(at - rng.randrange(side), 0), 19 - side) for at in (row, col))
    starts = range(bottom * 19 + left, (bottom + side) * 19, 19)
    grid, cells = (
        geometry(side, side),
        bytearray().join(position.cells[s : s + side] for s in starts),
    )
    for point in range(len(cells)):
        for stone in smothered(cells, grid, point) if cells[point] else ():
            cells[stone] = EMPTY
    return Position(grid, bytes(cells)), (row - bottom) * side + col - left


def _disturbed(position, point, rng):
    """Return the position with a stone near the point added or taken away."""
    for _ in range(rng.randint(1, 4)):
        point = rng.choice(position.grid.neighbours[point])
    if position.cells[point]:
        return position.with_stones(EMPTY, [point]).without_ko()
    return _played(position, rng.choice((BLACK, WHITE)), point)
