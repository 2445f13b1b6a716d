"""The result of a search, and the sample that the network learns from it."""

from typing import NamedTuple

import numpy as np

from goconnect.base.colours import BLACK

FEATURES = 128  # for each side to move; feature 0 stands for a spot out of view
SIDES = (6, 7, 8, 9, 10, 11, 12, 13, 15, 17, 19)  # samples are padded to these, to form batches


class Search(NamedTuple):
    """What `native.examine` returns. A value is the chance that the owner, who is Black, wins."""

    network_value: float
    value: float
    decided: bool
    best: int  # a point, or -1 for a pass
    distance: int
    feature_bytes: bytes
    move_bytes: bytes

    @property
    def moves(self):
        """[points + 1, 3]: the policy, visits and value of each move. The last is the pass."""
        return np.frombuffer(self.move_bytes, np.float32).reshape(-1, 3)

    def features(self, grid, mover):
        """Return the network's input [rows, cols, features]."""
        features = np.frombuffer(self.feature_bytes, np.uint8).reshape(grid.rows, grid.cols, -1)
        return features + (features > 0) * np.uint8(0 if mover == BLACK else FEATURES)


class Sample(NamedTuple):
    """A position's features and targets, as the mover sees them."""

    features: np.ndarray  # [rows, cols, features]
    spot_targets: np.ndarray  # [rows, cols, 4]: legal, policy, action value, that value's weight
    targets: np.ndarray  # [4]: value, whether a pass is legal, its policy, the policy's weight


def sample_of(search, grid, mover, value):
    """Return the sample for a search that had legal moves. `value` is the target for the owner."""
    prior, visits, action_values = search.moves.T
    if mover != BLACK:
        action_values, value = 1 - action_values, 1 - value
    # The policy's target is the visits, discounted for moves that are worse than the best.
    behind = np.minimum(action_values - action_values[search.best], 0)
    policy = np.maximum(visits - 0.7, 0) * np.exp(4 * behind)
    policy[search.best] += 0.3 + search.decided * policy.sum() * 2
    policy /= policy.sum()
    policy_weight = min(0.2 + 2 * value, 1)  # in a lost position the choice of move means little

    features = search.features(grid, mover)
    spot_targets = np.stack([prior > 0, policy, action_values, np.sqrt(visits)], 1)[:-1]
    spot_targets = spot_targets.reshape(grid.rows, grid.cols, -1).astype(np.float16)
    rows, cols = (np.flatnonzero(features[..., 0].any(axis)) for axis in (1, 0))
    in_view = np.s_[rows[0] : rows[-1] + 1, cols[0] : cols[-1] + 1]
    targets = np.float32([value, prior[-1] > 0, policy[-1], policy_weight])
    return Sample(_padded(features[in_view]), _padded(spot_targets[in_view]), targets)


def _padded(array):
    array = array.swapaxes(0, 1) if len(array) > array.shape[1] else array
    rows, cols = (next(side for side in SIDES if side >= length) for length in array.shape[:2])
    padded = np.zeros((rows, cols, array.shape[2]), array.dtype)
    padded[: len(array), : array.shape[1]] = array
    return padded
