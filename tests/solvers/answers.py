"""Print the answers for seeded boards and mazes, so that a test can compare the kernels."""

import json
import sys

import numpy as np

from goconnect import Board, batch, connect, connect_all, read, read_fate
from goconnect.base import kernels

sys.modules["onnxruntime"] = None  # only the reader is the same on every processor
rng = np.random.default_rng(0)


def scatter(rows, cols):
    walls = rng.uniform(0, 0.45)
    return rng.choice([-1, 1, 0], (rows, cols), p=[walls, 0.2, 0.8 - walls])


def maze(rows, cols):
    """Return one winding corridor, whose far end costs more than a byte holds on a large board."""
    board = np.zeros((rows, cols), int)
    for row in range(1, rows, 2):
        board[row] = -1
        board[row, 0 if row % 4 == 1 else -1] = 0
    board[rng.random(board.shape) < rng.choice([0, 0.01, 0.3])] += 1
    return board.T if rows == cols and rng.random() < 0.5 else board


found = {}
for make, rows, cols, count, n in [
    (scatter, 19, 19, 2, 70),
    (scatter, 2, 2, 2, 9),
    (scatter, 7, 25, 4, 9),
    (scatter, 25, 3, 6, 8),
    (maze, 25, 25, 1, 8),
    (maze, 25, 25, 2, 16),
    (maze, 19, 19, 3, 16),
]:
    colours = rng.choice([1, -1], n)
    boards = np.array([make(rows, cols) for _ in range(n)])
    points = np.array([rng.choice(rows * cols, count, replace=False) for _ in range(n)])
    stones = np.stack(np.divmod(points, cols), axis=-1)
    boards[np.arange(n)[:, None], stones[..., 0], stones[..., 1]] = 1
    boards *= colours[:, None, None]
    singles = [connect(Board.from_array(b), s).moves for b, s in zip(boards, stones, strict=True)]
    found[f"{make.__name__} {cols}x{rows} {count}"] = (
        batch.costs(boards, stones).tolist(),
        batch.moves(boards, stones).tolist(),
        singles,
    )
for number in range(20):
    overview = connect_all(Board.from_array((scatter, maze)[number % 2](6, 5)), "black")
    found[f"overview {number}"] = [(part.stones, part.moves) for part in overview.parts]
for number in range(8 * kernels.available):
    board = scatter(9, 9)
    board[3, 3] = board[4, 5] = 1
    reading = read(Board.from_array(board), "D4", "F5", to_play="bw"[number % 2], budget=200)
    found.setdefault("readings", []).append([reading.verdict, reading.line, reading.nodes])
    fate = read_fate(
        Board.from_array(board), "D4", to_play="bw"[number % 2], chain=number < 4, budget=300
    )
    found["readings"].append([fate.verdict, fate.line, fate.nodes])
print(json.dumps(found))
