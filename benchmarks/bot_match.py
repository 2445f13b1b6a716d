"""The example bot with stakes against the same bot without, on 9x9. GNU Go counts each game."""

import random
import tempfile
from statistics import mean, median, stdev

from common import gnugo, table
from duel import OTHER, Peer

from examples.bot import MOST_MOVES, SIZE, choose_move
from goconnect import Board, Mapper

OPENINGS = 60  # each is played with both colours


def played_out(seed, colour_with_stakes):
    board, rng, colour, passes = Board(SIZE), random.Random(seed), "black", 0
    mappers = {each: Mapper(fates=each == colour_with_stakes) for each in OTHER}
    for _ in range(MOST_MOVES):
        move = choose_move(board, colour, mappers[colour], rng)
        board, colour = board.play(colour, move), OTHER[colour]
        if (passes := 0 if move else passes + 1) == 2:
            break
    return board


def lead(peer, board, colour):
    """GNU Go plays the unfinished borders out. There is no komi, since the colours take turns."""
    peer.set_up(board)
    winner, _, points = peer.engine.ask("final_score").partition("+")
    return float(points or 0) * (1 if winner == colour[0].upper() else -1)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch, gnugo("the match") as engine:
        if engine:
            peer = Peer(engine, scratch)
            pairs = [[lead(peer, played_out(s, c), c) for c in OTHER] for s in range(OPENINGS)]
            games, means = [game for pair in pairs for game in pair], list(map(mean, pairs))
            error = stdev(means) / len(means) ** 0.5
            won, lost = (sum(sign * game > 0 for game in games) for sign in (1, -1))
            table(
                ["games", "won with stakes", "lost", "median lead", "mean lead", "standard error"],
                [len(games), won, lost, median(games), f"{mean(games):.1f}", f"{error:.1f}"],
            )
