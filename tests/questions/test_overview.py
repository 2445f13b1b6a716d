import json

from hypothesis import given
from support import brute_moves, drawn, names, positions

from goconnect import UNREACHABLE, connect_all


def test_parts_and_their_moves():
    overview = connect_all(drawn("X . O X \n . . O . \n . X O X"), "black")
    assert [(names(part.stones), part.moves) for part in overview.parts] == [
        (["A3", "B1"], 2),
        (["D1", "D3"], 1),
    ]
    assert overview.summary.startswith("Black has 4 chains in 2 parts")
    assert json.loads(json.dumps(overview.to_dict()))["matrix"][0] == [0, None, 2, None]


@given(positions())
def test_the_matrix_equals_brute_force(kernel, position):
    board = position[0]
    overview = connect_all(board, "w")
    assert overview.chains == board.chains("w")
    moves = [[brute_moves(board, [a, b], "w") for b in overview.stones] for a in overview.stones]
    assert overview.matrix.tolist() == [
        [UNREACHABLE if m is None else m for m in row] for row in moves
    ]
    assert names(s for part in overview.parts for s in part.stones) == names(overview.stones)
