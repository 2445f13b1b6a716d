"""A small bot that cuts and connects. It plays Black in one 9x9 game against a GTP engine:

    python examples/bot.py game.sgf gnugo --mode gtp

It knows nothing of territory, so expect it to lose.
"""

import random
import subprocess
import sys

import numpy as np
from sgfmill import common, sgf

from goconnect import Board, GoConnectError, Mapper, connect_all

SIZE, MOST_MOVES = 9, 300


def urgent_moves(found, colour):
    """Yield the moves that protect its own cuts or make the other side's, the weightiest first.

    On a map with fates that is the cut with most at stake. Else it is the one between large groups.
    """
    moves = []
    for owner in ("black", "white"):
        for point in found.cutting_points(owner):
            ends = point.links[0].stones
            if point.at_stake or not set(ends) & set(found.dead):
                size = min(len(found.group_of(stone).stones) for stone in ends)
                weight = len(point.at_stake), size
                moves.append((weight, point.reply if owner == colour else point))
    yield from (move for _, move in sorted(moves, key=lambda each: each[0], reverse=True))


def quiet_moves(board, colour, rng):
    """Yield the points that bring its chains closer, and then open points away from the edge."""
    for part in connect_all(board, colour).parts:
        if part.moves > 3:
            yield part.line[part.moves // 2]
    cells = board.to_array()
    inner = [(row, col) for row in range(1, SIZE - 1) for col in range(1, SIZE - 1)]
    for row, col in rng.sample(inner, len(inner)):
        if np.count_nonzero(cells[row - 1 : row + 2, col - 1 : col + 2]) < 3:
            yield row, col


def choose_move(board, colour, mapper, rng):
    """Return a legal move, or None to pass."""
    for moves in (urgent_moves(mapper.groups(board), colour), quiet_moves(board, colour, rng)):
        for move in filter(None, moves):
            try:
                board.play(colour, move)
            except GoConnectError:
                continue
            return move
    return None


def ask(engine, *command):
    print(*command, file=engine.stdin, flush=True)
    reply = "".join(iter(lambda: engine.stdout.readline().strip(), ""))
    if not reply.startswith("="):
        sys.exit(f"The engine refused {command}: {reply}")
    return reply[1:].strip()


def main(path, *command):
    engine = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
    ask(engine, "boardsize", SIZE)
    ask(engine, "clear_board")
    board, record, rng, moves = Board(SIZE), sgf.Sgf_game(SIZE), random.Random(0), []
    mapper = Mapper(fates=True)
    while moves[-2:] != [None, None] and len(moves) < MOST_MOVES:
        colour = ("black", "white")[len(moves) % 2]
        if colour == "black":
            move = choose_move(board, colour, mapper, rng)
            ask(engine, "play", colour, common.format_vertex(move))
        elif (reply := ask(engine, "genmove", colour)).lower() == "resign":
            break
        else:
            move = common.move_from_vertex(reply, SIZE)
        board = board.play(colour, move)
        record.extend_main_sequence().set_move(colour[0], move)
        moves.append(move)
    engine.communicate("quit\n")
    with open(path, "xb") as file:
        file.write(record.serialise())
    print(f"{board}\n\n{len(moves)} moves, saved in {path}.")


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
