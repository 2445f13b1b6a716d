"""The evaluator's lead on boards of other sizes than it was fitted to, against a KataGo network.

KataGo's program stops at 19 lines, so the network runs in PyTorch, from the `train` extra.
"""

import argparse
import sys
from pathlib import Path
from statistics import mean

import numpy as np
from common import installed, table

from goconnect import Board
from goconnect.base.colours import BLACK, SIGN, opponent
from goconnect.board.board import position_of
from goconnect.board.terms import stone_lead
from goconnect.solvers.evaluation import built_in
from goconnect.solvers.evaluation.evaluator import has_lead

SQUARES = [4, 5, 6, 7, 9, 13, 19, 20, 21, 23, 25]
SIZES = [*SQUARES, (9, 5), (19, 3), (19, 6), (9, 7), (13, 9), (19, 7), (19, 13), (25, 7), (25, 17)]
GAMES, EACH = 6, 5  # games of self-play on each board, and positions from each game


def self_play(size, rng):
    """Yield some positions of a game that follows the policy, with the side to play and lead."""
    position, side, evaluator = position_of(Board(size)), BLACK, built_in()
    points = len(position.cells)
    for move in range(length := points * 3 // 4):
        policy, lead, _ = evaluator(position, side)
        if move % -(-length // EACH) == 0:
            yield position, side, lead
        point = rng.choice(points + 1, p=policy / policy.sum())
        position, side = position.play(side, None if point == points else point)[0], opponent(side)


def errors(size, network):
    import torch

    from training.evaluator.samples import described

    rng = np.random.default_rng(0)
    for position, side, lead in (found for _ in range(GAMES) for found in self_play(size, rng)):
        ours = SIGN[side] * (lead + stone_lead(position))
        _, theirs, _ = network.at_even_komi(described([(position, side)])[0], torch.tensor([ours]))
        yield abs(ours - theirs.item())


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("network", type=Path, help="the .bin.gz file of a strong network")
    given = parser.parse_args()
    if not installed("torch", "the other boards", "train"):
        sys.exit()
    from training.evaluator.teacher import Teacher

    network, rows = Teacher(given.network).on("cpu"), []
    for size in SIZES:
        grid, error = position_of(Board(size)).grid, mean(errors(size, network))
        rows.append([f"{grid.cols}x{grid.rows}", f"{error:.1f}", "yes" if has_lead(grid) else "no"])
    table(["board", "mean error in points", "a lead is given"], *rows)
