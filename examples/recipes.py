"""From other Go libraries to a goconnect Board, and from answers to a network's input planes."""

import numpy as np

from goconnect import UNREACHABLE, Board, batch, groups


def from_sgfmill(board):
    """sgfmill has row 0 at the bottom, as goconnect does, so its points need no change."""
    return Board.from_sgfmill(board)


def from_open_spiel(state):
    """OpenSpiel's planes are black, white, empty and side to move. Row 0 is at the bottom."""
    planes = np.reshape(state.observation_tensor(0), state.get_game().observation_tensor_shape())
    return Board.from_array(planes[0] - planes[1])


def from_pettingzoo(observation, last_mover):
    """PettingZoo's plane 0 is the last mover's stones and plane 1 the other's. Row 0 is on top."""
    planes = observation["observation"].astype(np.int8)
    sign = 1 if last_mover == "black" else -1
    return Board.from_array(sign * (planes[..., 0] - planes[..., 1]), origin="upper")


def from_katago(features, to_play):
    """KataGo's planes are on-board, own and opposing, padded to one size. Row 0 is on top."""
    rows, cols = int(features[0, :, 0].sum()), int(features[0, 0].sum())
    sign = 1 if to_play == "black" else -1
    stones = features[1, :rows, :cols].astype(np.int8) - features[2, :rows, :cols].astype(np.int8)
    return Board.from_array(sign * stones, origin="upper")


def cost_planes(boards, stones, depth=4):
    """Return float32[n, depth, rows, cols]. Plane i is 1 within i of the position's least cost."""
    costs = batch.costs(boards, stones)[:, None]
    extra = costs - costs.min(axis=(2, 3), keepdims=True)
    return ((extra <= np.arange(depth)[:, None, None]) & (costs != UNREACHABLE)).astype(np.float32)


def group_planes(board, to_play):
    """Return float32[6, rows, cols]: three planes for the side to play, and three for the other.

    They hold the size of each stone's group, the cutting points, and the replies that protect them.
    """
    found = groups(board)
    planes = np.zeros((2, 3, board.rows, board.cols), np.float32)
    numbers = found.to_array()
    sizes = np.bincount(abs(numbers).ravel())[abs(numbers)]
    for colour, sign in (("black", 1), ("white", -1)):
        stones, cuts, replies = planes[int(colour != to_play)]
        stones[:] = np.log1p(sizes) * (numbers * sign > 0)
        for point in found.cutting_points(colour):
            cuts[point] = 1
            if point.reply:
                replies[point.reply] = 1
    return planes.reshape(6, board.rows, board.cols)
