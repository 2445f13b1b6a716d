"""Backward induction over every position that can arise on a tiny board."""

from collections import defaultdict
from itertools import product

import numpy as np
from support import successors

from goconnect import Board


def every_position(cols, rows, ends):
    """Yield each position with black on these points in which every chain has a liberty."""
    for values in product((0, 1, -1), repeat=cols * rows - len(ends)):
        cells = iter(values)
        array = np.array(
            [[1 if (r, c) in ends else next(cells) for c in range(cols)] for r in range(rows)]
        )
        breathing = array == 0
        for _ in range(cols * rows):
            old, new = np.pad(breathing, 1), np.pad(array, 1)
            for shift in product((1, -1), (0, 1)):
                near, colour = (np.roll(table, *shift)[1:-1, 1:-1] for table in (old, new))
                breathing = breathing | near & ((colour == array) | (colour == 0))
            if breathing.all():
                yield Board.from_array(array)
                break


def forced_wins(boards, prover, has_won, has_lost, ko_master, area=None):
    """Return the (board, side to play) from which the prover forces a board that `has_won`."""
    waiting, parents, won = {}, defaultdict(list), []
    stack = [(board, side) for board in boards for side in "bw"]
    while stack:
        board, side = state = stack.pop()
        if state in waiting or has_lost(board):
            continue
        waiting[state] = 0
        if has_won(board):
            won.append(state)
            continue
        lifted = board.play(side, None)
        options = {
            lifted,
            *(a for _, a in successors(lifted if side == ko_master else board, side, area)),
        }
        waiting[state] = 1 if side == prover else len(options)
        for after in options:
            stack.append((after, "bw"[side == "b"]))
            parents[stack[-1]].append(state)
    for state in won:
        for parent in parents[state]:
            waiting[parent] -= 1
            if not waiting[parent]:
                won.append(parent)
    return set(won)
