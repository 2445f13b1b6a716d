"""Pairs of nearby chains in real games."""

import random

import numpy as np

from goconnect import connect_all
from goconnect.board.board import board_of


def nearby_pairs(games, count, seed):
    """Return (board, colour, a, b) for chains that three moves connect, or that touch one point.

    Each game is a list of positions.
    """
    rng, pairs = random.Random(seed), []
    while len(pairs) < count:
        board, colour = board_of(rng.choice(rng.choice(games))), rng.choice(["black", "white"])
        overview = connect_all(board, colour)
        stones, matrix = [np.array(chain) for chain in overview.chains], overview.matrix
        near = [
            (overview.stones[i], overview.stones[j])
            for i in range(len(stones))
            for j in range(i)
            if matrix[i, j] <= 3 or abs(stones[i][:, None] - stones[j]).sum(axis=2).min() == 2
        ]
        if near and board.ko is None:
            pairs.append((board, colour, *rng.choice(near)))
    return pairs
