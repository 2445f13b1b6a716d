"""Positions in which a fight may start: links from real games, as they are and changed."""

from goconnect.base.colours import BLACK, EMPTY, SWAP, WHITE
from goconnect.solvers.problem import Problem

from ..boards import cropped, disturbed, small_board


def draw_link(games, rng):
    """Return a problem with Black as the owner, or None if this draw gave no two chains."""
    kind = rng.random()
    position = rng.choice(rng.choice(games)) if kind > 0.05 else small_board(rng)
    stones = position.stones(rng.choice((BLACK, WHITE)))
    if not stones:
        return None
    a = rng.choice(stones)
    if position.cells[a] == WHITE:
        position = position._replace(cells=position.cells.translate(SWAP))
    if 0.05 < kind < 0.12:
        position, a = cropped(position, a, rng)
    reach = rng.choice((2, 2, 3, 3, 3, 4, 4, 5, 6))
    chain = position.joined_to(a)
    near = [
        b for b in position.stones(BLACK) if position.grid.steps(a, b) <= reach and b not in chain
    ]
    if not near:
        return None
    b = rng.choice(near)
    if 0.12 < kind < 0.25:  # open space, as in the opening and in problems
        radius = rng.randint(2, 6)
        stones = (p for p, cell in enumerate(position.cells) if cell)
        far = [p for p in stones if min(position.grid.steps(p, end) for end in (a, b)) > radius]
        position = position.with_stones(EMPTY, far).without_ko()
    for _ in range(rng.choice((0, 0, 0, 1, 1, 2, 3))):
        position = disturbed(position, rng.choice((a, b)), rng)
    both = position.cells[a] == position.cells[b] == BLACK
    return Problem(position, BLACK, (a, b)) if both else None
