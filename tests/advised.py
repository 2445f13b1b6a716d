"""Advice on small positions, for which a stand-in for KataGo names the better point."""

from support import fake_katago, game_on, names
from textbook import SHAPES, Shape

from goconnect import Point, analyse
from goconnect.review.leftovers import _is_ours

OTHER = {"black": "white", "white": "black"}
LADDER = Shape(
    """
    . . X . . .
    . X Q c . .
    . X . . . .
    . . . . . .
    . . . . . .
    . . . . . .""",
    "unsettled",
    "ladder",
)


def reviewed(name, moves):
    """Return a game that starts from the shape, and a KataGo for which its vital point decides."""
    shape = LADDER if name == "a ladder" else SHAPES[name]
    game = game_on(shape.board, moves.encode())
    stones = next(c for c in shape.board.chains("w") if shape.marked("Q")[0] in c)
    point = Point(*shape.marked("ac" if moves.startswith(";B") else "bc")[0])
    return game, fake_katago(str(point), ",".join(names(stones))), stones


def advice_on(board, move, better, stones, *habits):
    """Return the advice for one move, if a KataGo says that these stones hang on another."""
    game = game_on(board, move.encode())
    advice = analyse(game, katago=fake_katago(better, stones, *habits)).advice
    assert all(_is_ours(each.comment) for each in advice)
    return advice


def told(*case):
    return [(a.kind, a.fault, a.comment.split("points. ")[1]) for a in advice_on(*case)]
