"""Pairs of nearby chains in real games."""

import random

import numpy as np

from goconnect import connect_all


def nearby_pairs(games, count, seed, half, most_moves=3):
    """Return (board, colour, a, b) for chains that `most_moves` connect, or that touch one point.

    Half 0 of the games is for fitting the reader, and half 1 for measuring it.
    """
    rng, pairs = random.Random(seed), []
    games = games[half::2] or games
    while len(pairs) < count:
        game, colour = rng.choice(games), rng.choice(["black", "white"])
        board = game.board(rng.randint(0, len(game.moves)))
        overview = connect_all(board, colour)
        stones = [np.array(chain) for chain in overview.chains]
        near = [
            (overview.stones[i], overview.stones[j])
            for i in range(len(stones))
            for j in range(i)
            if overview.matrix[i, j] <= most_moves
            or abs(stones[i][:, None] - stones[j]).sum(axis=2).min() == 2
        ]
        if near and board.ko is None:
            pairs.append((board, colour, *rng.choice(near)))
    return pairs
