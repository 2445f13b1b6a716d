"""The result of a search, and the sample that the network learns from it."""

from typing import NamedTuple

import numpy as np

from goconnect.base.colours import BLACK

FEATURES = 128  # for each side to move
DISCOUNT = 0.995  # of the prover's value with each move, as in the search
TD_LAMBDA = 0.7  # the share of a position's value target that comes from the next position's


class Search(NamedTuple):
    """What `native.examine` returns. The owner is Black, and a value is the prover's chance."""

    network_value: float
    value: float
    decided: bool
    best: int  # a point, or -1 for a pass
    distance: int  # that the prover has to go: between the ends, or the target's liberties
    point_bytes: bytes
    feature_bytes: bytes
    move_bytes: bytes

    @property
    def points(self):
        """Those in view. There are none if the fight is over."""
        return np.frombuffer(self.point_bytes, np.int16)

    @property
    def moves(self):
        """[spots + 1, 3]: the policy, visits and value of each move. The last is the pass."""
        return np.frombuffer(self.move_bytes, np.float32).reshape(-1, 3)

    @property
    def has_moves(self):
        return bool(self.moves[:, 0].any())

    def explored(self, rng):
        """Return a move at random, the likelier for its visits and its policy."""
        policy, visits, _ = self.moves.T
        return rng.choices([*self.points.tolist(), -1], np.sqrt(visits) + policy**0.7)[0]


class Sample(NamedTuple):
    """A position's features and targets, as the mover sees them. An ownership of 0 is unknown."""

    places: np.ndarray  # [spots, 2]: the row and column
    features: np.ndarray  # [spots, features]
    spot_targets: np.ndarray  # [spots, 5]: legal, policy, action value, its weight, ownership
    targets: np.ndarray  # [5]: value, its weight, whether a pass is legal, its policy, its weight


def blank_sample(search, grid, mover):
    """Return a sample that has the features and the legal moves, and no target yet."""
    points, legal = search.points, search.moves[:, 0] > 0
    places = np.stack(np.divmod(points, grid.cols), 1).astype(np.uint8)
    features = np.frombuffer(search.feature_bytes, np.uint8).reshape(len(points), -1)
    spot_targets = np.zeros((len(points), 5), np.float16)
    spot_targets[:, 0] = legal[:-1]
    side = np.uint8(0 if mover == BLACK else FEATURES)
    return Sample(places, features + side, spot_targets, np.float32([0, 0, legal[-1], 0, 0]))


def sample_of(search, grid, mover, prover, value):
    """Return the sample for a search that had legal moves. `value` is the target for the prover."""
    _, visits, action_values = search.moves.T
    if mover != prover:
        action_values, value = 1 - action_values, 1 - value
    best = -1 if search.best < 0 else np.searchsorted(search.points, search.best)
    # The policy's target is the visits, discounted for moves that are worse than the best.
    behind = np.minimum(action_values - action_values[best], 0)
    policy = np.maximum(visits - 0.7, 0) * np.exp(4 * behind)
    policy[best] += 0.3 + search.decided * policy.sum() * 2
    policy /= policy.sum()
    policy_weight = min(0.2 + 2 * value, 1)  # in a lost position the choice of move means little

    sample = blank_sample(search, grid, mover)
    sample.spot_targets[:, 1:4] = np.stack([policy, action_values, np.sqrt(visits)], 1)[:-1]
    sample.targets[[0, 1, 3, 4]] = value, 1, policy[-1], policy_weight
    return sample


def value_targets(plies):
    """Return the TD(lambda) return along the best moves, for each search and its move."""
    targets = [plies[-1][0].value]
    for search, move in reversed(plies):
        share = TD_LAMBDA if move == search.best and not search.decided else 0
        targets.append(search.value + share * (DISCOUNT * targets[-1] - search.value))
    return targets[:0:-1]
